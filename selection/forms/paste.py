"""Rows pasted from a spreadsheet or from a maker's table."""

import csv
import io
import math
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

from django.utils.translation import gettext as _

from couplingsite.quantities.numbers import (
    DecimalMark,
    NumberError,
    decimal_mark_of,
    parse_number,
    quoted,
    write_number,
)
from couplingsite.quantities.units import Quantity, find_unit
from couplingsite.spreadsheets import sheets
from couplingsite.spreadsheets.headers import (
    BRACKETS,
    is_sum_label,
    mentions_sum,
    stacked_headings,
    starts_with_figure,
    without_accents,
)
from selection.forms.field import Field, Kind, RowTable

Row = dict[str, str]
"""Texts by the column's name."""
Line = list[str]
Columns = list[tuple[Field, str] | None]
"""With the heading's unit."""

STIFFNESS, INERTIA, AMPLITUDE = "_stiffness_nm_per_rad", "_inertia_kgm2", "_amplitude_nm"
# The first pattern that matches a heading decides. Damping in Nms/rad is not the relative damping.
HEADINGS = {
    "_side": r"side|seite|\bcote|\bla[dt]o\b|strona",
    "_phase_deg": r"phase|\bfa[sz][ea]|φ",
    "_spring_speed_ratio": r"spring.*speed|speed.*spring|feder.*drehzahl|drehzahl.*feder",
    "_joined_to": r"joined|branch|abzweig|zweigt",
    "_speed_ratio": r"speed|drehzahl|vitesse|veloci|predkosc",
    "_damping_to_ground_nms_per_rad": r"ground|absolut|extern",
    "_relative_damping": r"^(?!.*n.?m.?s).*(ψ|psi|damp|daempf|amort|smorz|tlumien)",
    STIFFNESS: r"stiff|steif|spring|feder|raideur|rigid|sztywn|^[ck](_?t|_?dyn)?\b",
    INERTIA: r"iner[tcz]i|tra?e?gh|bezwlad|^[jiθ]\b|\bmoi\b",
    "_mass": r"mass",
    AMPLITUDE: r"ampl|ampiezza|torque|moment|couple\b|coppia|^par\b|^[tm](_?i)?\b",
    "": r"ord(er|nung|re|e[nm]|ine)|rzad|h?armoni|^i\b",
    "_cylinder": r"^(c[iy]l|zyl)",
    "_name": r"name|descr|bezeich|beschreib|comp|bauteil|part|item|^mass(es?)?$|^nom|design|nazwa",
}
BY_POSITION = (
    "",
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
NUMERIC = re.compile(r"[-+−]?[.,]?\d[\d.,'\s]*(e[-+]?\d+)?(\s*[^\d\s].{0,12})?", re.IGNORECASE)
_LETTER = re.compile(r"[^\W\d_eEx²³]|°")  # of a unit, not of a power of ten
_PER_CYLINDER = re.compile(r"\b(?:per|pro|je|par|por|each|one|single)[ -](?:c[iy]l|zyl)", re.IGNORECASE)
_FACTOR = re.compile(r"\d\d|e[-+]?\d")


class PasteError(ValueError):
    """Its text is translated and names the cause."""


def _lines(text: str) -> list[Line]:
    lines = [
        line
        for line in sheets.tidy(f"|{text}|")[1:-1].splitlines()
        if line.strip("\t;, ") and not line.startswith("```")
    ]
    if "\t" in text or ";" in text:
        separator = "\t" if "\t" in text else ";"
    elif ", " in text or not any(" " in line.strip() for line in lines[-1:]):
        separator = ","
    else:
        separator, lines = " ", [" ".join(line.split()) for line in lines]

    def split(text: str, strict: bool = False) -> list[Line]:
        return list(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict))

    try:  # A quoted cell may hold a line break, but a stray quote must not swallow the next rows.
        split("\n".join(re.sub(r'" +(?=[\t;,]|$)', '"', line) for line in lines), strict=True)
        rows = split("\n".join(lines))
    except csv.Error:
        raise PasteError(_("A quotation mark is not closed.")) from None
    return [cells for row in rows if any(cells := [" ".join(cell.split()) for cell in row])]


def _has_figures(line: Line) -> bool:
    return any(NUMERIC.fullmatch(cell) and starts_with_figure(cell) for cell in line)


def _named_unit(heading: str, quantity: Quantity) -> str:
    endings = (heading[gap.end() :] for gap in re.finditer(r"^|[\s_,/]+", heading[:100]))
    units = (
        find_unit(spelling.removeprefix("in "), quantity) for spelling in BRACKETS.findall(heading) or endings
    )
    return next((unit.symbol for unit in units if unit), "")


def _unit_in(heading: str, column: Field) -> str:
    """A unit that cannot be read must not be passed over: it may hide a factor of a million."""
    if column.quantity is Quantity.NUMBER:
        return ""
    unit = _named_unit(heading, column.quantity)
    others = BRACKETS.sub(lambda found: "" if _named_unit(found[0], column.quantity) else found[0], heading)
    if _FACTOR.search(others) or (not unit and re.search(r"[\[(/%]|[kM]Nm", heading)):
        raise PasteError(
            _("The unit in the heading “%(text)s” is not understood.") % {"text": quoted(heading)}
        )
    return unit


def _headings(heads: list[Line]) -> list[str]:
    """Titles come first. Below the first heading, a lone cell is the second line of the cell before it."""
    rows: list[sheets.Row] = []
    for line in heads:
        if len(line) == 1 and rows:
            rows[-1].cells[-1] = f"{rows[-1].cells[-1]} {line[0]}"
        elif rows or any(line[1:]):
            rows.append(sheets.Row(len(rows), list(line)))
    return [" ".join(texts) for texts in stacked_headings(sheets.Sheet("", "", rows), rows)] if rows else []


def _by_headings(headings: list[str], table: RowTable) -> Columns:
    free = {column.name: column for column in table.columns}
    names: list[str | None] = []
    for heading in headings:
        words = without_accents(heading)
        matches = (name for name, pattern in HEADINGS.items() if name in free and re.search(pattern, words))
        names.append(next((name for name in matches if name not in names), None))
    for name in free.keys() & set(MEASURED) - set(names):  # known by its unit
        fitting = [at for at, text in enumerate(headings) if _named_unit(text, free[name].quantity)]
        if len(fitting) == 1 and names[fitting[0]] is None:
            names[fitting[0]] = name
    if lacking := [name for name in ("", AMPLITUDE, INERTIA) if name in free and name not in names]:
        raise PasteError(_("No column is headed “%(text)s”.") % {"text": free[lacking[0]].label})
    return [
        None if name is None else (free[name], _unit_in(heading, free[name]))
        for name, heading in zip(names, headings, strict=True)
    ]


def _refuse_stray_units(heads: list[Line], columns: Columns) -> None:
    """A unit in a title, or over another column, may be meant for one that has none."""
    for field, unit in filter(None, columns):
        cells = (cell for line in heads for cell in line) if field.name in MEASURED and not unit else ()
        if stray := next((cell for cell in cells if _named_unit(cell, field.quantity)), None):
            cause = _(
                "If the unit in “%(text)s” is that of “%(column)s”, write it into that column’s heading."
            )
            raise PasteError(cause % {"text": quoted(stray), "column": field.label})


def _by_position(rows: list[Line], table: RowTable) -> Columns:
    columns = [column for column in table.columns if column.name in BY_POSITION]
    if columns[0].kind is Kind.TEXT and NUMERIC.fullmatch(rows[0][0]):
        columns.pop(0)
    if any(any(row[len(columns) :]) for row in rows):
        raise PasteError(_("There are more columns than expected. Paste the headings with them."))
    return [(column, "") for column in columns]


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


def _blocks(lines: list[Line], table: RowTable) -> Iterator[tuple[list[Line], list[Line]]]:
    """The lines of each heading, and those below it."""
    heads: list[Line] = []
    body: list[Line] = []
    for line in lines:
        if body and not _has_figures(line) and _is_heading(line, table):
            yield heads, body
            heads, body = [], []
        (body if body or _has_figures(line) else heads).append(line)
    if body:
        yield heads, body


def _is_heading(line: Line, table: RowTable) -> bool:
    """Not a mass that has only its name, such as “Spring pack”."""
    measured = [column for column in table.columns if column.name in MEASURED]
    return any(
        _named_unit(cell, column.quantity) or (at and re.search(HEADINGS[column.name], without_accents(cell)))
        for at, cell in enumerate(line)
        for column in measured
    )


def _is_sum(line: Line, above: list[Line], mark: DecimalMark | None) -> bool:
    label = next(filter(None, line))
    if len(above) < 2 or not mentions_sum(label):
        return False
    for at, cell in enumerate(line):
        with suppress(NumberError):
            parts = (
                parse_number(each[at], decimal_mark=mark).value for each in above if any(each[at : at + 1])
            )
            if math.isclose(parse_number(cell, decimal_mark=mark).value, sum(parts), rel_tol=0.01):
                return True
    return is_sum_label(label)


def _row(line: Line, columns: Columns, mark: DecimalMark | None) -> Row:
    row = {}
    for cell, column in zip(line, columns, strict=False):
        if column and cell.strip("-–— "):
            field, unit = column
            if field.kind is Kind.NUMBER:
                with suppress(NumberError):
                    if (reading := parse_number(cell, field.quantity, decimal_mark=mark)).ambiguous:
                        own = reading.unit if _LETTER.search(cell) else ""
                        cell = f"{write_number(reading.number, decimal_mark=mark or '.')} {own}".strip()
            row[field.name] = f"{cell} {unit}" if unit and not _LETTER.search(cell) else cell
    if row.get(STIFFNESS, "").partition(" ")[0] == "0":
        del row[STIFFNESS]
    return row


def pasted_rows(text: str, table: RowTable) -> list[Row]:
    """Raises `PasteError`. A cell that is no number is kept, so that its field can say so."""
    blocks = list(_blocks(_lines(text), table))
    if not blocks:
        raise PasteError(_("No row with figures was found."))
    marks = {decimal_mark_of(cell) for _heads, body in blocks for line in body for cell in line} - {None}
    mark = marks.pop() if len(marks) == 1 else None
    rows = []
    for heads, body in blocks:
        headings = _headings(heads)
        kept: list[Line] = []
        for line in body:
            if not _is_sum(line, kept[-2 * table.limit :], mark):
                kept.append(line)
        columns = _by_headings(headings, table) if headings else _by_position(kept, table)
        _refuse_stray_units(heads, columns)
        is_of_one_cylinder = any(
            column and column[0].name == AMPLITUDE and _PER_CYLINDER.search(heading)
            for column, heading in zip(columns, headings, strict=False)
        )
        flags = {"_per_cylinder": "yes"} if is_of_one_cylinder else {}
        rows += [row | flags for line in kept if (row := _row(line, columns, mark))]
    return _with_springs_after(rows)
