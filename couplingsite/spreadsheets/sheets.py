"""A table as it was read from a file, whatever the file's format."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import Enum, StrEnum
from itertools import pairwise
from typing import Any, NamedTuple

from django.conf import settings
from django.utils import translation
from django.utils.formats import number_format
from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from couplingsite import limits
from couplingsite.quantities.numbers import DecimalMark, decimal_mark_of, quoted

HEADER_SEARCH_ROWS = 50
IGNORED = "#"  # begins the name of a sheet or column that is meant to be passed over


class FileError(ValueError):
    """A whole file cannot be read. The text is translated and names the cause."""


class Flaw(Enum):
    DATE = "date"
    ERROR = "error"
    UNCALCULATED = "uncalculated"
    TOO_LONG = "too-long"
    NO_HEADING = "no-heading"
    STRUCK = "struck"


class Unreadable(NamedTuple):
    """A cell whose content must not be used, and must not count as empty either."""

    flaw: Flaw
    shown: str = ""

    def cause(self) -> str:
        message = {
            Flaw.DATE: _(
                "Excel has turned this cell into a date (%(text)s). "
                "Format the cell as text and type the value again."
            ),
            Flaw.ERROR: _("The cell holds the spreadsheet error %(text)s."),
            Flaw.UNCALCULATED: _(
                "The formula %(text)s has no result yet. Open the file in Excel and save it again."
            ),
            Flaw.TOO_LONG: _("The text “%(text)s” is too long: a cell takes up to %(limit)s characters."),
            Flaw.STRUCK: _("“%(text)s” is struck through. Enter what holds now, or empty the cell."),
            Flaw.NO_HEADING: _(
                "The cell in column %(text)s has no heading. "
                "Is there a separator too many, or a decimal comma without quotes?"
            ),
        }[self.flaw]
        return message % {"text": quoted(self.shown), "limit": _grouped(limits.LONG_TEXT_CHARACTERS)}


class Formatted(float):
    """A figure whose number format adds to it. The 2 of a cell that shows “2.0 MW” has the text “2 MW”."""

    __slots__ = ("text",)
    text: str

    def __new__(cls, value: float, text: str = "") -> "Formatted":
        figure = super().__new__(cls, value)
        figure.text = text
        return figure


class MarkedText(str):
    """A cell that is marked as text, so that a dash or an apostrophe in it is meant as it stands."""

    __slots__ = ()


class SetAside(StrEnum):
    """Why someone who looks at the sheet would not count a row."""

    HIDDEN = "hidden"  # by hand or by a filter
    STRUCK = "struck"


Cell = str | float | Unreadable  # an empty cell is ""
IsHeading = Callable[[str], bool]


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[Cell]

    def cell(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass
class Sheet:
    file_name: str
    name: str  # of the worksheet, or of a CSV file without its ending
    rows: list[Row]  # without the empty ones
    separator: str = ""  # of a CSV file
    is_hidden: bool = False
    set_aside: dict[int, SetAside] = field(default_factory=dict)  # by the row's number
    hidden_columns: set[int] = field(default_factory=set)
    spans: dict[int, dict[int, int]] = field(default_factory=dict)  # merged across: row, first to last column
    guessed_code_page: str = ""  # if the text might be in another
    is_pasted: bool = False

    @property
    def label(self) -> str:
        return quoted(self.file_name if self.separator else self.name, 80)


class Allowance:
    """What the files of one upload may still use up, so that an oversized one is refused early."""

    def __init__(self, rows: int, spare_rows: int = 0) -> None:
        self.row_limit = rows
        self.rows = rows + spare_rows
        self.cells = limits.TABLE_CELLS
        self.characters = limits.TABLE_CHARACTERS
        self.unpacked_bytes = limits.UNPACKED_BYTES

    @property
    def exceeded(self) -> bool:
        return min(self.rows, self.cells, self.characters, self.unpacked_bytes) < 0

    def begin_sheet(self) -> None:
        self.rows += 1  # its header

    def expect_rows(self, count: int) -> None:
        if count > self.rows:
            self.rows -= count
            raise too_many_rows(self.row_limit)

    def take(self, cells: list[Cell]) -> None:
        self.expect_rows(1)
        self.rows -= 1
        self.take_cells(len(cells), sum(len(cell) for cell in cells if isinstance(cell, str)))

    def take_cells(self, count: int, characters: int) -> None:
        self.cells -= count
        self.characters -= characters
        if self.cells < 0 or self.characters < 0:
            raise too_much_content()


def too_many_rows(limit: int) -> FileError:
    return FileError(_("There are more than %(limit)s rows. Split the file.") % {"limit": _grouped(limit)})


def too_many_columns() -> FileError:
    return FileError(_("There are more than %(limit)s columns.") % {"limit": limits.TABLE_COLUMNS})


def too_much_content() -> FileError:
    figures = {"cells": _grouped(limits.TABLE_CELLS), "characters": _grouped(limits.TABLE_CHARACTERS)}
    cause = _(
        "The file holds too many cells or too much text: "
        "the limits are %(cells)s cells and %(characters)s characters. Split it."
    )
    return FileError(cause % figures)


def _grouped(count: int) -> str:
    return number_format(count, force_grouping=True)


_INVISIBLE = dict.fromkeys(map(ord, "\u00ad\u200b\u200e\u200f\u2060\ufeff")) | dict.fromkeys(
    map(ord, "\u00a0\u202f"), " "
)
_SPREADSHEET_ERROR = re.compile(
    r"#(?:N/A|NV|DIV/0!|VALUE!|WERT!|REF!|BEZUG!|NAME\?|NUM!|ZAHL!|NULL!|SPILL!|ÜBERLAUF!)"
)


def tidy(text: str) -> str:
    """Without padding and invisible signs, with one kind of line end and one spelling of each accent."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return text.replace("\r\n", "\n").replace("\r", "\n").strip()


def text_cell(text: str) -> Cell:
    if len(text := tidy(text)) > limits.LONG_TEXT_CHARACTERS:
        return Unreadable(Flaw.TOO_LONG, text[:80])
    return Unreadable(Flaw.ERROR, text) if text[:1] == "#" and _SPREADSHEET_ERROR.fullmatch(text) else text


def as_text(cell: Cell) -> str:
    """A size that Excel stored as the number 90 is “90”, not “90.0”."""
    if isinstance(cell, Unreadable):
        return cell.shown
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def as_shown(cell: Cell) -> str:
    """With what the number format adds."""
    return cell.text if isinstance(cell, Formatted) else as_text(cell)


def is_dash(text: str) -> bool:
    """How printed tables say "not published"."""
    return bool(text) and not text.strip("-‐‑‒–—―−")


_MONTH = (
    "jan(?:uary?)?|feb(?:ruary?)?|mar(?:ch)?|mär(?:z)?|mrz|apr(?:il)?|ma[iy]|jun[ei]?|jul[iy]?|aug(?:ust)?"
    "|sep(?:t|tember)?|o[ck]t(?:ober)?|nov(?:ember)?|de[cz](?:ember)?"
)
_DATE = re.compile(
    rf"""(?: \d\d?(?:\.\ ?|[-\ ])(?:{_MONTH})\.?(?:[-\ ]\d{{2,4}})?
           | (?:{_MONTH})\.?[-\ ]\d{{2,4}}
           | \d{{4}}-[01]\d-[0-3]\d
           | [0-3]?\d([./])[0-3]?\d\1(?:19|20)\d\d
           | [0-3]\d\.[01]\d\.\d\d
         )(?:[T\ ]\d\d?:\d\d(?::\d\d)?)?""",
    re.VERBOSE | re.IGNORECASE,
)


def looks_like_date(text: str) -> bool:
    """What is left in a CSV file of an 11.5 that Excel took for the 11th of May."""
    return bool(_DATE.fullmatch(text))


_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def plain_name(text: str) -> str:
    """``T_KN (Nm)`` and ``t_kn_nm`` are one name, and so are ``Größe`` and ``groesse``."""
    folded = unicodedata.normalize("NFKC", text[:200]).casefold().translate(_UMLAUTS)
    return "".join(filter(str.isalnum, folded))


def in_each_language(label: Any) -> list[str]:
    texts = []
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            texts.append(str(label))
    return texts


def spellings(name: str, label: Any) -> set[str]:
    """The name in the format, and the admin's label in each language."""
    return set(map(plain_name, [name, *in_each_language(label)]))


def count_headings(cells: Iterable[Cell], is_heading: IsHeading) -> int:
    return sum(is_heading(cell) for cell in set(cells) if cell and isinstance(cell, str))


def find_header(rows: list[Row], is_heading: IsHeading) -> int | None:
    """The index of the row that names the columns. Whatever stands above it is a title."""
    counts = [count_headings(row.cells, is_heading) for row in rows[:HEADER_SEARCH_ROWS]]
    return counts.index(max(counts)) if any(counts) else None


def overflowing_rows(sheet: Sheet, header: Row, rows: list[Row]) -> dict[int, str]:
    """The rows with more cells than headings, by number, each with the first such column's letter."""
    found = {}
    all_alike = len(rows) > 1 and len({len(row.cells) for row in rows}) == 1
    for row in rows:
        strays = [index for index, cell in enumerate(row.cells) if cell != "" and header.cell(index) == ""]
        # A decimal comma without quotes shifts the rest of the row, even if only an empty cell falls off.
        if sheet.separator == "," and len(row.cells) > len(header.cells) and not all_alike:
            digits = [as_text(cell).lstrip("-").isdigit() for cell in row.cells]
            if any(map(all, pairwise(digits))):
                strays.append(len(header.cells))
        if strays:
            found[row.number] = get_column_letter(strays[0] + 1)
    return found


def proven_marks(figures: Iterable[Cell]) -> set[DecimalMark]:
    """The decimal marks that these cells prove. Only a single one can decide what ``1.485`` means."""
    return {mark for cell in figures if isinstance(cell, str) and (mark := decimal_mark_of(cell))}
