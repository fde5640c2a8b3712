"""The cells of an Excel workbook.

openpyxl writes our workbooks but does not read them: it shows a formula without a result as an empty cell,
hides merged cells when streaming, and fills any gap that a row or column number claims.
"""

import math
import posixpath
import re
from bisect import bisect_left, bisect_right
from functools import lru_cache

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from couplingsite import limits
from couplingsite.spreadsheets.archives import Archive, Attributes, damaged, walk_xml
from couplingsite.spreadsheets.sheets import (
    Allowance,
    Cell,
    Flaw,
    Row,
    Sheet,
    Unreadable,
    text_cell,
    tidy,
    too_many_columns,
    too_much_content,
)

WORKBOOK = "xl/workbook.xml"
ROWS_OF_A_WORKSHEET = 2**20
MAX_DEFINITIONS = 100_000  # of styles, sheets or merged areas; Excel itself stops at 65,490 styles

_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_LITERALS = re.compile(r'"[^"]*"|\\.')
_ASIAN_DATE_FORMATS = {*range(27, 37), *range(50, 59)}


def read_workbook(file_name: str, archive: Archive, allowance: Allowance) -> list[Sheet]:
    book = _definitions(archive.read(WORKBOOK), "sheet", "workbookPr")
    links = _definitions(archive.read("xl/_rels/workbook.xml.rels"), "Relationship")["Relationship"]
    parts: dict[str, dict[str, str]] = {"worksheet": {}, "sharedStrings": {}, "styles": {}}
    for link in links:
        path = posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")
        parts.get(link.get("Type", "").rpartition("/")[2], {})[link.get("Id", "")] = path

    worksheets = []
    expected_rows = 0
    for sheet in book["sheet"]:
        link_id = next((value for name, value in sheet.items() if name.endswith(":id")), "")
        if link_id in parts["worksheet"]:  # not a chart
            xml = archive.read(parts["worksheet"][link_id])
            allowance.begin_sheet()
            allowance.expect_rows(expected_rows := expected_rows + _filled_rows(xml))
            worksheets.append((tidy(sheet.get("name", "")), xml))

    context = _Book()
    if any(settings.get("date1904") in ("1", "true") for settings in book["workbookPr"]):
        context.epoch = MAC_EPOCH
    for path in parts["styles"].values():
        context.read_styles(archive.read(path))
    for path in parts["sharedStrings"].values():
        if path in archive:
            context.read_strings(archive.read(path))
    return [Sheet(file_name, name, _Worksheet(context, allowance).read(xml)) for name, xml in worksheets]


def _definitions(xml: bytes, *tags: str) -> dict[str, list[Attributes]]:
    """The attributes of these tags, in order."""
    found: dict[str, list[Attributes]] = {tag: [] for tag in tags}

    def start(tag: str, attributes: Attributes) -> None:
        if tag in found:
            found[tag].append(attributes)
            if len(found[tag]) > MAX_DEFINITIONS:
                raise too_much_content()

    walk_xml(xml, start)
    return found


def _filled_rows(xml: bytes) -> int:
    """A quick count without parsing, which leaves out rows that hold nothing but formatting."""
    cells = sum(map(xml.count, (b"<c ", b"<c>", b"<c/")))
    if cells > limits.TABLE_CELLS or xml.count(b"<row") > ROWS_OF_A_WORKSHEET + 1:
        raise too_much_content()
    count = start = 0
    while (end := xml.find(b"</row>", start)) >= 0 and count <= 2 * limits.IMPORT_ROWS:
        row = xml[start:end].replace(b"<v></v>", b"")
        count += b"</v>" in row or b"</t>" in row
        start = end + len(b"</row>")
    return count


def _text(pieces: list[str]) -> Cell:
    text = "".join(pieces)
    if "_x" in text:
        text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return text_cell(text)


@lru_cache(maxsize=1024)
def _column_index(letters: str) -> int:
    return column_index_from_string(letters) - 1


class _Text:
    """Collects the runs of a formatted text, without the phonetic hints of Japanese workbooks."""

    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.before_hint = 0

    def start(self, tag: str) -> None:
        if tag == "rPh":
            self.before_hint = len(self.pieces)

    def end(self, tag: str, text: str) -> None:
        if tag == "t":
            self.pieces.append(text)
        elif tag == "rPh":
            del self.pieces[self.before_hint :]

    def take(self) -> Cell:
        pieces, self.pieces = self.pieces, []
        return _text(pieces)


class _Book:
    """What the sheets of a workbook share."""

    def __init__(self) -> None:
        self.strings: list[Cell] = []
        self.date_styles: set[str] = set()
        self.percent_styles: set[str] = set()
        self.epoch = WINDOWS_EPOCH

    def read_strings(self, xml: bytes) -> None:
        text = _Text()

        def end(tag: str, content: str) -> None:
            text.end(tag, content)
            if tag == "si":
                self.strings.append(text.take())
                if len(self.strings) > limits.TABLE_CELLS:
                    raise too_much_content()

        walk_xml(xml, lambda tag, _attributes: text.start(tag), end)

    def read_styles(self, xml: bytes) -> None:
        codes = dict(BUILTIN_FORMATS) | dict.fromkeys(_ASIAN_DATE_FORMATS, "yyyy")
        formats: list[int] = []
        section = ""

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal section
            if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
                section = tag
            elif (section, tag) == ("numFmts", "numFmt"):
                codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")[:255]
            elif (section, tag) == ("cellXfs", "xf"):
                formats.append(int(attributes.get("numFmtId", 0)))
            if len(formats) + len(codes) > MAX_DEFINITIONS:
                raise too_much_content()

        walk_xml(xml, start)
        for style, format_id in enumerate(formats):
            code = _LITERALS.sub("", codes.get(format_id, ""))
            if is_date_format(code):
                self.date_styles.add(str(style))
            elif "%" in code:
                self.percent_styles.add(str(style))

    def number(self, text: str, style: str) -> Cell:
        value = float(text)
        if not math.isfinite(value):
            return Unreadable(Flaw.ERROR, "#NUM!")
        if style in self.date_styles:
            try:
                text = str(from_excel(value, self.epoch)).removesuffix(" 00:00:00")
            except (OverflowError, ValueError):
                text = "#####"
            return Unreadable(Flaw.DATE, text)
        return f"{value * 100:.10f} %" if style in self.percent_styles else value


class _Worksheet:
    def __init__(self, book: _Book, allowance: Allowance) -> None:
        self.book, self.allowance = book, allowance
        self.rows: list[Row] = []
        self.row = Row(0, [])
        self.column = -1
        self.attributes: Attributes = {}
        self.value = ""
        self.formula: str | None = None
        self.text = _Text()
        self.merged_areas = 0

    def read(self, xml: bytes) -> list[Row]:
        walk_xml(xml, self.start, self.end)
        return self.rows

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self.attributes, self.value, self.formula = attributes, "", None
            letters = attributes.get("r", "").rstrip("0123456789")
            self.column = _column_index(letters) if letters else self.column + 1
        elif tag == "row":
            self.row, self.column = Row(int(attributes.get("r", self.row.number + 1)), []), -1
        elif tag == "mergeCell":
            self.fill_down(attributes["ref"])
        else:
            self.text.start(tag)

    def end(self, tag: str, text: str) -> None:
        if tag == "v":
            self.value = text
        elif tag == "c":
            if (cell := self.cell()) != "":
                self.put(self.row, self.column, cell)
        elif tag == "f":
            self.formula = text
        elif tag == "row" and self.row.cells:
            self.allowance.take(self.row.cells)
            self.rows.append(self.row)
        else:
            self.text.end(tag, text)

    def cell(self) -> Cell:
        kind = self.attributes.get("t", "n")
        if kind == "inlineStr":
            return self.text.take()
        if kind == "str":
            return _text([self.value])
        if not self.value:
            return "" if self.formula is None else Unreadable(Flaw.UNCALCULATED, f"={self.formula[:80]}")
        if kind == "s":
            return self.book.strings[int(self.value)]
        if kind == "b":
            return "TRUE" if self.value in ("1", "true") else "FALSE"
        if kind == "n":
            return self.book.number(self.value, self.attributes.get("s", "0"))
        return Unreadable(Flaw.DATE if kind == "d" else Flaw.ERROR, self.value[:80])

    def put(self, row: Row, column: int, cell: Cell) -> None:
        if not 0 <= column < limits.TABLE_COLUMNS:
            raise too_many_columns()
        row.cells.extend([""] * (column + 1 - len(row.cells)))
        row.cells[column] = cell

    def fill_down(self, area: str) -> None:
        """A cell that is merged over several rows holds for each of them."""
        left, top, _right, bottom = range_boundaries(area)
        self.merged_areas += 1
        if not (left and top and bottom) or self.merged_areas > MAX_DEFINITIONS:
            raise damaged()
        first = bisect_left(self.rows, top, key=lambda row: row.number)
        last = bisect_right(self.rows, bottom, key=lambda row: row.number)
        if (
            first < last
            and self.rows[first].number == top
            and (cell := self.rows[first].cell(left - 1)) != ""
        ):
            for row in self.rows[first + 1 : last]:
                self.allowance.take_cells(max(1, left - len(row.cells)), len(str(cell)))
                self.put(row, left - 1, cell)
