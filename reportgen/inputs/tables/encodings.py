"""From the bytes of a text file to its text."""

import codecs
import re

from reportgen.inputs.tables.grid import UnreadableError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
WESTERN = "Windows-1252"
_CODE_PAGES = [f"cp{number}" for number in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 932, 936, 949, 950)]

# What another code page looks like when read as Windows-1252: runs of accents, symbols inside words, Icelandic letters.
_NOT_WESTERN = re.compile(
    r"[À-ÿ]{3}|[\xa1-\xff]{4}|[\ufffdÐÝÞðýþ]|[a-z]{2}[\xa1-\xa9\xb3\xb9\xbc-\xbfŒŸ][a-z]|[ƒ‚][\x80-\uffff]"
)
_DOS_UNIT = re.compile(
    rb"[\d,;(\[](?: ?(?:m|ft)[\xfc\xfd]| ?\xf8[CF])[,;/)\]\r\n]"
)  # m³, m² and °C, as "CSV (MS-DOS)" has them
_SAVE_AGAIN = "Save it again as CSV (UTF-8) or as .xlsx."


def decode(data: bytes) -> tuple[str, str]:
    """The text, and the name of its encoding."""
    codec = next((codec for mark, codec in _MARKS if data.startswith(mark)), None) or _unmarked_utf16(data)
    try:
        text, name = data.decode(codec or "utf-8-sig"), (codec or "utf-8").upper()[:6]
    except UnicodeDecodeError:
        if codec or data.startswith(codecs.BOM_UTF8):
            raise UnreadableError("is damaged: it is not in the encoding that it declares", _SAVE_AGAIN) from None
        text, name = _decode_code_page(data)
    if "\0" in text:
        raise UnreadableError("is damaged, or is not a text file", _SAVE_AGAIN)
    return text, name


def _unmarked_utf16(data: bytes) -> str | None:
    start = data[:400]
    for codec, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(start) / 4:
            return codec
    return None


def _decode_code_page(data: bytes) -> tuple[str, str]:
    """Windows-1252 unless it reads badly: on a short list a detector often turns 'm³' into 'mł' and '£' into 'Ł'."""
    if _DOS_UNIT.search(data) and not re.search(rb"[\xb0\xb2\xb3]", data):
        return data.decode("cp850"), "DOS-850"
    western = data.decode("cp1252", errors="replace")
    if re.search("[ÐÝÞðýþ]", western) and not re.search("[^\0-¿ÇÐÝÖÞÜçðýöþüâîû€]", western):
        return data.decode("cp1254", errors="replace"), "Windows-1254"  # Turkish, which the detector takes for Baltic
    if _NOT_WESTERN.search(western):
        from charset_normalizer import from_bytes

        # The words with accents, without the English and the numbers that would drown them.
        words = [word for word in re.findall(rb'[^\x00-\x1f,;"]+', data[:200_000]) if not word.isascii()]
        if best := from_bytes(b" ".join(words), cp_isolation=_CODE_PAGES, threshold=0.5).best():
            return data.decode(best.encoding, errors="replace"), best.encoding.replace("cp", "Windows-")
    return western, WESTERN
