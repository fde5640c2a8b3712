"""From an uploaded file to the rows of a motor list, and what there is to say about its columns."""

from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from couplingsite import limits
from couplingsite.quantities.numbers import DecimalMark, quoted
from couplingsite.spreadsheets.reader import File
from couplingsite.spreadsheets.remarks import about_code_page, about_passed_rows
from couplingsite.spreadsheets.sheets import Row, proven_marks
from couplingsite.tables.notes import Kind, Note
from couplingsite.tables.reader import read_table
from couplingsite.tables.vocabulary import Column
from selection.motor_lists.cells import RowReader
from selection.motor_lists.columns import DriveColumns
from selection.motor_lists.heading_words import vocabulary
from selection.motor_lists.meanings import POWERS, SPEEDS
from selection.rows.snapshot import Snapshot

WHY_UNUSED = (Kind.ONLY_A_LETTER, Kind.CELLS_DO_NOT_FIT, Kind.RIVALS, Kind.UNKNOWN_UNIT)


@dataclass
class Observed:
    """What the sheet showed besides its cells. It is stored as JSON."""

    set_aside: list[tuple[int, str]] = field(default_factory=list)  # the row's number, and why
    passed_rows: list[int] = field(default_factory=list)
    hidden_columns: list[int] = field(default_factory=list)
    unit_columns: list[int] = field(default_factory=list)
    guessed_code_page: str = ""
    column_notes: list[Note] = field(default_factory=list)

    def notes(self, *kinds: Kind) -> list[Note]:
        return [note for note in map(Note.from_json, self.column_notes) if note.kind in kinds]

    def units_in_doubt(self, columns: list[Column]) -> list[int]:
        """The columns that name no unit, while a title names another than theirs."""
        return [
            note.columns[0] for note in self.notes(Kind.UNIT_ELSEWHERE) if not columns[note.columns[0]].unit
        ]


@dataclass
class MotorTable:
    headings: list[str]
    columns: list[Column]
    rows: list[Row]
    other_sheets: list[str]
    observed: Observed = field(default_factory=Observed)


def read_motor_table(file: File, snapshot: Snapshot, sheet_name: str = "", code_page: str = "") -> MotorTable:
    """Of several sheets, the visible one with the most known headings, unless one is named."""
    known = RowReader([], [], None, snapshot).knowing_choices()
    table = read_table(
        file, known, most_rows=limits.MOTOR_LIST_ROWS, sheet_name=sheet_name, code_page=code_page
    )
    DriveColumns(table, snapshot).complete()
    observed = Observed(
        [(row.number, why.value) for row in table.rows if (why := table.sheet.set_aside.get(row.number))],
        [number for note in table.noted(Kind.PASSED_ROWS) for number in note.rows],
        [note.columns[0] for note in table.noted(Kind.HIDDEN_COLUMN)],
        [note.columns[0] for note in table.noted(Kind.UNIT_COLUMN)],
        table.sheet.guessed_code_page,
        list(table.noted(*WHY_UNUSED, Kind.UNIT_ELSEWHERE)),
    )
    other_sheets = [note.detail for note in table.noted(Kind.OTHER_SHEET)]
    return MotorTable(table.headings, table.columns, table.rows, other_sheets, observed)


def proven_mark(rows: list[Row], columns: list[Column]) -> DecimalMark | None:
    figures = [index for index, column in enumerate(columns) if vocabulary().is_figure(column.name)]
    marks = proven_marks(row.cells[index] for row in rows for index in figures)
    return marks.pop() if len(marks) == 1 else None


def column_faults(headings: list[str], columns: list[Column]) -> list[str]:
    """Why no row could be sized with these columns."""
    faults = []
    for heading, (name, unit) in zip(headings, columns, strict=True):
        if vocabulary().unit_symbol(name, unit) is None:
            units = ", ".join(filter(None, vocabulary().units_for(name))) or "–"
            fault = _("“%(heading)s”: “%(unit)s” is not a unit for this figure. Use one of: %(units)s.")
            faults.append(fault % {"heading": quoted(heading), "unit": quoted(unit), "units": units})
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
    in_doubt = observed.units_in_doubt(columns)
    notes = [
        note.message(headings) for note in observed.notes(Kind.UNIT_ELSEWHERE) if note.columns[0] in in_doubt
    ]
    explained, others = {note.columns[-1]: note for note in observed.notes(*WHY_UNUSED)}, []
    for index, (heading, (name, unit)) in enumerate(zip(headings, columns, strict=True)):
        named = {"heading": quoted(heading)}
        if name.endswith("_mm") and unit == "in" and not vocabulary().heading_unit(heading, name):
            notes.append(_("The column “%(heading)s” names no unit, and is read in inches.") % named)
        elif heading and not name and index in observed.hidden_columns:
            notes.append(_("The column “%(heading)s” is hidden, and is not used.") % named)
        elif not name and index in explained and _is_worth_explaining(explained[index], heading):
            notes.append(explained[index].message(headings))
        elif heading and not name and index not in observed.unit_columns:
            if (similar := vocabulary().similar_name(heading)) and all(
                similar != other.name for other in columns
            ):
                hint = _("Did you mean %(name)s?") % {"name": similar}
                notes.append(f"{_not_used([heading])} {hint}")
            else:
                others.append(heading)
    return [*notes, _not_used(others)] if others else notes


def _is_worth_explaining(note: Note, heading: str) -> bool:
    """That “Maker” holds no maker of couplings is no news."""
    return note.kind is not Kind.CELLS_DO_NOT_FIT or vocabulary().guess(heading).matters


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
