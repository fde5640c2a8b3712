"""The cells of an Excel workbook.

openpyxl writes our workbooks but does not read them: it shows a formula without a result as an empty cell,
hides merged cells when streaming, and fills any gap that a row or column number claims.
"""

import posixpath
import re
from functools import lru_cache

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from couplingsite import limits
from couplingsite.spreadsheets.archives import Archive, Attributes, damaged, walk_xml
from couplingsite.spreadsheets.grid import Grid
from couplingsite.spreadsheets.number_formats import formatted_cell
from couplingsite.spreadsheets.rich_text import Run, what_stands
from couplingsite.spreadsheets.sheets import (
    Allowance,
    Cell,
    Flaw,
    MarkedText,
    Sheet,
    Unreadable,
    text_cell,
    tidy,
    too_much_content,
)

WORKBOOK = "xl/workbook.xml"
ROWS_OF_A_WORKSHEET = 2**20
MAX_CELL_TAGS = 4 * limits.TABLE_CELLS  # most may hold nothing but formatting
MAX_DEFINITIONS = 100_000  # of styles, sheets or merged areas; Excel itself stops at 65,490 styles

_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_ASIAN_DATE_FORMATS = {*range(27, 37), *range(50, 59)}
_TRUE = ("1", "true")

Shown = tuple[Cell, bool]  # with whether all of it is struck through


def find_workbook(archive: Archive) -> str | None:
    """Its usual place is only a habit: the package says where it is."""
    if WORKBOOK in archive:
        return WORKBOOK
    documents = _parts(archive, "").get("officeDocument", {}) if "_rels/.rels" in archive else {}
    return next((path for path in documents.values() if path.endswith(".xml") and path in archive), None)


def read_workbook(
    file_name: str, archive: Archive, allowance: Allowance, path: str = WORKBOOK
) -> list[Sheet]:
    """Empty if the document is no workbook."""
    book = _definitions(archive.read(path), "sheet", "workbookPr", "calcPr")
    parts = _parts(archive, path) if book["sheet"] else {}

    worksheets = []
    expected_rows = 0
    for entry in book["sheet"]:
        link_id = next((value for name, value in entry.items() if name.endswith(":id")), "")
        if link_id in parts.get("worksheet", {}):  # not a chart
            xml = archive.read(parts["worksheet"][link_id])
            allowance.begin_sheet()
            allowance.expect_rows(expected_rows := expected_rows + _filled_rows(xml))
            is_hidden = entry.get("state", "visible") != "visible"
            worksheets.append((Sheet(file_name, tidy(entry.get("name", "")), [], is_hidden=is_hidden), xml))

    context = _Book()
    if any(settings.get("date1904") in _TRUE for settings in book["workbookPr"]):
        context.epoch = MAC_EPOCH
    context.awaits_calculation = any(settings.get("fullCalcOnLoad") in _TRUE for settings in book["calcPr"])
    for part in parts.get("styles", {}).values():
        context.read_styles(archive.read(part))
    for part in parts.get("sharedStrings", {}).values():
        if part in archive:
            context.read_strings(archive.read(part))
    for sheet, xml in worksheets:
        reader = _Worksheet(context, Grid(sheet, allowance))
        walk_xml(xml, reader.start, reader.end)
    return [sheet for sheet, _xml in worksheets]


def _parts(archive: Archive, path: str) -> dict[str, dict[str, str]]:
    """The paths that this part links to, by their kind and the link's id."""
    folder, name = posixpath.split(path)
    xml = archive.read(posixpath.join(folder, "_rels", f"{name}.rels"))
    parts: dict[str, dict[str, str]] = {}
    for link in _definitions(xml, "Relationship")["Relationship"]:
        target = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
        parts.setdefault(link.get("Type", "").rpartition("/")[2], {})[link.get("Id", "")] = target
    return parts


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
    if cells > MAX_CELL_TAGS or xml.count(b"<row") > ROWS_OF_A_WORKSHEET + 1:
        raise too_much_content()
    count = start = 0
    while (end := xml.find(b"</row>", start)) >= 0 and count <= 2 * limits.IMPORT_ROWS:
        row = xml[start:end].replace(b"<v></v>", b"")
        count += b"</v>" in row or b"</t>" in row
        start = end + len(b"</row>")
    return count


def _text(text: str) -> Cell:
    if "_x" in text:
        text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return text_cell(text)


@lru_cache(maxsize=1024)
def _column_index(letters: str) -> int:
    return column_index_from_string(letters) - 1


def _is_on(attributes: Attributes) -> bool:
    return attributes.get("val", "1") in _TRUE


class _Text:
    """Collects the runs of a formatted text, without the phonetic hints of Japanese workbooks."""

    def __init__(self) -> None:
        self.runs: list[Run] = []
        self.unformatted: list[int] = []  # the runs that have their cell's font
        self.font: Run | None = None
        self.before_hint = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "rPr":
            self.font = Run("")
        elif tag == "strike" and self.font:
            self.font = self.font._replace(is_struck=_is_on(attributes))
        elif tag == "vertAlign" and self.font:
            self.font = self.font._replace(is_raised=attributes.get("val") == "superscript")
        elif tag == "rPh":
            self.before_hint = len(self.runs)

    def end(self, tag: str, text: str) -> None:
        if tag == "t":
            if len(self.runs) > limits.LONG_TEXT_CHARACTERS:
                raise too_much_content()
            self.unformatted += [] if self.font else [len(self.runs)]
            self.runs.append(self.font._replace(text=text) if self.font else Run(text))
            self.font = None
        elif tag == "rPh":
            del self.runs[self.before_hint :]

    def take(self) -> tuple[Shown, Shown]:
        """What it shows in a cell with a plain font, and in one that is struck through."""
        runs, unformatted, self.runs, self.unformatted = self.runs, set(self.unformatted), [], []
        text, is_struck = what_stands(runs)
        plain = _text(text), is_struck
        if len(unformatted) >= len(runs):
            return plain, (plain[0], True)
        text, is_struck = what_stands(
            [run._replace(is_struck=True) if at in unformatted else run for at, run in enumerate(runs)]
        )
        return plain, (_text(text), is_struck)


class _Book:
    """What the sheets of a workbook share."""

    def __init__(self) -> None:
        self.strings: list[Cell] = []
        self.formatted_strings: dict[int, tuple[Shown, Shown]] = {}
        self.number_formats: dict[str, str] = {}
        self.struck_styles: set[str] = set()
        self.text_styles: set[str] = set()
        self.epoch = WINDOWS_EPOCH
        self.awaits_calculation = False

    def read_strings(self, xml: bytes) -> None:
        text = _Text()

        def end(tag: str, content: str) -> None:
            text.end(tag, content)
            if tag == "si":
                (cell, is_struck), in_struck_cell = shown = text.take()
                if is_struck or in_struck_cell != (cell, True):
                    self.formatted_strings[len(self.strings)] = shown
                self.strings.append(cell)
                if len(self.strings) > limits.TABLE_CELLS or len(self.formatted_strings) > MAX_DEFINITIONS:
                    raise too_much_content()

        walk_xml(xml, text.start, end)

    def read_styles(self, xml: bytes) -> None:
        codes = dict(BUILTIN_FORMATS) | dict.fromkeys(_ASIAN_DATE_FORMATS, "yyyy")
        styles: list[tuple[int, int]] = []  # the number format and the font
        struck_fonts: set[int] = set()
        section, font = "", -1

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal section, font
            if tag in ("numFmts", "fonts", "cellStyleXfs", "cellXfs", "dxfs"):
                section = tag
            elif (section, tag) == ("numFmts", "numFmt"):
                codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")[:255]
            elif (section, tag) == ("fonts", "font"):
                font += 1
            elif (section, tag) == ("fonts", "strike") and _is_on(attributes):
                struck_fonts.add(font)
            elif (section, tag) == ("cellXfs", "xf"):
                if attributes.get("quotePrefix") in _TRUE:
                    self.text_styles.add(str(len(styles)))
                styles.append((int(attributes.get("numFmtId", 0)), int(attributes.get("fontId", 0))))
            if len(styles) + len(codes) + font > MAX_DEFINITIONS:
                raise too_much_content()

        walk_xml(xml, start)
        for style, (format_id, font_id) in enumerate(styles):
            self.number_formats[str(style)] = codes.get(format_id, "")
            if font_id in struck_fonts:
                self.struck_styles.add(str(style))


class _Worksheet:
    def __init__(self, book: _Book, grid: Grid) -> None:
        self.book, self.grid = book, grid
        self.number, self.column = 0, -1
        self.is_hidden = self.is_struck = False
        self.attributes: Attributes = {}
        self.value = ""
        self.formula: str | None = None
        self.text = _Text()
        self.areas = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag == "c":
            self.attributes, self.value, self.formula = attributes, "", None
            self.is_struck = attributes.get("s") in self.book.struck_styles
            letters = attributes.get("r", "").rstrip("0123456789")
            self.column = _column_index(letters) if letters else self.column + 1
        elif tag == "row":
            self.number, self.column = int(attributes.get("r", self.number + 1)), -1
            self.is_hidden = attributes.get("hidden") in _TRUE or attributes.get("ht") == "0"
        elif tag in ("mergeCell", "col"):
            self.note_area(tag, attributes)
        else:
            self.text.start(tag, attributes)

    def end(self, tag: str, text: str) -> None:
        if tag == "v":
            self.value = text
        elif tag == "c":
            cell = self.cell()
            if self.attributes.get("s") in self.book.text_styles:
                cell = self.marked(cell)
            self.grid.put(self.column, cell, self.is_struck)
        elif tag == "f":
            self.formula = text
        elif tag == "row":
            self.grid.end_row(self.number, self.is_hidden)
        else:
            self.text.end(tag, text)

    def cell(self) -> Cell:
        kind = self.attributes.get("t", "n")
        if kind == "inlineStr":
            cell, self.is_struck = self.text.take()[self.is_struck]
            return cell
        if self.formula is not None and self.lacks_result(kind):
            return Unreadable(Flaw.UNCALCULATED, f"={self.formula[:80]}")
        if kind == "str" or not self.value:
            return _text(self.value)
        if kind == "s":
            if shown := self.book.formatted_strings.get(int(self.value)):
                cell, self.is_struck = shown[self.is_struck]
                return cell
            return self.book.strings[int(self.value)]
        if kind == "b":
            return "TRUE" if self.value in _TRUE else "FALSE"
        if kind == "n":
            code = self.book.number_formats.get(self.attributes.get("s", "0"), "")
            return formatted_cell(float(self.value), code, self.book.epoch)
        return Unreadable(Flaw.DATE if kind == "d" else Flaw.ERROR, self.value[:80])

    def marked(self, cell: Cell) -> Cell:
        if isinstance(cell, Unreadable) and cell.flaw is Flaw.ERROR and self.attributes.get("t") != "e":
            return MarkedText(cell.shown)
        return MarkedText(cell) if isinstance(cell, str) else cell

    def lacks_result(self, kind: str) -> bool:
        """Programs that cannot calculate save no result, or a 0 with the order to calculate on opening."""
        if not self.value:
            return kind != "str"
        return self.book.awaits_calculation and kind != "s" and self.value in ("0", "0.0")

    def note_area(self, tag: str, attributes: Attributes) -> None:
        self.areas += 1
        if self.areas > MAX_DEFINITIONS:
            raise damaged()
        if tag == "mergeCell":
            left, top, right, bottom = range_boundaries(attributes["ref"])
            if not (left and top and right and bottom):
                raise damaged()
            self.grid.merge(top, bottom, left - 1, right - 1)
        elif attributes.get("hidden") in _TRUE:
            self.grid.hide_columns(int(attributes["min"]) - 1, int(attributes["max"]) - 1)
