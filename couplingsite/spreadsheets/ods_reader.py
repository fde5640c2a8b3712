"""The cells of an OpenDocument spreadsheet.

It is streamed like an Excel workbook: the libraries for it either build the whole tree, which no limit
bounds, or drop hidden rows, struck cells and the units that a cell shows.
"""

import math
import re

from couplingsite import limits
from couplingsite.spreadsheets.archives import Archive, Attributes, damaged, walk_xml
from couplingsite.spreadsheets.grid import Grid
from couplingsite.spreadsheets.number_formats import FormatPart, formatted_cell
from couplingsite.spreadsheets.ods_styles import Style, Styles
from couplingsite.spreadsheets.rich_text import Run, what_stands
from couplingsite.spreadsheets.sheets import Allowance, Cell, Flaw, Sheet, Unreadable, text_cell, tidy

CONTENT = "content.xml"
MEDIA_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"

_CELLS = ("table-cell", "covered-table-cell")
_NOT_IN_THE_CELL = ("annotation", "frame", "custom-shape", "shapes", "tracked-changes", "dde-links")
_BLANKS = {"s": " ", "tab": " ", "line-break": "\n"}
_TIME = re.compile(r"PT(\d\d)H(\d\d)M(\d\d)")
_SHOWN = re.compile(r"(\D*?)[-−]?(\d(?:[\d.,'’\s/]*\d)?(?:E[-+]?\d+)?)(?<!\s1(?=/))(.*)", re.DOTALL)


def is_open_document(archive: Archive) -> bool:
    return CONTENT in archive and "mimetype" in archive and archive.read("mimetype").startswith(MEDIA_TYPE)


def read_open_document(file_name: str, archive: Archive, allowance: Allowance) -> list[Sheet]:
    document = _Document(file_name, allowance)
    if "styles.xml" in archive:
        walk_xml(archive.read("styles.xml"), document.start, document.end, document.add_text)
    walk_xml(archive.read(CONTENT), document.start, document.end, document.add_text)
    return document.sheets


def _count(attributes: Attributes, name: str) -> int:
    if (count := int(attributes.get(name, 1))) < 1:
        raise damaged()
    return count


def _as_shown(value: float, shown: str) -> Cell:
    """For a cell without a number style, by the text that the file holds for it."""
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
        self.styles = Styles()
        self.style_text = ""
        self.column_styles: list[str] = []
        self.merged: list[tuple[int, int, int, int]] = []
        self.row: Attributes = {}
        self.cell: Attributes = {}
        self.number, self.column = 1, 0
        self.runs: list[Run] = []
        self.fonts: list[Run] = []  # for the paragraph, and for each span that is open in it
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
            self.fonts, self.has_paragraph = [Run("", bool(self.cell_style().is_struck))], True
            self.runs += [Run("\n")] if self.runs else []
        elif tag == "span" and self.fonts:
            style, around = self.styles[attributes.get("style-name")], self.fonts[-1]
            is_struck = around.is_struck if style.is_struck is None else style.is_struck
            self.fonts.append(
                Run("", is_struck, around.is_raised if style.is_raised is None else style.is_raised)
            )
        elif tag in _BLANKS:
            self.add_text(_BLANKS[tag])
        elif tag == "table-row":
            self.row, self.column = attributes, 0
        elif tag == "table-column":
            self.add_columns(attributes)
        elif tag == "table":
            self.begin_sheet(attributes)
        else:
            self.style_text = ""
            self.styles.start(tag, attributes)

    def add_text(self, text: str) -> None:
        if not self.fonts:
            self.style_text = (self.style_text + text)[:100]
        elif not self.aside and len(self.runs) <= limits.LONG_TEXT_CHARACTERS:  # more make it too long anyway
            self.runs.append(Run(text, *self.fonts[-1][1:]))

    def end(self, tag: str, _text: str) -> None:
        if self.aside:
            self.aside -= tag in _NOT_IN_THE_CELL
        elif tag in ("p", "span"):
            del self.fonts[-1:]
        elif tag in _CELLS:
            self.end_cell(is_covered=tag != "table-cell")
        elif tag == "table-row":
            repeats = _count(self.row, "number-rows-repeated")
            self.grid.end_row(self.number, self.row.get("visibility", "visible") != "visible", repeats)
            self.number += repeats
        elif tag == "table":
            for area in self.merged:
                self.grid.merge(*area)
        else:
            self.styles.end(tag, self.style_text)

    def begin_sheet(self, attributes: Attributes) -> None:
        is_hidden = self.styles[attributes.get("style-name")].is_hidden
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

    def cell_style(self) -> Style:
        of_column = self.column_styles[self.column] if self.column < len(self.column_styles) else ""
        style = self.cell.get("style-name") or self.row.get("default-cell-style-name") or of_column
        return self.styles[style]

    def end_cell(self, is_covered: bool) -> None:
        first, code = self.column, self.styles.codes.get(self.cell_style().number_style)
        shown, is_struck = what_stands(self.runs or [Run("", bool(self.cell_style().is_struck))])
        self.column += _count(self.cell, "number-columns-repeated")
        if is_covered or (cell := self.value(shown, code)) == "":
            return
        for column in range(first, self.column):
            self.grid.put(column, cell, is_struck)
        down, across = (_count(self.cell, f"number-{way}-spanned") - 1 for way in ("rows", "columns"))
        if down or across:
            self.merged.append((self.number, self.number + down, first, first + across))

    def value(self, shown: str, code: str | None) -> Cell:
        cell, kind = self.cell, self.cell.get("value-type", "")
        if kind == "error":
            return Unreadable(Flaw.ERROR, shown[:80])
        if time := _TIME.match(cell.get("time-value", "")):
            return Unreadable(Flaw.DATE, ":".join(time.groups()))
        if kind in ("date", "time"):
            return Unreadable(Flaw.DATE, (cell.get("date-value", "").replace("T", " ") or shown)[:80])
        if kind == "boolean":
            return "TRUE" if cell.get("boolean-value") == "true" else "FALSE"
        if "value" in cell and (shown or "formula" not in cell or float(cell["value"])):
            if code is not None:
                return formatted_cell(float(cell["value"]), code)
            figure = _as_shown(float(cell["value"]), shown if kind == "float" else "")
            is_share = kind == "percentage" and isinstance(figure, float)
            return FormatPart(is_percent=True).figure(float(cell["value"])) if is_share else figure
        if "formula" in cell and not shown and kind != "string" and not self.has_paragraph:
            return Unreadable(Flaw.UNCALCULATED, cell["formula"].removeprefix("of:")[:80])
        return text_cell(shown or cell.get("string-value", ""))
