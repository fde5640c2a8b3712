"""Writing tables so that text stays text, and the same rows always give the same bytes."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from couplingsite.quantities.numbers import write_number
from couplingsite.spreadsheets.sheets import is_dash, text_cell

MAX_LINK_LENGTH = 2_000  # Excel calls a workbook with a longer link damaged

_FORMULA_START = ("=", "+", "-", "@", "\t", "\r")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_FORMULA_WITHOUT_VALUE = re.compile(rb"</f><v ?(?:/>|></v>)")
_WRAPPED = Alignment(vertical="top", wrap_text=True)
_TIMESTAMPS = re.compile(rb"<dcterms:(created|modified)\b.*?</dcterms:\1>")


class Link(NamedTuple):
    text: str
    address: str


class Calculated(NamedTuple):
    """A figure with its decimals. A formula is stored with its value, for viewers that calculate nothing."""

    value: Decimal
    decimals: int
    formula: str = ""


Value = str | float | Decimal | Link | Calculated | None


@dataclass
class Table:
    header: Sequence[str]
    rows: Iterable[Sequence[Value]]
    widths: Sequence[int] = ()  # in characters; by default, those of the headings
    text_columns: Sequence[int] = ()  # formatted as text, so that Excel makes no date of a typed 11.5
    is_for_editing: bool = True  # if not, a cell needs no format of its own, which is much quicker to write
    is_a_document: bool = False  # its texts wrap, and it prints across one page


def _misread_as_plain(text: str) -> bool:
    return is_dash(text) or not isinstance(text_cell(text[:20]), str)


def _is_special(text: str) -> bool:
    bare = text.lstrip("'")
    return (
        bare.lstrip().startswith(_FORMULA_START) or bare.startswith(_FORMULA_START) or _misread_as_plain(bare)
    )


def guarded(text: str) -> str:
    """For a CSV file: with an apostrophe in front, where it would be taken for something else."""
    return f"'{text}" if _is_special(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _is_special(text) else text


def csv_line(values: Sequence[Value]) -> str:
    line = io.StringIO()
    csv.writer(line).writerow([_csv_field(value) for value in values])
    return line.getvalue().removesuffix("\r\n") + "\n"


def csv_bytes(table: Table) -> bytes:
    return (csv_line(table.header) + "".join(map(csv_line, table.rows))).encode("utf-8")


def _csv_field(value: Value) -> str:
    if isinstance(value, Link):
        return value.address
    if isinstance(value, str):
        return guarded(_NOT_IN_XML.sub("�", value))
    if isinstance(value, Calculated):
        value = value.value
    if isinstance(value, Decimal):
        return f"{value:f}"
    return "" if value is None else write_number(value)


def zip_bytes(members: Mapping[str, bytes]) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, member in members.items():
            archive.writestr(zipfile.ZipInfo(name), member, zipfile.ZIP_DEFLATED)  # without today's date
    return content.getvalue()


def workbook_bytes(tables: Mapping[str, Table]) -> bytes:
    workbook = Workbook(write_only=True)
    workbook.properties.creator = None
    formula_values: list[list[Decimal]] = []
    for name, table in tables.items():
        sheet = workbook.create_sheet(name)
        formula_values.append([])
        if table.is_a_document:
            sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
            sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.freeze_panes = "A2"
        for index, width in enumerate(table.widths or [max(12, len(text) + 3) for text in table.header]):
            column = sheet.column_dimensions[get_column_letter(index + 1)]
            column.width = width
            if index in table.text_columns:
                column.number_format = "@"
        headings = [_cell(sheet, heading) for heading in table.header]
        for heading in filter(None, headings):
            heading.font = Font(name="Calibri", size=11, bold=True)
        sheet.append(headings)
        for row in table.rows:
            is_bare = not table.is_for_editing
            cells: list[Any] = [
                each if is_bare and _is_harmless(each) else _cell(sheet, each) for each in row
            ]
            if table.is_a_document:
                for cell in filter(None, cells):
                    cell.alignment = _WRAPPED
            formula_values[-1] += [each.value for each in row if type(each) is Calculated and each.formula]
            sheet.append(cells)
    content = io.BytesIO()
    workbook.save(content)
    with zipfile.ZipFile(content) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["docProps/core.xml"] = _TIMESTAMPS.sub(b"", parts["docProps/core.xml"])
    for number, values in enumerate(formula_values, 1):
        if values:
            name = f"xl/worksheets/sheet{number}.xml"
            parts[name] = _with_values(parts[name], values)
    return zip_bytes(parts)


def _with_values(sheet_xml: bytes, values: list[Decimal]) -> bytes:
    """openpyxl writes a formula or a value, never both."""
    waiting = iter(values)
    return _FORMULA_WITHOUT_VALUE.sub(lambda _: f"</f><v>{next(waiting):f}</v>".encode(), sheet_xml)


def _is_harmless(value: Value) -> bool:
    """A text that openpyxl writes as it is."""
    return (
        isinstance(value, str) and value[:1].isalnum() and "_x" not in value and not _NOT_IN_XML.search(value)
    )


def _cell(sheet: Any, value: Value) -> Any:
    if value is None or value == "":
        return None
    if isinstance(value, Link):
        if len(value.address) > MAX_LINK_LENGTH:
            return _cell(sheet, value.address)
        cell = _cell(sheet, value.text)
        cell.hyperlink, cell.style = value.address, "Hyperlink"
        return cell
    if isinstance(value, Decimal):  # money
        value = Calculated(value, 2)
    if isinstance(value, Calculated):
        cell = WriteOnlyCell(sheet, f"={value.formula}" if value.formula else f"{value.value:f}")
        cell.data_type = "f" if value.formula else "n"
        cell.number_format = f"#,##0.{'0' * value.decimals}".removesuffix(".")
        return cell
    if not isinstance(value, str):
        cell = WriteOnlyCell(sheet, repr(value))  # openpyxl would round to 16 digits
        cell.data_type = "n"
        return cell
    cell = WriteOnlyCell(sheet, _LIKE_AN_ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("�", value)))
    cell.data_type, cell.number_format = "s", "@"
    if _is_special(value):
        cell.quotePrefix = True  # what a typed apostrophe becomes: it shows only while the cell is edited
    return cell
