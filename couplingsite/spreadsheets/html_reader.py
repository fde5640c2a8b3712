"""The cells of the tables in a web page, which many programs export under the name .xls."""

import codecs
import re
from contextlib import suppress
from html.parser import HTMLParser
from pathlib import PurePath

from couplingsite import limits
from couplingsite.spreadsheets.archives import damaged
from couplingsite.spreadsheets.csv_reader import decode
from couplingsite.spreadsheets.grid import Grid
from couplingsite.spreadsheets.rich_text import Run, what_stands
from couplingsite.spreadsheets.sheets import Allowance, Sheet, text_cell

MAX_OPEN_TAGS = 50
MAX_TAG_CHARACTERS = 100_000  # Python's parser takes quadratic time over a tag that never ends

_CHARSET = re.compile(rb"""<meta[^<>]{0,200}charset=["']?([\w-]{1,20})""", re.IGNORECASE)
_CLASS_RULE = re.compile(r"\.([\w-]{1,50})\s{0,20}\{([^{}]{0,2000})\}")
_STRUCK = re.compile(r"line-through(?!:\s*none)", re.IGNORECASE)
_HIDDEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_STRUCK_TAGS, _WITHOUT_END = ("s", "strike", "del"), ("img", "input", "hr", "wbr", "col", "meta", "link")
_NOT_SHOWN = ("script", "style", "comment")  # LibreOffice writes a cell's note as <comment>


def read_web_page(file_name: str, content: bytes, allowance: Allowance) -> Sheet:
    """Its tables stand below one another, as when a spreadsheet opens it."""
    sheet = Sheet(file_name, PurePath(file_name).stem, [])
    allowance.begin_sheet()
    page, text = _Page(Grid(sheet, allowance)), _decoded(content)
    try:
        for at in range(0, len(text), MAX_TAG_CHARACTERS):
            page.feed(text[at : at + MAX_TAG_CHARACTERS])
            if len(page.rawdata) > MAX_TAG_CHARACTERS and not page.is_in_style:
                raise damaged()
    except AssertionError:  # how the parser refuses a declaration that it does not know
        raise damaged() from None
    if page.tables:  # a download that broke off may end in the middle of a figure
        raise damaged()
    return sheet


def _decoded(content: bytes) -> str:
    if declared := _CHARSET.search(content[:4000]):
        with suppress(LookupError, UnicodeError):
            name = codecs.lookup(declared[1].decode()).name
            # Exports often declare Latin-1 and hold UTF-8, which `decode` tells apart.
            if name not in ("iso8859-1", "cp1252", "ascii", "utf-8", "utf-16"):
                return content.decode(name)
    return decode(content)


def _count(text: str | None) -> int:
    return max(int(text), 1) if text and text.isdecimal() and len(text) < 7 else 1


class _Page(HTMLParser):
    def __init__(self, grid: Grid) -> None:
        super().__init__()
        self.grid = grid
        self.classes: dict[str, str] = {}
        self.is_in_style = False
        self.tables = 0
        self.number = self.column = 0
        self.row_style: str | None = None  # None outside a row
        self.cell: dict[str, str | None] = {}
        self.open: list[tuple[str, Run, bool]] = []  # each tag in the cell, its font, and whether it is shown
        self.runs: list[Run] = []
        self.covered: dict[int, int] = {}  # by column, the last row that a cell above reaches into
        self.merged: list[tuple[int, int, int, int]] = []

    def style_of(self, attributes: dict[str, str | None]) -> str:
        of_classes = (self.classes.get(name, "") for name in (attributes.get("class") or "").split()[:10])
        return ";".join(
            [*of_classes, attributes.get("style") or "", "display:none" * ("hidden" in attributes)]
        )

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = dict(attrs)
        self.is_in_style = tag in ("style", "script")
        if tag in ("table", "tr"):
            self.end_row()
            self.tables += tag == "table"
            if tag == "tr":
                self.begin_row(self.style_of(attributes))
        elif tag in ("td", "th"):
            self.begin_cell(attributes)
        elif tag == "br":
            self.add("\n")
        elif self.open and tag not in _WITHOUT_END and len(self.open) < MAX_OPEN_TAGS:
            self.add("\n" * (tag in ("p", "div")))
            (_tag, around, is_shown), style = self.open[-1], self.style_of(attributes)
            is_struck = around.is_struck or tag in _STRUCK_TAGS or bool(_STRUCK.search(style))
            font = Run("", is_struck, around.is_raised or tag == "sup")
            self.open.append((tag, font, is_shown and tag not in _NOT_SHOWN and not _HIDDEN.search(style)))

    def handle_endtag(self, tag: str) -> None:
        self.is_in_style = False
        if tag in ("td", "th"):
            self.end_cell()
        elif tag in ("tr", "table"):
            self.end_row()
            if tag == "table":
                self.end_table()
        elif tag in (names := [each[0] for each in self.open]):
            del self.open[len(names) - 1 - names[::-1].index(tag) :]

    def handle_data(self, data: str) -> None:
        if self.is_in_style:
            self.classes |= dict(_CLASS_RULE.findall(data))
        else:
            self.add(re.sub(r"[ \t\r\n]+", " ", data))

    def add(self, text: str) -> None:
        if text and self.open and self.open[-1][2] and len(self.runs) <= limits.LONG_TEXT_CHARACTERS:
            self.runs.append(self.open[-1][1]._replace(text=text))

    def begin_row(self, style: str) -> None:
        self.number, self.column, self.row_style = self.number + 1, 0, style

    def begin_cell(self, attributes: dict[str, str | None]) -> None:
        self.end_cell()
        if self.row_style is None:
            self.begin_row("")
        while self.covered.get(self.column, 0) >= self.number:
            self.column += 1
        style = self.style_of(attributes)
        if _HIDDEN.search(style):
            self.grid.hide_columns(self.column, self.column)
        self.cell, self.runs = attributes, []
        self.open = [("td", Run("", bool(_STRUCK.search(f"{style};{self.row_style}"))), True)]

    def end_cell(self) -> None:
        if not self.open:
            return
        text, is_struck = what_stands(self.runs)
        self.grid.put(self.column, text_cell(text), is_struck)
        down, across = (_count(self.cell.get(name)) for name in ("rowspan", "colspan"))
        if down > 1 or across > 1:
            columns = range(self.column, min(self.column + across, limits.TABLE_COLUMNS))
            self.grid.allowance.take_cells(len(columns), 0)
            self.merged.append((self.number, self.number + down - 1, self.column, self.column + across - 1))
            self.covered |= dict.fromkeys(columns, self.number + down - 1)
        self.column, self.open = self.column + across, []

    def end_row(self) -> None:
        self.end_cell()
        if self.row_style is not None:
            self.grid.end_row(self.number, bool(_HIDDEN.search(self.row_style)))
        self.row_style = None

    def end_table(self) -> None:
        for area in self.merged:
            self.grid.merge(*area)
        self.tables, self.merged, self.covered = max(self.tables - 1, 0), [], {}
