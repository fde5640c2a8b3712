"""Which table of the catalogue a sheet holds, and which field each of its columns is."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache

from django.utils.translation import gettext as _

from catalogue.exchange.cells import Notation, is_figure
from catalogue.exchange.findings import Findings
from catalogue.exchange.headings import table_vocabulary
from catalogue.models import TABLES, CatalogueRow, Misalignment
from couplingsite.quantities.numbers import DecimalMark, quoted
from couplingsite.spreadsheets.remarks import about_set_aside_rows
from couplingsite.spreadsheets.sheets import (
    IGNORED,
    FileError,
    Row,
    Sheet,
    as_text,
    find_header,
    overflowing_rows,
    plain_name,
    proven_marks,
    spellings,
)
from couplingsite.tables.notes import Kind, Note
from couplingsite.tables.reader import table_of
from couplingsite.tables.table import Header, Table
from couplingsite.tables.vocabulary import Column, Rank

FORMAT_TABLE, FORMAT_COLUMN, FORMAT_VERSION = "format", "format_version", 3
VERSION_COLUMN = "#exported"  # tells which version of its row an export held
# The only part of a key that a maker's table may lack altogether.
MAY_BE_LEFT_OUT: dict[type[CatalogueRow], str] = {Misalignment: "speed_rpm"}


@dataclass
class Layout:
    sheet: Sheet
    model: type[CatalogueRow]
    header: Row
    columns: dict[str, int]  # field name -> index in a row
    rows: list[Row]
    # Each by the row's number:
    overflowing: dict[int, str] = field(default_factory=dict)  # the letter of a column without a heading
    cut_off: dict[int, str] = field(default_factory=dict)  # the first field that a short line lacks
    versions: dict[int, str] = field(default_factory=dict)
    is_exported: bool = False


@cache
def _fields(model: type[CatalogueRow]) -> dict[str, str]:
    """By each plain spelling of a name or a label."""
    meanings = table_vocabulary(model).meanings.values()
    return {plain_name(text): each.name for each in meanings for text in each.labels}


@cache
def _tables() -> dict[str, str]:
    return {
        text: name
        for name, model in TABLES.items()
        for text in spellings(name, model._meta.verbose_name_plural)
    }


def is_heading(text: str) -> bool:
    name = plain_name(text)
    return _is_version_heading(text) or any(name in _fields(model) for model in TABLES.values())


def _is_version_heading(text: str) -> bool:
    return plain_name(text) == plain_name(FORMAT_COLUMN)


def lay_out(sheets: list[Sheet], findings: Findings) -> dict[str, Layout]:
    """By table name. A sheet that cannot be understood is reported and left out."""
    layouts: dict[str, Layout] = {}
    seen: dict[str, Sheet] = {}
    for sheet in sheets:
        if not sheet.rows:
            findings.remark(sheet, _("Not imported, as it is empty."))
        elif plain_name(sheet.name) == FORMAT_TABLE:
            _check_version(sheet, findings)
        elif sheet.is_hidden:
            findings.remark(sheet, _("Not imported, as it is hidden."))
        elif not sheet.name.startswith(IGNORED) and (table := _table_of(sheet, findings)):
            if (first := seen.setdefault(table, sheet)) is not sheet:
                cause = _("The table %(table)s is already given by %(sheet)s. Keep only one of them.")
                findings.refuse(sheet, cause % {"table": table, "sheet": first.label})
            elif layout := _layout(sheet, TABLES[table], findings):
                layouts[table] = layout
                layout.is_exported = any(plain_name(each.name) == FORMAT_TABLE for each in sheets)
    return layouts


def _check_version(sheet: Sheet, findings: Findings) -> None:
    header = find_header(sheet.rows, _is_version_heading)
    row = sheet.rows[-1 if header is None else min(header + 1, len(sheet.rows) - 1)]
    version = as_text(next(cell for cell in row.cells if cell != ""))
    if not re.fullmatch(rf"[1-{FORMAT_VERSION}]([.,]0+)?", version):
        cause = _("The file has format version “%(found)s”, but this program reads versions 1 to %(known)s.")
        findings.refuse(
            sheet, cause % {"found": quoted(version), "known": FORMAT_VERSION}, row, FORMAT_COLUMN
        )


def _table_of(sheet: Sheet, findings: Findings) -> str | None:
    name = plain_name(sheet.name)
    if name in _tables():
        return _tables()[name]
    header = find_header(sheet.rows, is_heading)
    headings = [] if header is None else [as_text(cell) for cell in sheet.rows[header].cells]
    known = {plain_name(text) for text in headings if is_heading(text) and not text.startswith(IGNORED)}
    lacking = {
        table: set(model.NATURAL_KEY) - {_fields(model)[text] for text in known}
        for table, model in TABLES.items()
        if known <= _fields(model).keys()
    }
    fitting = [table for table, columns in lacking.items() if not columns]
    named = [
        table
        for text, table in _tables().items()
        if text in name and table in lacking and lacking[table] <= {MAY_BE_LEFT_OUT.get(TABLES[table])}
    ]
    similar = _closest(name, _tables())
    if len(candidates := set(named or ([] if similar else fitting))) == 1:
        table = candidates.pop()
        findings.remark(sheet, _("Read as the table %(table)s.") % {"table": table})
        return table
    if similar or len(known) > 1:
        cause = _("No table has this name.") + " " + _hint(similar, TABLES)
        findings.refuse(sheet, cause + " " + _("To have it passed over, begin its name with #."))
    else:
        findings.remark(sheet, _("Not imported, as it is no table of the catalogue."))
    return None


def _layout(sheet: Sheet, model: type[CatalogueRow], findings: Findings) -> Layout | None:
    try:
        table = table_of(sheet, table_vocabulary(model))
    except FileError as error:
        findings.refuse(sheet, str(error))
        return None
    if not any(found.name for found in table.guesses):
        cause = _("No row names the columns. They are: %(names)s.")
        findings.refuse(sheet, cause % {"names": ", ".join(table.vocabulary.meanings)}, sheet.rows[0])
        return None
    header = Row(table.headers[0].number, list(table.headings))
    _report_columns(table, model, findings)
    first, *others = (_places(table, each, findings) for each in table.headers)
    if missing := [name for name in model.NATURAL_KEY if name not in (*first, MAY_BE_LEFT_OUT.get(model))]:
        for name in missing:
            findings.refuse(
                sheet, _("This column is missing. It is needed to tell the rows apart."), header, name
            )
        return None
    layout = Layout(sheet, model, header, first, [])
    set_aside = []
    for each, places in zip(table.headers, [first, *others], strict=True):
        if places.keys() != first.keys():
            cause = _("These headings name other columns than those above. Give each table its own sheet.")
            findings.refuse(sheet, cause, Row(each.number, []))
            break
        for row in table.rows_below(each):
            if row.number in sheet.set_aside:
                set_aside.append(row.number)
            else:
                _add_row(layout, table, row, places)
    if set_aside:
        findings.remark(sheet, about_set_aside_rows(set_aside))
    _note_faulty_lines(layout, table)
    return layout


def _report_columns(table: Table, model: type[CatalogueRow], findings: Findings) -> None:
    """A column of the user's own is passed over, unless it seems to be meant as one of ours."""
    for at, found in enumerate(table.guesses):
        if found.rest and table.columns[at].name:
            table.columns[at] = Column()
            table.notes.append(Note(Kind.UNUSED, (at,)))
    given = {column.name for column in table.columns}
    for note in table.notes:
        if not note.columns:
            findings.remark(table.sheet, note.message(table.headings))
            continue
        place = note.columns[-1]
        heading, found = table.headings[place], table.guesses[place]
        header = Row(next(each.number for each in table.headers if place in each.places), [])
        similar = found.name if found.rank <= Rank.PLAIN else None
        similar = similar or _closest(plain_name(heading), _fields(model))
        is_misplaced = heading != "note" and any(
            heading in _fields(each).values() for each in TABLES.values()
        )
        if note.kind is Kind.RIVALS:
            findings.refuse(table.sheet, _("This column appears twice."), header, quoted(heading))
        elif note.kind in (Kind.UNKNOWN_UNIT, Kind.UNIT_ELSEWHERE):
            findings.refuse(table.sheet, note.message(table.headings), header, quoted(heading))
        elif note.kind is Kind.UNUSED and (is_misplaced or (similar and similar not in given)):
            causes = [_("This table has no such column."), _hint(similar, table.vocabulary.meanings)]
            causes.append(_("To have it passed over, begin its name with #."))
            findings.refuse(table.sheet, " ".join(causes), header, quoted(heading))
        elif note.kind is not Kind.UNIT_COLUMN:
            findings.remark(table.sheet, note.message(table.headings))


def _places(table: Table, header: Header, findings: Findings) -> dict[str, int]:
    """By field name. Of one figure in two units, the first counts."""
    places: dict[str, int] = {}
    for place in header.places:
        name, _unit = column = table.columns[place]
        if name and column == table.columns[places.setdefault(name, place)] and places[name] != place:
            cause, heading = _("This column appears twice."), quoted(table.headings[place])
            findings.refuse(table.sheet, cause, Row(header.number, []), heading)
    return places


def _add_row(layout: Layout, table: Table, row: Row, places: dict[str, int]) -> None:
    """In the order of the first headings, and each figure with the unit of the heading above it."""
    if VERSION_COLUMN in table.headings:
        layout.versions[row.number] = as_text(row.cells[table.headings.index(VERSION_COLUMN)])
    for name, place in places.items():
        row.cells[layout.columns[name]] = table.cell(row, place)
    layout.rows.append(row)


def _note_faulty_lines(layout: Layout, table: Table) -> None:
    """Those with a cell that has no heading, and those of a CSV file that end too early."""
    lines = {row.number: row for row in table.sheet.rows}
    for header in table.headers:
        above = Row(0, [table.headings[place] for place in header.places])
        below = [lines[row.number] for row in table.rows_below(header)]
        layout.overflowing |= overflowing_rows(table.sheet, above, below)
        names = [table.columns[place].name for place in header.places]
        for line in below if table.sheet.separator else ():
            if lacking := next(filter(None, names[len(line.cells) :]), None):
                layout.cut_off[line.number] = lacking


def notations(layouts: Iterable[Layout]) -> list[Notation]:
    """A sheet's own figures decide; if they prove nothing, those of the sheets that were saved like it."""
    own = [(layout.sheet.separator, _marks(layout)) for layout in layouts]
    found = []
    for separator, marks in own:
        marks = marks or {mark for other, theirs in own if other == separator for mark in theirs}
        found.append(
            Notation(min(marks)) if len(marks) == 1 else Notation(None, separator == "," and not marks)
        )
    return found


def _marks(layout: Layout) -> set[DecimalMark]:
    indexes = [
        index for name, index in layout.columns.items() if is_figure(layout.model._meta.get_field(name))
    ]
    return proven_marks(row.cell(index) for row in layout.rows for index in indexes)


def _closest(name: str, known: dict[str, str]) -> str | None:
    transposed = [text for text in known if sorted(text) == sorted(name)]
    return next(
        (known[match] for match in transposed or difflib.get_close_matches(name, known, 1, 0.75)), None
    )


def _hint(similar: str | None, names: Iterable[str]) -> str:
    if similar:
        return _("Did you mean %(name)s?") % {"name": similar}
    return _("Possible are: %(names)s.") % {"names": ", ".join(names)}
