"""A sheet's headings as makers print them: with another unit, on two rows, and again further down."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalogue.exchange.cells import figure_of
from catalogue.exchange.findings import Findings
from couplingsite.quantities.units import Quantity, find_unit, get_unit
from couplingsite.spreadsheets.headers import (
    BRACKETS,
    has_figures,
    is_sum_label,
    stacked_headings,
    with_unit,
)
from couplingsite.spreadsheets.remarks import about_passed_rows, about_set_aside_rows
from couplingsite.spreadsheets.sheets import IGNORED, Cell, Row, Sheet, is_dash, plain_name

Fields = Mapping[str, str]  # by each plain spelling


class Heading(NamedTuple):
    text: str
    field: str | None = None
    unit: str = ""  # only if it is not the field's own


def _unit(spelling: str, field: str) -> str | None:
    figure = figure_of(field)
    unit = find_unit(spelling.strip().removeprefix("in "), figure.quantity) if spelling else None
    if unit is None or figure.quantity is Quantity.NUMBER:
        return None
    return "" if unit == get_unit(figure.unit, figure.quantity) else unit.symbol


def _with_unit_apart(text: str) -> list[tuple[str, str]]:
    """Each way to take it as a name and a unit."""
    if found := BRACKETS.search(text):
        return [(BRACKETS.sub("", text, 1), found[1])]
    return [(text[: gap.start()], text[gap.end() :]) for gap in re.finditer(r"[\s_]+(?:in )?", text)]


def field_and_unit(text: str, fields: Fields) -> tuple[str, str] | None:
    if field := fields.get(plain_name(text)):
        return field, ""
    for name, spelling in _with_unit_apart(text[:100]):
        stem = plain_name(name)
        like = (each for each in fields.values() if plain_name(each.rpartition("_")[0]) == stem)
        field = fields.get(stem) or next(like, None)
        if field and (unit := _unit(spelling, field)) is not None:
            return field, unit
    return None


def _heading(texts: list[str], fields: Fields) -> Heading:
    """The lowest row that names a field counts, in the unit of whichever row gives one."""
    whole = " ".join(texts)
    texts = [text for text in texts if not is_dash(text.strip("[]()"))]
    if any(text.startswith(IGNORED) for text in texts):
        return Heading(IGNORED)
    if found := field_and_unit(" ".join(texts), fields):
        return Heading(whole, *found)
    units = [unit for text in texts for unit in BRACKETS.findall(text)]
    if len(texts) > 1 and len(units) < 2:
        lowest = BRACKETS.sub("", texts[-1]) + "".join(f"[{unit}]" for unit in units)
        return Heading(whole, *(field_and_unit(lowest, fields) or ()))
    return Heading(whole)


def read_header(sheet: Sheet, at: int, fields: Fields, may_look_up: bool = True) -> tuple[list[Heading], int]:
    """The headings around the row with this index, and the index of the first row below them."""
    rows = sheet.rows
    bands = [(at, at + 1)]
    if at + 1 < len(rows) and not has_figures(rows[at + 1]):
        bands.append((at, at + 2))
    if may_look_up and at and (len(rows[at - 1].cells) > 1 or rows[at - 1].number in sheet.spans):
        bands += [(at - 1, end) for _start, end in bands]

    def read(band: tuple[int, int]) -> list[Heading]:
        return [_heading(texts, fields) for texts in stacked_headings(sheet, rows[slice(*band)])]

    def merit(band: tuple[int, int]) -> tuple[int, int]:
        headings = read(band)
        return len({each.field for each in headings} - {None}), sum(bool(each.unit) for each in headings)

    best = max(bands, key=merit)
    return read(best), best[1]


def data_rows(
    sheet: Sheet, start: int, first: list[Heading], fields: Fields, findings: Findings
) -> list[Row]:
    """In the order of the first headings, and each figure with the unit of the heading above it."""
    places = {each.field: index for index, each in enumerate(first) if each.field}
    headings, rows, passed, set_aside = first, [], [], []
    for at, row in enumerate(sheet.rows[start:], start):
        if at < start:
            continue
        if _names_the_columns(row, fields, len(places)):
            headings, start = read_header(sheet, at, fields, may_look_up=False)
            named = [each.field or each.text for each in headings if each.text and each.text[0] != IGNORED]
            if sorted(named) != sorted(places):
                cause = _(
                    "These headings name other columns than those above. Give each table its own sheet."
                )
                findings.refuse(sheet, cause, row)
                break
        elif row.number in sheet.set_aside:
            set_aside.append(row.number)
        elif _is_sum_or_title(row, sheet):
            passed.append(row.number)
        else:
            rows.append(_arranged(row, headings, places))
    for numbers, about in ((passed, about_passed_rows), (set_aside, about_set_aside_rows)):
        if numbers:
            findings.remark(sheet, about(numbers))
    return rows


def _names_the_columns(row: Row, fields: Fields, count: int) -> bool:
    if has_figures(row):
        return False
    named = {found[0] for cell in row.cells if cell and (found := field_and_unit(str(cell), fields))}
    return len(named) > count / 2


def _is_sum_or_title(row: Row, sheet: Sheet) -> bool:
    filled = [cell for cell in row.cells if cell != ""]
    if len(filled) == 1:
        return row.number in sheet.spans
    return is_sum_label(filled[0]) and not any(
        isinstance(cell, str) and cell[0].isalpha() for cell in filled[1:]
    )


def _arranged(row: Row, headings: list[Heading], places: dict[str, int]) -> Row:
    if not any(each.unit or places.get(each.field or "", at) != at for at, each in enumerate(headings)):
        return row
    if len(row.cells) > len(headings) and any(row.cells[len(headings) :]):
        return row  # refused for its stray cell
    moved = {
        places[each.field]: with_unit(row.cell(at), each.unit)
        for at, each in enumerate(headings)
        if each.field
    }
    cells: list[Cell] = [moved.get(at, "") for at in range(max(moved) + 1)]
    return Row(row.number, cells)
