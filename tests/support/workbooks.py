"""One description of a sheet as people format it, saved in each kind of workbook."""

import io
import re
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

import xlwt
from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter, range_boundaries

from couplingsite.spreadsheets.writer import zip_bytes


class Styled(NamedTuple):
    value: object
    number_format: str = "General"
    shown: str = ""
    struck: bool = False


def with_unit(value, unit):
    return Styled(value, f'0.0 "{unit}"', f"{value:.1f} {unit}")


def struck(*values):
    return [Styled(value, struck=True) for value in values]


@dataclass
class Page:
    rows: list
    name: str = "List"
    hidden: bool = False
    hidden_rows: set = field(default_factory=set)  # from 1
    hidden_columns: set = field(default_factory=set)  # from 0
    merged: tuple = ()

    def cells(self):
        for number, row in enumerate(self.rows, 1):
            for column, cell in enumerate(row):
                if cell not in (None, ""):
                    yield number, column, cell if isinstance(cell, Styled) else Styled(cell)


def _saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _is_formula(value):
    return isinstance(value, str) and value.startswith("=")


def xlsx(*pages):
    book = Workbook()
    book.remove(book.active)
    for page in pages:
        sheet = book.create_sheet(page.name)
        sheet.sheet_state = "hidden" if page.hidden else "visible"
        for number, column, cell in page.cells():
            target = sheet.cell(number, column + 1, cell.value)
            target.number_format, target.font = cell.number_format, Font(strike=cell.struck)
        for number in page.hidden_rows:
            sheet.row_dimensions[number].hidden = True
        for column in page.hidden_columns:
            sheet.column_dimensions[get_column_letter(column + 1)].hidden = True
        for area in page.merged:
            sheet.merge_cells(area)
    return _saved(book)


def xls(*pages):
    book = xlwt.Workbook(style_compression=2)
    for page in pages:
        sheet = book.add_sheet(page.name, cell_overwrite_ok=True)
        sheet.visibility = int(page.hidden)
        for area in page.merged:
            left, top, right, bottom = range_boundaries(area)
            sheet.merge(top - 1, bottom - 1, left - 1, right - 1)
        for number, column, cell in page.cells():
            style = xlwt.easyxf(f"font: struck_out {cell.struck:d}", cell.number_format)
            value = xlwt.Formula(cell.value[1:]) if _is_formula(cell.value) else cell.value
            sheet.write(number - 1, column, value, style)
        for number in page.hidden_rows:
            sheet.row(number - 1).hidden = True
        for column in page.hidden_columns:
            sheet.col(column).hidden = True
    return _saved(book)


def _ods_cell(cell, span):
    if cell is None:
        return "<table:table-cell/>"
    start = f"<table:table-cell{span}" + ' table:style-name="struck"' * cell.struck
    if _is_formula(cell.value):
        return f"{start} table:formula={quoteattr('of:' + cell.value)}/>"
    if isinstance(cell.value, str):
        kind = 'office:value-type="string"'
    else:
        name = "percentage" if "%" in cell.number_format else "float"
        kind = f'office:value-type="{name}" office:value="{cell.value!r}"'
    lines = escape(cell.shown or str(cell.value)).split("\n")
    return f"{start} {kind}>{''.join(f'<text:p>{line}</text:p>' for line in lines)}</table:table-cell>"


def _ods_table(page):
    cells = {(number, column): cell for number, column, cell in page.cells()}
    spans = {
        (top, left - 1): f' table:number-rows-spanned="{bottom - top + 1}"'
        f' table:number-columns-spanned="{right - left + 1}"'
        for left, top, right, bottom in map(range_boundaries, page.merged)
    }
    columns, collapsed = range(max(map(len, page.rows))), ' table:visibility="collapse"'
    xml = f"<table:table table:name={quoteattr(page.name)}" + ' table:style-name="hidden"' * page.hidden + ">"
    xml += "".join(f"<table:table-column{collapsed * (each in page.hidden_columns)}/>" for each in columns)
    for number in range(1, len(page.rows) + 1):
        xml += f"<table:table-row{collapsed * (number in page.hidden_rows)}>"
        xml += "".join(_ods_cell(cells.get((number, at)), spans.get((number, at), "")) for at in columns)
        xml += '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'
    rest = '<table:table-row table:number-rows-repeated="1048000"><table:table-cell/></table:table-row>'
    return f"{xml}{rest}</table:table>"


def ods_of(tables):
    body = (
        '<office:automatic-styles><style:style style:name="struck">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style>'
        '<style:style style:name="hidden"><style:table-properties table:display="false"/></style:style>'
        f"</office:automatic-styles><office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in sorted(set(re.findall(r"<(\w+):", body)))
    )
    content = f"<office:document-content {spaces}>{body}</office:document-content>"
    return zip_bytes(
        {"mimetype": b"application/vnd.oasis.opendocument.spreadsheet", "content.xml": content.encode()}
    )


def ods(*pages):
    return ods_of("".join(map(_ods_table, pages)))


FORMATS = (xlsx, xls, ods)
