"""The cells of a workbook in Excel's XML format of 2003, which many programs export under the name .xls."""

from couplingsite import limits
from couplingsite.spreadsheets.archives import Attributes, damaged, walk_xml
from couplingsite.spreadsheets.grid import Grid
from couplingsite.spreadsheets.number_formats import formatted_cell
from couplingsite.spreadsheets.rich_text import Run, what_stands
from couplingsite.spreadsheets.sheets import Allowance, Cell, Flaw, Sheet, Unreadable, text_cell, tidy

NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"
# The formats that it calls by a name. Dates have a type of their own.
_NAMED_FORMATS = {"Percent": "0%"} | dict.fromkeys(
    (
        "General Number",
        "Fixed",
        "Standard",
        "Scientific",
        "Currency",
        "Euro Currency",
        "Yes/No",
        "True/False",
    ),
    "",
)


def read_xml_workbook(file_name: str, content: bytes, allowance: Allowance) -> list[Sheet]:
    book = _Workbook(file_name, allowance)
    walk_xml(content.lstrip(), book.start, book.end, book.add_text)
    return book.sheets


class _Workbook:
    def __init__(self, file_name: str, allowance: Allowance) -> None:
        self.file_name, self.allowance = file_name, allowance
        self.sheets: list[Sheet] = []
        self.grid = Grid(Sheet(file_name, "", []), allowance)
        self.style = ""
        self.codes: dict[str, str] = {}
        self.struck_styles: set[str] = set()
        self.merged: list[tuple[int, int, int, int]] = []
        self.row: Attributes = {}
        self.cell: Attributes = {}
        self.number = self.column = 0  # of the last one, counted from 1
        self.kind = self.text = ""
        self.runs: list[Run] = []
        self.open: list[str] = []  # the cell's data, and the tags that are open in it
        self.is_in_comment = False

    def start(self, tag: str, prefixed: Attributes) -> None:
        attributes = {name.rpartition(":")[2]: value for name, value in prefixed.items()}
        self.text = ""
        if self.open or (tag == "Data" and not self.is_in_comment):
            self.kind = self.kind or attributes.get("Type", "String")
            self.open.append(tag)
        elif tag == "Cell":
            self.cell, self.kind, self.runs = attributes, "", []
            self.column = int(attributes.get("Index", self.column + 1))
        elif tag == "Row":
            self.row, self.column = attributes, 0
            if (number := int(attributes.get("Index", self.number + 1))) <= self.number:
                raise damaged()
            self.number = number
        elif tag == "Column":
            first = int(attributes.get("Index", self.column + 1))
            self.column = first + int(attributes.get("Span", 0))
            if attributes.get("Hidden") == "1":
                self.grid.hide_columns(first - 1, self.column - 1)
        elif tag == "Worksheet":
            self.sheets.append(Sheet(self.file_name, tidy(attributes.get("Name", "")), []))
            self.allowance.begin_sheet()
            self.allowance.take_cells(limits.TABLE_COLUMNS, 0)  # so that empty sheets have a bound too
            self.grid, self.merged = Grid(self.sheets[-1], self.allowance), []
            self.number = self.column = 0
        elif tag == "Comment":
            self.is_in_comment = True
        else:
            self.note_style(tag, attributes)

    def note_style(self, tag: str, attributes: Attributes) -> None:
        if tag == "Style":
            self.style = attributes.get("ID", "")
            self.codes[self.style] = self.codes.get(attributes.get("Parent", ""), "")
        elif tag == "NumberFormat":
            code = attributes.get("Format", "")
            self.codes[self.style] = _NAMED_FORMATS.get(code, code)
        elif tag == "Font" and attributes.get("StrikeThrough") == "1":
            self.struck_styles.add(self.style)

    def add_text(self, text: str) -> None:
        if not self.open:
            self.text = text
        elif len(self.runs) <= limits.LONG_TEXT_CHARACTERS:
            is_struck = "S" in self.open if self.open[1:] else self.cell_style() in self.struck_styles
            self.runs.append(Run(text, is_struck, "Sup" in self.open))

    def end(self, tag: str, _text: str) -> None:
        if self.open:
            self.open.pop()
        elif tag == "Cell":
            self.end_cell()
        elif tag == "Row":
            self.grid.end_row(self.number, self.row.get("Hidden") == "1")
            self.number += int(self.row.get("Span", 0))
        elif tag == "Table":
            for area in self.merged:
                self.grid.merge(*area)
            self.merged = []
        elif tag == "Visible" and "Hidden" in self.text:
            self.grid.sheet.is_hidden = True
        elif tag == "Comment":
            self.is_in_comment = False

    def cell_style(self) -> str:
        return self.cell.get("StyleID") or self.row.get("StyleID", "")

    def end_cell(self) -> None:
        text, is_struck = what_stands(self.runs)
        self.grid.put(self.column - 1, self.value(text), is_struck)
        down, across = (int(self.cell.get(f"Merge{way}", 0)) for way in ("Down", "Across"))
        if down or across:
            self.merged.append((self.number, self.number + down, self.column - 1, self.column - 1 + across))
        self.column += across

    def value(self, text: str) -> Cell:
        if not self.kind and "Formula" in self.cell:
            return Unreadable(Flaw.UNCALCULATED, self.cell["Formula"][:80])
        if self.kind == "Number" and text.strip():
            try:
                return formatted_cell(float(text), self.codes.get(self.cell_style(), ""))
            except ValueError:  # some programs call any figure a number, even “7,5”
                return text_cell(text)
        if self.kind == "DateTime":
            moment = text[:19].replace("T", " ").removeprefix("1899-12-31 ").removesuffix(" 00:00:00")
            return Unreadable(Flaw.DATE, moment)
        if self.kind == "Boolean":
            return "TRUE" if text == "1" else "FALSE"
        return Unreadable(Flaw.ERROR, text[:80]) if self.kind == "Error" else text_cell(text)
