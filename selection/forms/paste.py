"""Harmonics and mass-elastic tables, pasted from a spreadsheet or from a maker's data sheet."""

import re
from contextlib import suppress
from functools import cache
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext as _

from couplingsite.quantities.numbers import DecimalMark, NumberError, parse_number, quoted, write_number
from couplingsite.quantities.units import Quantity
from couplingsite.spreadsheets import sheets
from couplingsite.spreadsheets.sheets import FileError, as_shown, in_each_language, is_dash
from couplingsite.tables.cells import has_own_unit, is_plain_figure
from couplingsite.tables.heading_units import unit_in
from couplingsite.tables.notes import Kind as NoteKind
from couplingsite.tables.notes import Note
from couplingsite.tables.pastes import Paste
from couplingsite.tables.reader import read_table
from couplingsite.tables.table import Table
from couplingsite.tables.vocabulary import Column, Meaning, Vocabulary
from couplingsite.tables.words import Word
from selection.forms.field import Kind, RowTable

Row = dict[str, str]
"""Texts by the column's name."""

MOST_LINES = 500
ORDER, AMPLITUDE, INERTIA, STIFFNESS = "order", "_amplitude_nm", "_inertia_kgm2", "_stiffness_nm_per_rad"
# By each column's name: its spellings and its words.
SPELLINGS: dict[str, tuple[str, list[set[Word]]]] = {
    ORDER: (
        "order, orders, ordnung, ordre, orden, ordem, ordine, rząd, harmonic, harmonics, harmonische, "
        "harmonique, armónico, armonica, motorordnung, erregerordnung, ord, i",
        [],
    ),
    AMPLITUDE: (
        "amplitude, amplitudes, amplituden, amplitud, amplituda, ampiezza, ampl, erregermoment, "
        "momentenamplitude, t, m, ti, mi",
        [{Word.TORQUE}],
    ),
    "_side": ("side, seite, côté, lado, lato, strona", []),
    "_mass": ("mass, masse, masa, massa", []),
    "_phase_deg": ("phase, phasenwinkel, phasenlage, fase, faza, φ", []),
    "_name": (
        "name, description, bezeichnung, benennung, beschreibung, component, bauteil, designation, nom, "
        "nombre, nome, nazwa, part, element, item, station, mass, masses, masse, massen",
        [],
    ),
    INERTIA: ("j, i, θ, drehmasse", [{Word.INERTIA}, {Word.INERTIA, Word.TORQUE}]),
    STIFFNESS: (
        "c, k, ct, kt, cdyn, ctdyn, kdyn, stiff, spring, spring rate, feder, federrate",
        [{Word.STIFFNESS}],
    ),
    "_relative_damping": ("ψ, psi, damp", [{Word.DAMPING}]),
    "_speed_ratio": ("speed ratio, gear ratio, übersetzung", [{Word.SPEED}, {Word.SPEED, Word.RATIO}]),
    "_spring_speed_ratio": ("spring speed, spring speed ratio, speed of spring, federdrehzahl", []),
    "_joined_to": ("joined to, branch, branches, abzweig, zweigt ab", []),
    "_damping_to_ground_nms_per_rad": (
        "ground damping, absolute damping, external damping, absolutdämpfung, absolute dämpfung, "
        "äußere dämpfung, externe dämpfung",
        [],
    ),
    "_cylinder": ("cylinder, cyl, zylinder, zyl, cylindre, cilindro", []),
}
FILLERS = (
    "torsional torsion dreh dynamic dyn polar next to peak gas tangential resultant excitation exciting "
    "vibratory harmonic angle winkel erreger cylinder cyl zylinder each one single je relative no nr engine"
)
USUAL_ORDER = (
    ORDER,
    AMPLITUDE,
    "_side",
    "_mass",
    "_name",
    INERTIA,
    STIFFNESS,
    "_relative_damping",
    "_speed_ratio",
)
OF_THE_SPRING = (STIFFNESS, "_relative_damping", "_spring_speed_ratio")
MEASURED = (AMPLITUDE, INERTIA, STIFFNESS)
_PER_CYLINDER = re.compile(r"\b(?:per|pro|je|par|por|each|one|single)[ -](?:c[iy]l|zyl)", re.IGNORECASE)
# Each of these is a multiple of the amplitude or of the inertia.
_ANOTHER_MEASURE = re.compile(
    r"\b(?:rms|eff\w*|p-?p|pk-pk|peak.to.peak|gd[2²]|schwungmoment)(?!\w)", re.IGNORECASE
)


class PasteError(ValueError):
    """Its text is translated and names the cause."""


@cache
def _vocabulary(table: RowTable) -> Vocabulary:
    meanings = []
    for field in table.columns:
        name = field.name or ORDER
        spellings, said_as = SPELLINGS.get(name, ("", []))
        if spellings:
            options: dict[str, Any] = {"is_label": name == "_name", "adds_up": name in (AMPLITUDE, INERTIA)}
            quantity = field.quantity if field.kind is Kind.NUMBER else None
            texts = [*spellings.split(", "), *in_each_language(field.label)]
            meanings.append(Meaning(name, quantity, spellings=texts, said_as=said_as, **options))
    needed = [each.name for each in meanings if each.name in (ORDER, AMPLITUDE, INERTIA)]
    return Vocabulary(meanings, dict.fromkeys(needed, ()), fillers=FILLERS)


def _field_name(name: str) -> str:
    return "" if name == ORDER else name


def _by_position(table: Table) -> dict[int, str]:
    """What the columns are where no headings stand above them."""
    places = table.headers[0].places
    if any(table.headings[place] for place in places):
        return {}
    names = [name for name in table.vocabulary.meanings if name in USUAL_ORDER]
    if names[0] == "_name" and is_plain_figure(table.rows[0].cells[0]):
        names.pop(0)
    if len(places) > len(names):
        raise PasteError(_("There are more columns than expected. Paste the headings with them."))
    return dict(zip(places, names, strict=False))


def _doubts(table: Table) -> list[Note]:
    """A figure that may be in another unit, or be another figure, is not taken over."""
    doubts = [*table.noted(NoteKind.UNIT_ELSEWHERE), *table.noted(NoteKind.UNKNOWN_UNIT, NoteKind.RIVALS)]
    for index, (name, unit) in enumerate(table.columns):
        may_hide_a_unit = table.guesses[index].rest and not unit
        is_bare = not all(has_own_unit(as_shown(cell)) for cell in table.sample(index))
        if name in MEASURED and (
            (may_hide_a_unit and is_bare) or _ANOTHER_MEASURE.search(table.headings[index])
        ):
            doubts.append(Note(NoteKind.UNKNOWN_UNIT, (index,)))
    given = {column.name for column in table.columns}
    for note in table.noted(NoteKind.ONLY_A_LETTER, NoteKind.CELLS_DO_NOT_FIT):
        if table.guesses[note.columns[0]].name in {ORDER, *MEASURED} - given:
            doubts.append(note)
    return doubts


def _check(table: Table, form: RowTable) -> None:
    for index, (name, unit) in enumerate(table.columns):
        # Damping in Nms/rad is not the relative damping, and leaving it out errs on the safe side.
        if name == "_relative_damping" and table.vocabulary.unit_symbol(name, unit) is None:
            table.columns[index] = Column()
            table.notes = [note for note in table.notes if note.columns != (index,)]
    if doubts := _doubts(table):
        raise PasteError(doubts[0].message(table.headings))
    labels = {field.name: field.label for field in form.columns}
    for header in table.headers:
        given = {table.columns[place].name for place in header.places}
        for name in table.vocabulary.needs:
            if name not in given:
                raise PasteError(_("No column is headed “%(text)s”.") % {"text": labels[_field_name(name)]})


def _figure(text: str, quantity: Quantity, mark: DecimalMark | None) -> str:
    """Written so that it means the same without the other cells, which have proven their decimal mark."""
    with suppress(NumberError):
        if (reading := parse_number(text, quantity, decimal_mark=mark)).ambiguous:
            own = reading.unit if has_own_unit(text) else ""
            return f"{write_number(reading.number, decimal_mark=mark or '.')} {own}".strip()
    return text


def _row(table: Table, line: sheets.Row, mark: DecimalMark | None) -> Row:
    if stray := table.stray_cell(line):
        raise PasteError(f"{quoted(' '.join(map(as_shown, line.cells[:-1])))}: {stray.cause()}")
    row: Row = {}
    for index, (name, spelling) in enumerate(table.columns):
        text, quantity = as_shown(line.cells[index]), table.vocabulary.quantity(name)
        if not name or not text or is_dash(text) or _field_name(name) in row:
            continue
        text = _figure(text, quantity, mark) if quantity else text
        # Even the base unit is written, since the page may be set to US units.
        is_named = quantity and unit_in(table.headings[index], quantity)
        unit = table.vocabulary.unit_symbol(name, spelling) if is_named else ""
        row[_field_name(name)] = f"{text} {unit}" if unit and not has_own_unit(text) else text
        if name == AMPLITUDE and _PER_CYLINDER.search(table.headings[index]):
            row["_per_cylinder"] = "yes"
    if row.get(STIFFNESS, "").partition(" ")[0] == "0":
        del row[STIFFNESS]
    return row


def _with_springs_after(rows: list[Row]) -> list[Row]:
    """Makers list a spring on a line of its own, or beside the mass that it leads to."""
    masses: list[Row] = []
    for row in rows:
        if masses and INERTIA not in row and STIFFNESS in row and STIFFNESS not in masses[-1]:
            masses[-1] = row | masses[-1]
        else:
            masses.append(row)
    if len(masses) > 1 and STIFFNESS not in masses[0] and STIFFNESS in masses[-1]:
        for before, after in pairwise(masses):
            before.update({name: after.pop(name) for name in OF_THE_SPRING if name in after})
    return masses


def pasted_rows(text: str, table: RowTable) -> list[Row]:
    """Raises `PasteError`. A cell that is no number is kept, so that its field can say so."""
    if sum(bool(line.strip()) for line in text.splitlines()) > MOST_LINES:
        raise PasteError(_("The table takes up to %(limit)s rows.") % {"limit": table.limit})
    try:
        read = read_table(Paste(text), _vocabulary(table), most_rows=MOST_LINES, choices=_by_position)
    except FileError as error:
        raise PasteError(str(error)) from None
    if not read.rows:
        raise PasteError(_("No row with figures was found."))
    _check(read, table)
    mark = read.decimal_mark()
    return _with_springs_after([row for line in read.rows if (row := _row(read, line, mark))])
