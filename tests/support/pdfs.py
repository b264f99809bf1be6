"""Read a PDF as its reader sees it: by its text and by where each letter stands."""

import io
import re
from collections import defaultdict

import pdfplumber

MM = 72 / 25.4
TEXT_WIDTH, TOP, BOTTOM = 170 * MM, 24 * MM, 21 * MM


def read_pages(pdf):
    return pdfplumber.open(io.BytesIO(pdf)).pages


def text_of(*pages):
    return " ".join(" ".join(page.extract_text(x_tolerance=1.2).split()) for page in pages)


def body_lines(page):
    """The lines between the running header and the footer."""
    lines = page.extract_text_lines(x_tolerance=1.2, return_chars=True)
    return [line for line in lines if 17 * MM < line["top"] < page.height - BOTTOM]


def outside_margins(page):
    """The letters beyond the text block's sides, or too near the top or the bottom of the sheet to print."""
    side = (page.width - TEXT_WIDTH) / 2 - 1
    return "".join(
        letter["text"]
        for letter in _letters(page)
        if not (side <= letter["x0"] and letter["x1"] <= page.width - side)
        or not (letter["top"] > 10 * MM and letter["bottom"] < page.height - 8 * MM)
    )


def overprinted(page):
    """The pairs of letters that cover over half of one another."""
    squares, pairs = defaultdict(list), []
    for letter in _letters(page):
        across, down = int(letter["x0"] // 12), int(letter["top"] // 12)
        near = (other for x in (-1, 0, 1) for y in (-1, 0, 1) for other in squares[across + x, down + y])
        pairs += [(other["text"], letter["text"], round(letter["top"])) for other in near if _cover(letter, other)]
        squares[across, down].append(letter)
    return pairs


def stranded_heading(page):
    """The page's last line, if it is a heading or a table's caption."""
    last = body_lines(page)[-1]
    is_heading = all(letter["size"] > 10.6 and "bold" in letter["fontname"].lower() for letter in last["chars"][-3:])
    return last["text"] if is_heading or re.match(r"Table \d+\. ", last["text"]) else None


def filled_share(page):
    return (body_lines(page)[-1]["bottom"] - TOP) / (page.height - TOP - BOTTOM)


def _letters(page):
    return [letter for letter in page.chars if letter["text"].strip()]


def _cover(one, other):
    def shared(low, high):
        narrower = min(one[high] - one[low], other[high] - other[low])
        return min(one[high], other[high]) - max(one[low], other[low]) > 0.6 * narrower > 0

    return shared("x0", "x1") and shared("top", "bottom")
