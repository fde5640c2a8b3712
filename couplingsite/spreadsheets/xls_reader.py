"""The cells of a workbook in Excel's format of 1997 to 2003, read by xlrd."""

import io
import struct
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import xlrd
from django.utils.translation import gettext as _
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from xlrd.compdoc import CompDoc

from couplingsite import limits
from couplingsite.spreadsheets.archives import damaged
from couplingsite.spreadsheets.grid import Grid
from couplingsite.spreadsheets.number_formats import formatted_cell
from couplingsite.spreadsheets.rich_text import Run, what_stands
from couplingsite.spreadsheets.sheets import (
    Allowance,
    Cell,
    FileError,
    Flaw,
    Sheet,
    Unreadable,
    text_cell,
    tidy,
    too_much_content,
)

# The kinds of record, as [MS-XLS] numbers them.
_BEGIN, _PASSWORD, _FORMULA, _SHEET = 0x809, 0x2F, 0x06, 0x85
_ONE_CELL = {_FORMULA, 0xD6, 0xFD, 0x201, 0x203, 0x204, 0x205, 0x27E}
_SEVERAL_CELLS = {0xBD, 0xBE}
_RAISED = 1
_NO_RESULT = b"\x03\x00\x00\x00\x00\x00\xff\xff"
_EMPTY_TEXT_TOKEN = b"\x17\x00"

Place = tuple[int, int, int]  # where the sheet begins in the stream, row, column


def read_old_workbook(file_name: str, content: bytes, allowance: Allowance) -> list[Sheet]:
    try:
        stream = _workbook_stream(content)
        uncalculated = _survey(stream)
        book = xlrd.open_workbook(
            file_contents=stream,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
        )
        sheets = []
        for index in range(book.nsheets):
            source = book.sheet_by_index(index)
            sheets.append(Sheet(file_name, tidy(source.name), [], is_hidden=bool(source.visibility)))
            allowance.begin_sheet()
            _fill(Grid(sheets[-1], allowance), source, uncalculated)
            book.unload_sheet(index)
    except FileError:
        raise
    except Exception:  # xlrd meets a damaged file with whichever exception comes first
        raise FileError(
            _("This is a damaged old .xls file, or no workbook. Save it again as .xlsx.")
        ) from None
    return sheets


def _has_password() -> FileError:
    return FileError(_("The workbook has a password. Save it without one."))


def _workbook_stream(content: bytes) -> bytes:
    document = CompDoc(content, logfile=io.StringIO())
    entries = {entry.name.lower(): entry for entry in document.dirlist}
    if "encryptedpackage" in entries:
        raise _has_password()
    entry = entries.get("workbook") or entries["book"]
    if entry.tot_size < document.min_size_std_stream:  # xlrd would follow a circle of short sectors for ever
        sector, seen = entry.first_SID, set()
        while sector >= 0:
            if sector in seen:
                raise damaged()
            seen.add(sector)
            sector = document.SSAT[sector]
    memory, start, length = document.locate_named_stream(entry.name)
    return bytes(memory[start : start + length])


def _records(stream: bytes) -> Iterator[tuple[int, int, bytes]]:
    at = 0
    while at + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, at)
        yield at, kind, stream[at + 4 : at + 4 + length]
        at += 4 + length


def _survey(stream: bytes) -> set[Place]:
    """Refuse what is too large before xlrd fills its gaps. Gives the formulas that have no result."""
    widths: dict[tuple[int, int], int] = {}
    heights: dict[int, int] = {}
    sheet_starts: list[int] = []
    empty_formulas, was_calculated, sheet = set(), False, 0
    for at, kind, data in _records(stream):
        if kind == _BEGIN:
            sheet = at if at in sheet_starts else sheet  # a chart inside a sheet begins in the same way
        elif kind == _PASSWORD:
            raise _has_password()
        elif kind == _SHEET:
            if (start := int.from_bytes(data[:4], "little")) in sheet_starts or len(sheet_starts) > 2_000:
                raise damaged()
            sheet_starts.append(start)
        elif kind in _ONE_CELL or kind in _SEVERAL_CELLS:
            row, column = struct.unpack_from("<HH", data)
            last = column if kind in _ONE_CELL else int.from_bytes(data[-2:], "little")
            widths[sheet, row] = max(widths.get((sheet, row), 0), last + 1)
            heights[sheet] = max(heights.get(sheet, 0), row + 1)
            if kind == _FORMULA and data[6:14] != _NO_RESULT:
                was_calculated = True
            elif kind == _FORMULA and _EMPTY_TEXT_TOKEN not in data[22:] and data[22:23] != b"\x01":
                empty_formulas.add((sheet, row, column))
    if sum(widths.values()) + sum(heights.values()) > limits.TABLE_CELLS:
        raise too_much_content()
    return set() if was_calculated else empty_formulas


def _fill(grid: Grid, source: Any, uncalculated: set[Place]) -> None:
    start = source.book._sh_abs_posn[source.number]
    for row in range(source.nrows):
        for column, kind in enumerate(source.row_types(row)):
            if (start, row, column) in uncalculated:
                grid.put(column, Unreadable(Flaw.UNCALCULATED, "=…"))
            elif kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                grid.put(column, *_cell(source, row, column))
        about = source.rowinfo_map.get(row)
        grid.end_row(row + 1, is_hidden=bool(about and about.hidden))
    for column, about in source.colinfo_map.items():
        if about.hidden:
            grid.hide_columns(column, column)
    for top, below, left, beyond in source.merged_cells:
        grid.merge(top + 1, below, left, beyond - 1)


def _cell(source: Any, row: int, column: int) -> tuple[Cell, bool]:
    """With whether it is struck through."""
    book, kind, value = source.book, source.cell_type(row, column), source.cell_value(row, column)
    style = book.xf_list[source.cell_xf_index(row, column)]
    is_struck = bool(book.font_list[style.font_index].struck_out)
    if kind == xlrd.XL_CELL_TEXT:
        fonts = [(0, style.font_index), *source.rich_text_runlist_map.get((row, column), ()), (None, None)]
        runs = [
            Run(
                value[at:end],
                bool(book.font_list[font].struck_out),
                book.font_list[font].escapement == _RAISED,
            )
            for (at, font), (end, _next) in pairwise(fonts)
        ]
        text, is_struck = what_stands(runs)
        return text_cell(text), is_struck
    if kind == xlrd.XL_CELL_BOOLEAN:
        return ("TRUE" if value else "FALSE"), is_struck
    if kind == xlrd.XL_CELL_ERROR:
        return Unreadable(Flaw.ERROR, xlrd.error_text_from_code.get(value, "#N/A")), is_struck
    known = book.format_map.get(style.format_key)
    code = (known and known.format_str) or ("yyyy" if kind == xlrd.XL_CELL_DATE else "")
    return formatted_cell(float(value), code, MAC_EPOCH if book.datemode else WINDOWS_EPOCH), is_struck
