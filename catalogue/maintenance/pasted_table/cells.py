"""From pasted text to a heading for each column, and the lines of figures below."""

from contextlib import suppress
from itertools import zip_longest
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalogue.maintenance.pasted_table.headings import is_heading
from couplingsite.quantities.numbers import NumberError, parse_number
from couplingsite.quantities.units import Quantity, find_unit
from couplingsite.spreadsheets.csv_reader import read_csv
from couplingsite.spreadsheets.sheets import (
    Allowance,
    Cell,
    FileError,
    Flaw,
    Row,
    Unreadable,
    as_text,
    count_headings,
    overflowing_rows,
)

MOST_LINES = 500
MOST_COLUMNS = 60
MEASURES = (Quantity.TORQUE, Quantity.LENGTH, Quantity.SPEED)


class PastedCells(NamedTuple):
    headings: list[str]
    lines: list[Row]


def pasted_cells(text: str) -> PastedCells:
    """Raises ``FileError``."""
    sheet = read_csv("", text.encode(errors="replace"), is_heading, Allowance(MOST_LINES))
    rows = sheet.rows
    if sheet.separator == "," and _is_spaced(text, rows):
        rows = _split_at_spaces(text)
    if _has_sizes_across(rows):
        turned = zip_longest(*(row.cells for row in rows), fillvalue="")
        rows = [Row(number, list(cells)) for number, cells in enumerate(turned, 1)]
    first = next((place for place, row in enumerate(rows) if any(map(_is_figure, row.cells))), None)
    if first is None:
        raise FileError(_("No row with figures was found."))
    heads, lines = [row for row in rows[:first] if _is_head(row)], rows[first:]
    width = max(place + 1 for row in (*heads, *lines) for place, cell in enumerate(row.cells) if cell != "")
    if width > MOST_COLUMNS:
        raise FileError(_("There are more than %(limit)s columns.") % {"limit": MOST_COLUMNS})
    headings = _headings(heads, width)
    if heads and rows is sheet.rows and sheet.separator == ",":
        for number, letter in overflowing_rows(
            sheet, Row(0, list(headings[: len(heads[-1].cells)])), lines
        ).items():
            raise FileError(at_line(number, Unreadable(Flaw.NO_HEADING, letter).cause()))
    repeated = [head.cells for head in heads]
    return PastedCells(headings, [line for line in lines if line.cells not in repeated])


def at_line(number: int, message: str) -> str:
    return _("Line %(number)s: %(cause)s") % {"number": number, "cause": message}


def _is_spaced(text: str, by_commas: list[Row]) -> bool:
    """As copied from a PDF. Its commas are decimal ones."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    has_headings = any(count_headings(row.cells[:MOST_COLUMNS], is_heading) > 1 for row in by_commas[:10])
    return not has_headings and ", " not in text and all(" " in line for line in lines)


def _split_at_spaces(text: str) -> list[Row]:
    rows = [
        Row(number, list(line.split())) for number, line in enumerate(text.splitlines(), 1) if line.strip()
    ]
    if len({len(row.cells) for row in rows}) > 1:
        raise FileError(
            _(
                "The columns cannot be told apart. "
                "Copy the table from a spreadsheet, or put a semicolon between its cells."
            )
        )
    return rows


def _has_sizes_across(rows: list[Row]) -> bool:
    def figures_named(cells: list[Cell]) -> int:
        return count_headings(cells[:MOST_COLUMNS], is_heading)

    in_first_column = figures_named([row.cell(0) for row in rows])
    return in_first_column > 1 and all(figures_named(row.cells) < 2 for row in rows[:5])


def _is_figure(cell: Cell) -> bool:
    text = as_text(cell)
    if any(find_unit(text, quantity) for quantity in MEASURES):  # 1/min
        return False
    for quantity in MEASURES:
        with suppress(NumberError):
            return bool(parse_number(text, quantity, decimal_mark="."))
    return False


def _is_head(row: Row) -> bool:
    """A title stands alone in the first column."""
    return any(cell != "" for cell in row.cells[1:])


def _headings(heads: list[Row], width: int) -> list[str]:
    """A merged heading arrives in its first column only, and holds until a heading above it changes."""
    columns: list[list[str]] = []
    for place in range(width):
        parts = [as_text(head.cell(place)) for head in heads]
        own = next((level for level, part in enumerate(parts) if part), None)
        columns.append([*columns[-1][:own], *parts[own:]] if own and columns else parts)
    return [" ".join(" ".join(parts).split()) for parts in columns]
