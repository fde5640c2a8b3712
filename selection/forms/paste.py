"""Rows pasted from a spreadsheet or from a maker's table."""

import csv
import re
from contextlib import suppress
from itertools import pairwise

from django.utils.translation import gettext as _

from couplingsite.quantities.numbers import NumberError, decimal_mark_of, parse_number, quoted, write_number
from couplingsite.quantities.units import Quantity, find_unit
from selection.forms.field import Field, Kind, RowTable

Row = dict[str, str]
"""Texts by the column's name."""

STIFFNESS, INERTIA = "_stiffness_nm_per_rad", "_inertia_kgm2"
# The first pattern that matches a heading decides. Damping in Nms/rad is not the relative damping.
HEADINGS = {
    "_side": r"side|seite",
    "_speed_ratio": r"speed|drehzahl",
    "_relative_damping": r"^(?!.*nms).*(ψ|psi|damp|dämpf)",
    STIFFNESS: r"stiff|steif|spring|feder|^[ck](_?t|_?dyn)?\b",
    INERTIA: r"inertia|träg|^[jiθ]\b|\bmoi\b",
    "_mass": r"mass",
    "_amplitude_nm": r"ampl|torque|moment|^[tm](_?i)?\b",
    "": r"order|ordnung|harmoni|^i\b",
    "_name": r"name|descr|bezeich|beschreib|comp|bauteil|part|item|^mass(es?)?$",
}
BRACKETS = re.compile(r"[\[(]([^\])]*)[\])]")
NUMERIC = re.compile(r"[-+−]?[.,]?\d[\d.,'\s]*(e[-+]?\d+)?(\s*[^\d\s].{0,12})?", re.IGNORECASE)


class PasteError(ValueError):
    """Its text is translated and names the cause."""


def _cells(text: str) -> list[list[str]]:
    lines = [line for line in text.splitlines() if line.strip("\t;, ").strip()]
    if "\t" in text or ";" in text:
        separator = "\t" if "\t" in text else ";"
    elif ", " in text or not any(" " in line.strip() for line in lines[-1:]):
        separator = ","
    else:
        separator, lines = " ", [" ".join(line.split()) for line in lines]
    rows = (next(csv.reader([line], delimiter=separator, skipinitialspace=True)) for line in lines)
    return [[cell.strip() for cell in row] for row in rows]


def _unit_in(heading: str, column: Field) -> str:
    """A unit that cannot be read must not be passed over: it may hide a factor of a million."""
    if column.quantity is Quantity.NUMBER:
        return ""
    bracketed = BRACKETS.findall(heading)
    words = heading.split()
    for spelling in bracketed or [" ".join(words[start:]) for start in range(1, len(words))]:
        if unit := find_unit(spelling, column.quantity):
            if re.search(r"\d\d|e[-+]?\d", BRACKETS.sub("", heading)):
                break
            return unit.symbol
    if bracketed or re.search(r"\d\d|e[-+]?\d|/", heading):
        raise PasteError(
            _("The unit in the heading “%(text)s” is not understood.") % {"text": quoted(heading)}
        )
    return ""


def _by_headings(headings: list[str], table: RowTable) -> list[tuple[Field, str] | None]:
    free = {column.name: column for column in table.columns}
    found: list[tuple[Field, str] | None] = []
    for heading in headings:
        matches = (
            name
            for name, pattern in HEADINGS.items()
            if name in free and re.search(pattern, heading.casefold())
        )
        name = next(matches, None)
        found.append(None if name is None else (free[name], _unit_in(heading, free.pop(name))))
    needed = [column for column in table.columns if column.name in ("", "_amplitude_nm", INERTIA)]
    if lacking := [str(column.label) for column in needed if column.name in free]:
        raise PasteError(_("No column is headed “%(text)s”.") % {"text": lacking[0]})
    return found


def _by_position(rows: list[list[str]], table: RowTable) -> list[tuple[Field, str] | None]:
    columns = [column for column in table.columns if column.path]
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
            before.update(
                {name: after.pop(name) for name in (STIFFNESS, "_relative_damping") if name in after}
            )
    return masses


def pasted_rows(text: str, table: RowTable) -> list[Row]:
    """Raises `PasteError`. A cell that is no number is kept, so that its field can say so."""
    lines = _cells(text)
    first = next((index for index, line in enumerate(lines) if any(map(NUMERIC.fullmatch, line))), None)
    if first is None:
        raise PasteError(_("No row with figures was found."))
    heads, body = [line for line in lines[:first] if sum(map(bool, line)) > 1], lines[first:]
    if heads:  # The units may stand on a second line.
        headings = [
            " ".join(line[i] for line in heads if i < len(line)).strip() for i in range(max(map(len, heads)))
        ]
        columns = _by_headings(headings, table)
    else:
        columns = _by_position(body, table)
    marks = {decimal_mark_of(cell) for line in body for cell in line} - {None}
    mark = marks.pop() if len(marks) == 1 else None
    rows = []
    for line in body:
        row = {}
        for cell, column in zip(line, columns, strict=False):
            if column and cell.strip("-–— "):
                field, unit = column
                with suppress(NumberError):
                    if (
                        field.kind is Kind.NUMBER
                        and (reading := parse_number(cell, decimal_mark=mark)).ambiguous
                    ):
                        cell = write_number(reading.number, decimal_mark=mark or ".")
                row[field.name] = f"{cell} {unit}" if unit and cell[-1].isdigit() else cell
        if row.get(STIFFNESS, "").partition(" ")[0] == "0":
            del row[STIFFNESS]
        if row:
            rows.append(row)
    return _with_springs_after(rows)
