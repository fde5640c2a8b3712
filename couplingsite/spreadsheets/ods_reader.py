"""The cells of an OpenDocument spreadsheet.

It is streamed like an Excel workbook: the libraries for it either build the whole tree, which no limit
bounds, or drop hidden rows, struck cells and the units that a cell shows.
"""

import math
import re

from couplingsite import limits
from couplingsite.spreadsheets.archives import Archive, Attributes, damaged, walk_xml
from couplingsite.spreadsheets.grid import Grid, without_struck_runs
from couplingsite.spreadsheets.number_formats import FormatPart
from couplingsite.spreadsheets.sheets import Allowance, Cell, Flaw, Sheet, Unreadable, text_cell, tidy

CONTENT = "content.xml"
MEDIA_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"

_CELLS = ("table-cell", "covered-table-cell")
_NOT_IN_THE_CELL = ("annotation", "frame", "custom-shape", "shapes", "tracked-changes", "dde-links")
_BLANKS = {"s": " ", "tab": " ", "line-break": "\n"}
_SHOWN = re.compile(r"(\D*?)[-−]?(\d(?:[\d.,'’\s/]*\d)?(?:E[-+]?\d+)?)(?<!\s1(?=/))(.*)", re.DOTALL)


def is_open_document(archive: Archive) -> bool:
    return CONTENT in archive and "mimetype" in archive and archive.read("mimetype").startswith(MEDIA_TYPE)


def read_open_document(file_name: str, archive: Archive, allowance: Allowance) -> list[Sheet]:
    document = _Document(file_name, allowance)
    if "styles.xml" in archive:
        walk_xml(archive.read("styles.xml"), document.start, document.end)
    walk_xml(archive.read(CONTENT), document.start, document.end, document.add_text)
    return document.sheets


def _count(attributes: Attributes, name: str) -> int:
    if (count := int(attributes.get(name, 1))) < 1:
        raise damaged()
    return count


def _as_shown(value: float, shown: str) -> Cell:
    """The file holds the text that the cell shows, so its format need not be worked out."""
    if not math.isfinite(value):
        return Unreadable(Flaw.ERROR, "#NUM!")
    if not (parts := _SHOWN.fullmatch(shown[:100])):
        return value
    before, figure, after = parts.groups()
    digits = len(figure) if figure.isdecimal() and figure.startswith("0") else 0
    return FormatPart(before, after, _divisor(abs(value), figure), digits).figure(value)


def _divisor(value: float, figure: str) -> int:
    """A format may show thousands: 2000 as “2.0 MW”."""
    parts = re.fullmatch(r"(\d{1,3})(?:[.,](\d{1,2}))?", figure)
    shown = float(f"{parts[1]}.{parts[2] or 0}") if parts else value
    return next((each for each in (1, 10**3, 10**6) if abs(value / each - shown) <= 0.5), 1)


class _Document:
    def __init__(self, file_name: str, allowance: Allowance) -> None:
        self.file_name, self.allowance = file_name, allowance
        self.sheets: list[Sheet] = []
        self.grid = Grid(Sheet(file_name, "", []), allowance)
        self.style = ""
        self.struck_styles: set[str] = set()
        self.hidden_styles: set[str] = set()
        self.column_styles: list[str] = []
        self.merged: list[tuple[int, int, int, int]] = []
        self.row: Attributes = {}
        self.cell: Attributes = {}
        self.number, self.column = 1, 0
        self.runs: list[tuple[str, bool]] = []
        self.struck: list[bool] = []  # for the paragraph, and for each span that is open in it
        self.has_paragraph = False  # a formula whose result is an empty text has one
        self.aside = 0

    def start(self, tag: str, prefixed: Attributes) -> None:
        self.aside += tag in _NOT_IN_THE_CELL
        if self.aside:
            return
        attributes = {name.rpartition(":")[2]: value for name, value in prefixed.items()}
        if tag in _CELLS:
            self.cell, self.runs, self.has_paragraph = attributes, [], False
        elif tag == "p":
            self.struck, self.has_paragraph = [self.is_cell_struck()], True
            self.runs += [("\n", False)] if self.runs else []
        elif tag == "span" and self.struck:
            self.struck.append(attributes.get("style-name") in self.struck_styles)
        elif tag in _BLANKS:
            self.add_text(_BLANKS[tag])
        elif tag == "table-row":
            self.row, self.column = attributes, 0
        elif tag == "table-column":
            self.add_columns(attributes)
        elif tag == "table":
            self.begin_sheet(attributes)
        else:
            self.note_style(tag, attributes)

    def add_text(self, text: str) -> None:
        if self.struck and not self.aside:
            self.runs.append((text, self.struck[-1]))

    def end(self, tag: str, _text: str) -> None:
        if self.aside:
            self.aside -= tag in _NOT_IN_THE_CELL
        elif tag in ("p", "span"):
            del self.struck[-1:]
        elif tag in _CELLS:
            self.end_cell(is_covered=tag != "table-cell")
        elif tag == "table-row":
            repeats = _count(self.row, "number-rows-repeated")
            self.grid.end_row(self.number, self.row.get("visibility", "visible") != "visible", repeats)
            self.number += repeats
        elif tag == "table":
            for area in self.merged:
                self.grid.merge(*area)

    def note_style(self, tag: str, attributes: Attributes) -> None:
        if tag == "style":
            self.style = attributes.get("name", "")
            if attributes.get("parent-style-name") in self.struck_styles:
                self.struck_styles.add(self.style)
        elif tag == "text-properties" and (line := attributes.get("text-line-through-style")):
            (self.struck_styles.discard if line == "none" else self.struck_styles.add)(self.style)
        elif tag == "table-properties" and attributes.get("display") == "false":
            self.hidden_styles.add(self.style)

    def begin_sheet(self, attributes: Attributes) -> None:
        is_hidden = attributes.get("style-name") in self.hidden_styles
        self.sheets.append(Sheet(self.file_name, tidy(attributes.get("name", "")), [], is_hidden=is_hidden))
        self.allowance.begin_sheet()
        self.allowance.take_cells(limits.TABLE_COLUMNS, 0)  # so that empty sheets have a bound too
        self.grid = Grid(self.sheets[-1], self.allowance)
        self.number, self.column_styles, self.merged = 1, [], []

    def add_columns(self, attributes: Attributes) -> None:
        first = len(self.column_styles)
        count = min(_count(attributes, "number-columns-repeated"), limits.TABLE_COLUMNS - first)
        self.column_styles += [attributes.get("default-cell-style-name", "")] * count
        if attributes.get("visibility", "visible") != "visible":
            self.grid.hide_columns(first, first + count - 1)

    def is_cell_struck(self) -> bool:
        of_column = self.column_styles[self.column] if self.column < len(self.column_styles) else ""
        style = self.cell.get("style-name") or self.row.get("default-cell-style-name") or of_column
        return style in self.struck_styles

    def end_cell(self, is_covered: bool) -> None:
        first = self.column
        shown, is_struck = without_struck_runs(self.runs) if self.runs else ("", self.is_cell_struck())
        self.column += _count(self.cell, "number-columns-repeated")
        if is_covered or (cell := self.value(shown)) == "":
            return
        for column in range(first, self.column):
            self.grid.put(column, cell, is_struck)
        down, across = (_count(self.cell, f"number-{way}-spanned") - 1 for way in ("rows", "columns"))
        if down or across:
            self.merged.append((self.number, self.number + down, first, first + across))

    def value(self, shown: str) -> Cell:
        cell, kind = self.cell, self.cell.get("value-type", "")
        if kind == "error":
            return Unreadable(Flaw.ERROR, shown[:80])
        if kind in ("date", "time"):
            return Unreadable(Flaw.DATE, (cell.get("date-value") or shown)[:80])
        if kind == "boolean":
            return "TRUE" if cell.get("boolean-value") == "true" else "FALSE"
        if "value" in cell and (shown or "formula" not in cell or float(cell["value"])):
            figure = _as_shown(float(cell["value"]), shown if kind == "float" else "")
            is_share = kind == "percentage" and isinstance(figure, float)
            return FormatPart(is_percent=True).figure(float(cell["value"])) if is_share else figure
        if "formula" in cell and not shown and kind != "string" and not self.has_paragraph:
            return Unreadable(Flaw.UNCALCULATED, cell["formula"].removeprefix("of:")[:80])
        return text_cell(shown or cell.get("string-value", ""))
