"""A table as the reader understood it."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from couplingsite.quantities.numbers import DecimalMark
from couplingsite.spreadsheets.headers import with_unit
from couplingsite.spreadsheets.sheets import Cell, Row, Sheet, Unreadable, proven_marks
from couplingsite.tables.cells import is_blank
from couplingsite.tables.notes import Kind, Note
from couplingsite.tables.vocabulary import Column, Guess, Vocabulary

SAMPLE_CELLS = 200


class Header(NamedTuple):
    """One set of headings. A long table may repeat them, or go on under others."""

    number: int  # of its first row; 0 if a paste has no headings
    places: list[int]  # of its columns, among the table's
    rows: range  # the numbers of the rows below it


@dataclass
class Table:
    sheet: Sheet
    vocabulary: Vocabulary
    headings: list[str]
    rows: list[Row]
    """Each has a cell for every heading. One more, an unreadable one, marks a row whose cells are shifted."""
    headers: list[Header]
    guesses: list[Guess] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)

    def sample(self, index: int) -> list[Cell]:
        """Cells of this column that say something, from all over it."""
        cells = [cell for row in self.rows if (cell := row.cells[index]) != ""]
        spread = [cell for cell in cells[:: len(cells) // SAMPLE_CELLS + 1] if not is_blank(cell)]
        return spread or [cell for cell in dict.fromkeys(cells) if not is_blank(cell)][:SAMPLE_CELLS]

    def rows_below(self, header: Header) -> list[Row]:
        ends = (header.rows.start, header.rows.stop)
        start, stop = (bisect_left(self.rows, end, key=lambda row: row.number) for end in ends)
        return self.rows[start:stop]

    def noted(self, *kinds: Kind) -> Iterator[Note]:
        return (note for note in self.notes if note.kind in kinds)

    def cell(self, row: Row, index: int) -> Cell:
        """A figure comes with its heading's unit, unless that is its meaning's own."""
        name, spelling = self.columns[index]
        if not spelling:
            return row.cells[index]
        symbol = self.vocabulary.unit_symbol(name, spelling)
        is_own = symbol == self.vocabulary.unit_symbol(name, "")
        unknown = spelling if spelling[0].isalpha() else f"({spelling})"  # a factor must not join the digits
        return with_unit(row.cells[index], "" if is_own else symbol or unknown)

    def stray_cell(self, row: Row) -> Unreadable | None:
        last = row.cells[-1]
        return last if len(row.cells) > len(self.headings) and isinstance(last, Unreadable) else None

    def decimal_mark(self) -> DecimalMark | None:
        """The one that the figures prove, if they agree."""
        figures = [at for at, column in enumerate(self.columns) if self.vocabulary.is_figure(column.name)]
        marks = proven_marks(row.cells[index] for row in self.rows for index in figures)
        return marks.pop() if len(marks) == 1 else None
