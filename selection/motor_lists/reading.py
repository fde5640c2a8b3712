"""From an uploaded table to the rows of a motor list, and a first guess at what its columns are."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from couplingsite import limits
from couplingsite.quantities.numbers import DecimalMark, quoted
from couplingsite.spreadsheets.reader import File, read_sheets
from couplingsite.spreadsheets.remarks import about_code_page, about_passed_rows
from couplingsite.spreadsheets.sheets import (
    IGNORED,
    Allowance,
    Cell,
    FileError,
    Flaw,
    Formatted,
    Row,
    Sheet,
    Unreadable,
    as_shown,
    overflowing_rows,
    proven_marks,
    too_many_columns,
    too_many_rows,
)
from selection.motor_lists.cells import is_blank
from selection.motor_lists.columns import ColumnGuesser, join_unit_columns
from selection.motor_lists.headings import (
    Column,
    heading_unit,
    is_figure,
    is_heading,
    similar_name,
    unit_symbol,
    units_for,
)
from selection.motor_lists.sections import (
    POWERS,
    SPEEDS,
    as_one_table,
    first_header,
    merit,
    sections_of,
    sums_and_titles,
)
from selection.snapshot import Snapshot

SPARE_ROWS = 1_000  # for titles, and for the other sheets of a workbook

# Neither PostgreSQL nor a workbook can hold these.
_UNSTORABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


@dataclass
class Observed:
    """What the sheet showed besides its cells. It is stored as JSON."""

    set_aside: list[tuple[int, str]] = field(default_factory=list)  # the row's number, and why
    passed_rows: list[int] = field(default_factory=list)
    hidden_columns: list[int] = field(default_factory=list)
    unit_columns: list[int] = field(default_factory=list)
    guessed_code_page: str = ""


@dataclass
class MotorTable:
    headings: list[str]
    columns: list[Column]
    rows: list[Row]
    other_sheets: list[str]
    observed: Observed = field(default_factory=Observed)


def read_motor_table(file: File, snapshot: Snapshot, sheet_name: str = "", code_page: str = "") -> MotorTable:
    """Of several sheets, the visible one with the most known headings, unless one is named."""
    allowance = Allowance(limits.MOTOR_LIST_ROWS, SPARE_ROWS)
    sheets = [
        sheet
        for sheet in read_sheets(file, is_heading, allowance, code_page)
        if sheet.rows and sheet.name[:1] != IGNORED
    ]
    sheet = _chosen_sheet(file, sheets, sheet_name)
    headings, rows, hidden = _table(sheet)
    unit_columns = join_unit_columns(headings, rows)
    passed = sums_and_titles(rows, headings)
    rows = [row for row in rows if row.number not in passed]
    if not rows:
        raise FileError(_("%(file)s has no rows below its headings.") % {"file": file.name})
    if len(rows) > limits.MOTOR_LIST_ROWS:
        raise FileError(f"{file.name}: {too_many_rows(limits.MOTOR_LIST_ROWS)}")
    columns = ColumnGuesser(headings, rows, snapshot, hidden | unit_columns).columns()
    set_aside = [(row.number, why.value) for row in rows if (why := sheet.set_aside.get(row.number))]
    observed = Observed(
        set_aside, sorted(passed), sorted(hidden), sorted(unit_columns), sheet.guessed_code_page
    )
    return MotorTable(
        headings, columns, rows, [other.label for other in sheets if other is not sheet], observed
    )


def _chosen_sheet(file: File, sheets: list[Sheet], name: str) -> Sheet:
    if not sheets:
        raise FileError(_("%(file)s is empty.") % {"file": file.name})
    named = [sheet for sheet in sheets if sheet.name.casefold() == name.casefold()]
    wanted = named if name else [sheet for sheet in sheets if not sheet.is_hidden]
    if not wanted:
        cause = (
            _("There is no sheet “%(name)s”. The file has: %(names)s.")
            if name
            else _("Only hidden sheets hold anything. To read one, name it: %(names)s.")
        )
        raise FileError(cause % {"name": quoted(name), "names": ", ".join(sheet.label for sheet in sheets)})
    return max(wanted, key=lambda sheet: merit(first_header(sheet)[0]))


def _table(sheet: Sheet) -> tuple[list[str], list[Row], set[int]]:
    """The headings, the rows, and which columns are hidden."""
    headings, sections = as_one_table([each for each in sections_of(sheet) if each.rows])
    if len(headings) > limits.TABLE_COLUMNS:
        raise too_many_columns()
    rows, hidden = [], set()
    for section, places in sections:
        hidden |= {place for index, place in enumerate(places) if index in sheet.hidden_columns}
        # In a workbook a note beside the table shifts nothing. In a CSV file it may be a split figure.
        header = Row(0, [text or IGNORED for text in section.headings])  # an unnamed column shifts nothing
        shifted = overflowing_rows(sheet, header, section.rows) if sheet.separator else {}
        for row in section.rows:
            cells: list[Cell] = [""] * len(headings)
            for place, cell in zip(places, row.cells, strict=False):
                cells[place] = _storable(cell)
            if stray_column := shifted.get(row.number):  # one more cell marks it
                cells.append(Unreadable(Flaw.NO_HEADING, stray_column))
            rows.append(Row(row.number, cells))
    return [_storable_text(" ".join(heading.split()))[:100] for heading in headings], rows, hidden


def _storable_text(text: str) -> str:
    return _UNSTORABLE.sub("�", text)


def _storable(cell: Cell) -> Cell:
    if isinstance(cell, Unreadable):
        return Unreadable(cell.flaw, _storable_text(cell.shown))
    if isinstance(cell, Formatted):
        return Formatted(cell, _storable_text(cell.text))
    return _storable_text(cell) if isinstance(cell, str) else cell


def proven_mark(rows: list[Row], columns: list[Column]) -> DecimalMark | None:
    figures = [index for index, column in enumerate(columns) if is_figure(column.name)]
    marks = proven_marks(row.cells[index] for row in rows for index in figures)
    return marks.pop() if len(marks) == 1 else None


def _mostly_differ(rows: Sequence[Row], first: int, second: int) -> bool:
    pairs = [(row.cells[first], row.cells[second]) for row in rows]
    differ = [
        as_shown(one) != as_shown(other) for one, other in pairs if not (is_blank(one) or is_blank(other))
    ]
    return not rows or 2 * sum(differ) > len(differ)


def column_faults(headings: list[str], columns: list[Column], rows: Sequence[Row] = ()) -> list[str]:
    """Why no row could be sized with these columns. Two for one input may agree, or take turns."""
    faults = []
    first: dict[tuple[str, str | None], int] = {}
    for index, (name, unit) in enumerate(columns):
        heading, symbol = quoted(headings[index]), unit_symbol(name, unit)
        twin = first.setdefault((name, symbol), index)
        if name and twin != index and _mostly_differ(rows, twin, index):
            pair = {"first": quoted(headings[twin]), "second": heading, "name": name}
            faults.append(_("“%(first)s” and “%(second)s” both give %(name)s. Use only one.") % pair)
        if symbol is None:
            units = ", ".join(filter(None, units_for(name))) or "–"
            fault = _("“%(heading)s”: “%(unit)s” is not a unit for this figure. Use one of: %(units)s.")
            faults.append(fault % {"heading": heading, "unit": quoted(unit), "units": units})
    names = {column.name for column in columns}
    if not names & POWERS:
        faults.append(_("No column gives the power (power_kw) or the torque (drive_torque_nm)."))
    if not names & SPEEDS:
        faults.append(_("No column gives the speed (speed_rpm) or the number of poles (poles)."))
    return faults


def unused_notes(
    headings: list[str], columns: list[Column], other_sheets: list[str], observed: Observed | None = None
) -> list[str]:
    """What of the file does not count or was guessed, so that nothing is dropped in silence."""
    observed = observed or Observed()
    return _file_notes(other_sheets, observed) + _column_notes(headings, columns, observed)


def _column_notes(headings: list[str], columns: list[Column], observed: Observed) -> list[str]:
    notes, others = [], []
    for index, (heading, (name, unit)) in enumerate(zip(headings, columns, strict=True)):
        named = {"heading": quoted(heading)}
        if name.endswith("_shaft_mm") and unit == "in" and not heading_unit(heading, name):
            notes.append(_("The column “%(heading)s” names no unit, and is read in inches.") % named)
        elif heading and not name and index in observed.hidden_columns:
            notes.append(_("The column “%(heading)s” is hidden, and is not used.") % named)
        elif heading and not name and index not in observed.unit_columns:
            if (similar := similar_name(heading)) and all(similar != other.name for other in columns):
                hint = _("Did you mean %(name)s?") % {"name": similar}
                notes.append(f"{_not_used([heading])} {hint}")
            else:
                others.append(heading)
    return [*notes, _not_used(others)] if others else notes


def _not_used(headings: list[str]) -> str:
    if len(headings) == 1:
        return _("The column “%(heading)s” is not used.") % {"heading": quoted(headings[0])}
    return _("These columns are not used: %(headings)s.") % {"headings": "; ".join(map(quoted, headings))}


def _file_notes(other_sheets: list[str], observed: Observed) -> list[str]:
    notes = [_("The sheet “%(name)s” is not used.") % {"name": name} for name in other_sheets]
    if observed.passed_rows:
        notes.append(about_passed_rows(observed.passed_rows))
    if observed.guessed_code_page:
        notes.append(about_code_page(observed.guessed_code_page))
    return notes
