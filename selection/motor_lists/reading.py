"""From an uploaded table to the rows of a motor list, and a first guess at what its columns are."""

import re
from dataclasses import dataclass

from django.utils.translation import gettext as _

from couplingsite import limits
from couplingsite.quantities.numbers import DecimalMark, quoted
from couplingsite.quantities.units import unit_symbols
from couplingsite.spreadsheets.reader import File, read_sheets
from couplingsite.spreadsheets.sheets import (
    HEADER_SEARCH_ROWS,
    IGNORED,
    Allowance,
    Cell,
    FileError,
    Flaw,
    Row,
    Sheet,
    Unreadable,
    as_text,
    count_headings,
    find_header,
    is_dash,
    overflowing_rows,
    proven_marks,
    too_many_rows,
)
from selection.forms.steps import FIELDS_AND_CELLS
from selection.motor_lists.headings import (
    TAG,
    Column,
    is_figure,
    is_heading,
    recognise,
    similar_name,
    tag_rank,
    unit_symbol,
)
from selection.snapshot import Snapshot

SPARE_ROWS = 1_000  # for titles, and for the other sheets of a workbook

# Neither PostgreSQL nor a workbook can hold these.
_UNSTORABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


@dataclass
class MotorTable:
    headings: list[str]
    columns: list[Column]
    rows: list[Row]
    other_sheets: list[str]


def read_motor_table(file: File, snapshot: Snapshot, sheet_name: str = "") -> MotorTable:
    """Of several sheets, the one with the most known headings, unless one is named."""
    allowance = Allowance(limits.MOTOR_LIST_ROWS, SPARE_ROWS)
    sheets = [
        sheet
        for sheet in read_sheets(file, is_heading, allowance)
        if sheet.rows and sheet.name[:1] != IGNORED
    ]
    wanted = [sheet for sheet in sheets if sheet_name.casefold() in ("", sheet.name.casefold())]
    if sheets and not wanted:
        names = {"name": quoted(sheet_name), "names": ", ".join(sheet.label for sheet in sheets)}
        raise FileError(_("There is no sheet “%(name)s”. The file has: %(names)s.") % names)
    if not wanted:
        raise FileError(_("%(file)s is empty.") % {"file": file.name})
    sheet = max(wanted, key=_known_headings)
    start = _header_index(sheet)
    header = sheet.rows[start]
    rows = [row for row in sheet.rows[start + 1 :] if row.cells != header.cells]
    headings = [_storable_text(as_text(cell))[:100] for cell in header.cells]
    columns = _guess_columns(headings, rows, snapshot)
    if rows and (with_units := _with_units_of(rows[0], columns)):
        columns, rows = with_units, rows[1:]
    if not rows:
        raise FileError(_("%(file)s has no rows below its headings.") % {"file": file.name})
    if len(rows) > limits.MOTOR_LIST_ROWS:
        raise FileError(f"{file.name}: {too_many_rows(limits.MOTOR_LIST_ROWS)}")
    # In a workbook a note beside the table shifts nothing. In a CSV file it may be a split figure.
    shifted = overflowing_rows(sheet, header, rows) if sheet.separator else {}
    rows = [_fitted(row, len(headings), shifted.get(row.number)) for row in rows]
    return MotorTable(headings, columns, rows, [other.label for other in sheets if other is not sheet])


def _known_headings(sheet: Sheet) -> int:
    return max(count_headings(row.cells, is_heading) for row in sheet.rows[:HEADER_SEARCH_ROWS])


def _header_index(sheet: Sheet) -> int:
    """With hardly a known heading, the first of the fullest rows: the preview lets the user name them."""
    if _known_headings(sheet) > 1:
        return find_header(sheet.rows, is_heading) or 0
    filled = [sum(cell != "" for cell in row.cells) for row in sheet.rows[:HEADER_SEARCH_ROWS]]
    return filled.index(max(filled))


def _guess_columns(headings: list[str], rows: list[Row], snapshot: Snapshot) -> list[Column]:
    columns = [recognise(heading) for heading in headings]
    for index, column in enumerate(columns):
        # More often than the page's key of an IEC motor, "Motor" heads a name or a type.
        if column.name == "motor" and not any(row.cell(index) in snapshot.motors for row in rows):
            columns[index] = Column(TAG)
    tags = [index for index, column in enumerate(columns) if column.name == TAG]
    for index in sorted(tags, key=lambda index: tag_rank(headings[index]))[1:]:
        columns[index] = Column()
    return columns


def _with_units_of(row: Row, columns: list[Column]) -> list[Column] | None:
    """The columns with their units, if this is a row of units below the headings."""
    texts = [as_text(row.cell(index)).strip("[]() ") for index in range(len(columns))]
    units = {index: text for index, text in enumerate(texts) if text and is_figure(columns[index].name)}
    units = {index: text for index, text in units.items() if not is_dash(text)}
    if not any(unit_symbol(columns[index].name, text) for index, text in units.items()):
        return None
    if any(re.match(r"[-+.,]?\d(?!/[a-z])", text) for text in units.values()):
        return None
    return [Column(column.name, units.get(index, column.unit)) for index, column in enumerate(columns)]


def _storable_text(text: str) -> str:
    return _UNSTORABLE.sub("�", text)


def _storable(cell: Cell) -> Cell:
    if isinstance(cell, Unreadable):
        return Unreadable(cell.flaw, _storable_text(cell.shown))
    return _storable_text(cell) if isinstance(cell, str) else cell


def _fitted(row: Row, width: int, stray_column: str | None) -> Row:
    """As wide as the header. One more cell marks a row that had too many."""
    cells = [_storable(row.cell(index)) for index in range(width)]
    return Row(row.number, [*cells, Unreadable(Flaw.NO_HEADING, stray_column)] if stray_column else cells)


def proven_mark(rows: list[Row], columns: list[Column]) -> DecimalMark | None:
    figures = [index for index, column in enumerate(columns) if is_figure(column.name)]
    marks = proven_marks(row.cells[index] for row in rows for index in figures)
    return marks.pop() if len(marks) == 1 else None


def column_faults(headings: list[str], columns: list[Column]) -> list[str]:
    """Why no row could be sized with these columns."""
    faults = []
    first: dict[str, int] = {}
    for index, (name, unit) in enumerate(columns):
        heading = quoted(headings[index])
        if name and first.setdefault(name, index) != index:
            pair = {"first": quoted(headings[first[name]]), "second": heading, "name": name}
            faults.append(_("“%(first)s” and “%(second)s” both give %(name)s. Use only one.") % pair)
        if unit_symbol(name, unit) is None:
            units = ", ".join(unit_symbols(FIELDS_AND_CELLS[name].quantity)) or "–"
            fault = _("“%(heading)s”: “%(unit)s” is not a unit for this figure. Use one of: %(units)s.")
            faults.append(fault % {"heading": heading, "unit": quoted(unit), "units": units})
    if not first.keys() & {"power_kw", "drive_torque_nm", "motor"}:
        faults.append(_("No column gives the power (power_kw) or the torque (drive_torque_nm)."))
    if not first.keys() & {"speed_rpm", "motor"}:
        faults.append(_("No column gives the speed (speed_rpm)."))
    return faults


def unused_notes(headings: list[str], columns: list[Column], other_sheets: list[str]) -> list[str]:
    """What of the file does not count, so that a misspelt column is never dropped in silence."""
    notes = []
    for heading, column in zip(headings, columns, strict=True):
        if heading and not column.name:
            note = _("The column “%(heading)s” is not used.") % {"heading": quoted(heading)}
            if (similar := similar_name(heading)) and all(similar != other.name for other in columns):
                note += " " + _("Did you mean %(name)s?") % {"name": similar}
            notes.append(note)
    return notes + [_("The sheet “%(name)s” is not used.") % {"name": name} for name in other_sheets]
