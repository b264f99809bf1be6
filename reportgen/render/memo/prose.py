"""The small change of English: articles, plurals, number words and paragraphs."""

import re
from collections.abc import Iterable

from markupsafe import Markup, escape

_NUMBER_WORDS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_VOWEL_SOUND = re.compile(r"(?!u[-\s]|uni|ure|uti|eu|one\b)[aeiou]|hour|8|1[18](?!\d)", re.IGNORECASE)
_INITIALS = re.compile(r"[A-Z](?![a-z])")  # read letter by letter: an HP drum, a U-tube
_AFTER_THE_NOUN = re.compile(r"(?= (?:for|of|with|on|in|and|to) | ?\(|,|$)")
# A figure is never parted from its currency or its scale at the end of a line.
_AMOUNT = re.compile(r"−?(?:[A-Z]{3} |[A-Z]{0,2}[$€£¥₹₩₺])\d[\d,.]*\d?(?: (?:m|b|tr)illion)?|\d[\d.]* [mb]illion")


def paragraph(*sentences: str | None) -> Markup:
    """The sentences that are not empty, as one paragraph. Plain text is escaped."""
    text = " ".join(escape(sentence) for sentence in sentences if sentence)
    return Markup(f"<p>{unbroken_amounts(text)}</p>\n") if text else Markup()


def paragraphs(main: Iterable[str | None], rest: Iterable[str | None]) -> Markup:
    """Two paragraphs, or one if either would be a lone sentence."""
    first, second = list(filter(None, main)), list(filter(None, rest))
    if all(len(sentences) > 1 or ". " in "".join(sentences) for sentences in (first, second)):
        return paragraph(*first) + paragraph(*second)
    return paragraph(*first, *second)


def run_on(first: Markup, second: Markup) -> Markup:
    """One text after the other, in the same paragraph if the first ends in a full stop and both are prose."""
    if first.endswith(".</p>\n") and second.startswith("<p>"):
        return Markup(str(first).removesuffix("</p>\n") + " " + str(second).removeprefix("<p>"))
    return first + second


def continued(words: Markup, *sentences: str | None) -> Markup:
    """The engineer's words, with ours running on."""
    return run_on(words, paragraph(*sentences))


def unbroken_amounts(escaped: str) -> str:
    return _AMOUNT.sub(r'<span class="amount">\g<0></span>', escaped)


def strong(sentence: str) -> Markup:
    return Markup("<strong>{}</strong>").format(sentence)


def quoted(name: str) -> str:
    return f"“{name}”"


def number_word(count: float) -> str:
    return _NUMBER_WORDS[int(count)] if count in range(len(_NUMBER_WORDS)) else f"{count:,g}"


def with_article(noun: str) -> str:
    vowel = noun[0] in "AEFHILMNORSX" if _INITIALS.match(noun) else _VOWEL_SOUND.match(noun)
    return f"{'an' if vowel else 'a'} {noun}"


def plural(noun: str) -> str:
    """'filter presses', 'pumps for the feed'."""
    head, rest = _AFTER_THE_NOUN.split(noun, maxsplit=1)
    if re.search(r"(s|x|z|ch|sh)$", head):
        return f"{head}es{rest}"
    return f"{head[:-1]}ies{rest}" if re.search(r"[^aeiou]y$", head) else f"{head}s{rest}"


def head_noun(phrase: str) -> str:
    """'pump' in 'dosing pump for caustic'."""
    return _AFTER_THE_NOUN.split(phrase, maxsplit=1)[0].rpartition(" ")[2].lower()


def in_sentence(name: str) -> str:
    """A label as it stands inside a sentence: 'Selling prices' loses its capital, and 'HP steam' or 'NaOH' none."""
    first = name.partition(" ")[0]
    return name[0].lower() + name[1:] if first.isascii() and first[1:].islower() and first[1:2].isalpha() else name
