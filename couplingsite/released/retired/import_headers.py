"""The headings and rows of an imported sheet, by the one reader."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from catalogue.exchange.cells import figure_of, is_figure
from catalogue.exchange.findings import Findings
from couplingsite.quantities.units import Quantity, find_unit, get_unit
from couplingsite.spreadsheets.remarks import about_set_aside_rows
from couplingsite.spreadsheets.sheets import Cell, Row, Sheet, as_text
from couplingsite.tables.notes import Kind
from couplingsite.tables.reader import table_of
from couplingsite.tables.sections import SectionFinder
from couplingsite.tables.vocabulary import Meaning, Vocabulary

Fields = Mapping[str, str]  # by each plain spelling


class Heading(NamedTuple):
    text: str
    field: str | None = None
    unit: str = ""  # only if it is not the field's own


def _vocabulary(fields: Fields) -> Vocabulary:
    def meaning(name: str) -> Meaning:
        figure, labels = figure_of(name), [text for text, field in fields.items() if field == name]
        if figure.quantity is Quantity.NUMBER:
            return Meaning(name, spellings=labels)
        return Meaning(name, figure.quantity, figure.unit, [*labels, name.rpartition("_")[0]])

    return Vocabulary(map(meaning, dict.fromkeys(fields.values())), reads_hidden_columns=True)


def _heading(text: str, vocabulary: Vocabulary) -> Heading:
    found = vocabulary.guess(text)
    unit = vocabulary.unit_symbol(*found.column)
    if not found.name or found.rest or unit is None:
        return Heading(text)
    return Heading(text, found.name, "" if unit == vocabulary.unit_symbol(found.name, "") else unit)


def field_and_unit(text: str, fields: Fields) -> tuple[str, str] | None:
    _text, field, unit = _heading(text, _vocabulary(fields))
    return (field, unit) if field else None


def read_header(sheet: Sheet, at: int, fields: Fields, may_look_up: bool = True) -> tuple[list[Heading], int]:
    vocabulary = _vocabulary(fields)
    texts, below = SectionFinder(sheet, vocabulary).header_at(at, 0 if may_look_up else at)
    return [_heading(text, vocabulary) for text in texts], below


def data_rows(
    sheet: Sheet, start: int, first: list[Heading], fields: Fields, findings: Findings
) -> list[Row]:
    above = Row(
        0,
        [
            f"{each.field.rpartition('_')[0]} [{each.unit}]"
            if each.field and each.unit
            else each.field or each.text
            for each in first
        ],
    )
    table = table_of(replace(sheet, rows=[above, *sheet.rows[start:]]), _vocabulary(fields))
    for note in table.noted(Kind.PASSED_ROWS):
        findings.remark(sheet, note.message(table.headings))
    if set_aside := [row.number for row in table.rows if row.number in sheet.set_aside]:
        findings.remark(sheet, about_set_aside_rows(set_aside))
    rows = []
    for header in table.headers:
        places = {table.columns[place].name: place for place in header.places}
        for row in table.rows_below(header):
            cells = [table.cell(row, places[each.field]) if each.field in places else "" for each in first]
            rows += [] if row.number in sheet.set_aside else [Row(row.number, cells)]
    return rows


def is_own_unit(column: Any, cell: Cell) -> bool:
    figure = figure_of(column.name)
    unit = find_unit(as_text(cell).strip("[]()"), figure.quantity)
    return is_figure(column) and unit == get_unit(figure.unit, figure.quantity)
