"""Text tables in the encodings and with the separators that Excel and people use."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from pathlib import PurePath

from django.utils.translation import gettext as _

from couplingsite import limits
from couplingsite.spreadsheets.code_pages import WESTERN, likely_code_pages
from couplingsite.spreadsheets.sheets import (
    HEADER_SEARCH_ROWS,
    Allowance,
    FileError,
    IsHeading,
    Row,
    Sheet,
    count_headings,
    text_cell,
    too_many_columns,
)

SEPARATORS = ",;\t|"
SAMPLE_CHARACTERS = 100_000

# UTF-32 first: its mark begins like that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# A file that was edited on two systems holds both. As Windows-1252, these letters would be "Ã¤" and the like.
_UTF8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]+")
_STRAY_WORD = re.compile("[\udc80-\udcff]{3}|[\udc80-\udcff][\u0100-\u07ff]|[\u0100-\u07ff][\udc80-\udcff]")
_SEPARATOR_LINE = re.compile(r'"?sep=([^\w\r\n" ])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)


def read_csv(
    file_name: str, content: bytes, is_heading: IsHeading, allowance: Allowance, code_page: str = ""
) -> Sheet:
    text, guessed = _decoded(content, code_page)
    text = text.rstrip("\x1a")  # the end-of-file sign of DOS
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = max(SEPARATORS, key=lambda sign: _fit(text[:SAMPLE_CHARACTERS], sign, is_heading))
    rows = split_text(text, separator, allowance)
    return Sheet(file_name, PurePath(file_name).stem, rows, separator, guessed_code_page=guessed)


def split_text(text: str, separator: str, allowance: Allowance) -> list[Row]:
    allowance.begin_sheet()
    rows = []
    cell_of = lru_cache(maxsize=4096)(text_cell)  # most cells repeat, and then share their memory
    for number, record in _records(text, separator):
        if any(record[limits.TABLE_COLUMNS :]):
            raise too_many_columns()
        cells = [field and cell_of(field) for field in record[: limits.TABLE_COLUMNS]]
        if any(cells):
            allowance.take(cells)
            rows.append(Row(number, cells))
    return rows


def decode(content: bytes) -> str:
    """By the byte-order mark, else as UTF-8, else in the likeliest code page."""
    return _decoded(content, "")[0]


def _decoded(content: bytes, code_page: str) -> tuple[str, str]:
    """The text, and its code page if that is a guess which the user should hear of."""
    try:
        if encoding := _wide_encoding(content):
            return content.decode(encoding), ""
        if code_page and not content.startswith(codecs.BOM_UTF8):
            return content.decode(code_page), ""
        content = content.removeprefix(codecs.BOM_UTF8)
        with suppress(UnicodeDecodeError):
            return content.decode("utf-8"), ""
        mixed = content.decode("utf-8", "surrogateescape")
        # In Chinese or Cyrillic, a pair of bytes is a letter of UTF-8 only now and then.
        if _UTF8_LETTER.search(content) and not _STRAY_WORD.search(mixed):
            return _STRAY_BYTE.sub(_from_cp1252, mixed), ""
        if pages := likely_code_pages(content):
            return content.decode(pages[0]), "" if pages == [WESTERN] else pages[0]
    except UnicodeError:
        if code_page:
            raise FileError(_("This is not text in the character set that was chosen.")) from None
    raise FileError(_("This is not text in UTF-8 or a known code page. Save it as “CSV UTF-8” or as .xlsx."))


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    start = content[:200]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(start) / 3:
            return encoding
    return None


def _from_cp1252(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252")


def _split(lines: Iterable[str], separator: str, *, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _fit(sample: str, separator: str, is_heading: IsHeading) -> tuple[int, int]:
    """The right separator uncovers the most headings or, failing that, the most rows of one width."""
    filled = (record for record in _split(io.StringIO(sample, newline=""), separator) if any(record))
    records = list(islice(filled, HEADER_SEARCH_ROWS))
    headings = (count_headings(record[: limits.TABLE_COLUMNS], is_heading) for record in records)
    widths = Counter(len(record) for record in records if len(record) > 1)
    return max(headings, default=0), max(widths.values(), default=0)


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    consumed: list[str] = []

    def lines() -> Iterator[str]:
        for line in io.StringIO(text + "\n\n", newline=""):
            consumed.append(line)
            yield line

    number = 0
    try:
        for record in _split(lines(), separator):
            if len(consumed) > 1:  # a line break in a cell, or a stray quote that swallows the next rows
                list(_split((line.rstrip() for line in consumed), separator, strict=True))
            consumed.clear()
            number += 1
            if any(record):
                yield number, record
    except csv.Error:
        raise FileError(
            _("Row %(row)s has a quotation mark that is not closed, or a cell that is far too long.")
            % {"row": number + 1}
        ) from None
