"""A worksheet, put together cell by cell in the same way for every kind of workbook."""

from bisect import bisect_left, bisect_right

from couplingsite import limits
from couplingsite.spreadsheets.sheets import (
    Allowance,
    Cell,
    Flaw,
    Row,
    SetAside,
    Sheet,
    Unreadable,
    as_shown,
    too_many_columns,
)


class Grid:
    def __init__(self, sheet: Sheet, allowance: Allowance) -> None:
        self.sheet, self.allowance = sheet, allowance
        self.cells: list[Cell] = []
        self.struck: set[int] = set()

    def put(self, column: int, cell: Cell, is_struck: bool = False) -> None:
        if cell != "":
            _place(self.cells, column, cell)
            if is_struck:
                self.struck.add(column)

    def end_row(self, number: int, is_hidden: bool = False, repeats: int = 1) -> None:
        cells, struck, self.cells, self.struck = self.cells, self.struck, [], set()
        if not cells:
            return
        reason = SetAside.HIDDEN if is_hidden else None
        if struck:
            filled = [column for column, cell in enumerate(cells) if cell != ""]
            # People strike out the whole row, or only its name.
            if filled[0] in struck or 2 * len(struck) > len(filled):
                reason = SetAside.STRUCK
            else:
                for column in struck:
                    cells[column] = Unreadable(Flaw.STRUCK, as_shown(cells[column])[:80])
        self.allowance.expect_rows(repeats)
        for each in range(number, number + repeats):
            self.allowance.take(cells)
            self.sheet.rows.append(Row(each, cells.copy()))
            if reason:
                self.sheet.set_aside[each] = reason

    def hide_columns(self, first: int, last: int) -> None:
        self.sheet.hidden_columns.update(range(max(first, 0), min(last + 1, limits.TABLE_COLUMNS)))

    def merge(self, top: int, bottom: int, left: int, right: int) -> None:
        """A cell that is merged over several rows holds for each of them. Columns count from 0."""
        rows = self.sheet.rows
        first = bisect_left(rows, top, key=lambda row: row.number)
        last = bisect_right(rows, bottom, key=lambda row: row.number)
        if first >= last or rows[first].number != top or (cell := rows[first].cell(left)) == "":
            return
        if right > left:
            self.sheet.spans.setdefault(top, {})[left] = right
        for row in rows[first + 1 : last]:
            self.allowance.take_cells(max(1, left + 1 - len(row.cells)), len(str(cell)))
            _place(row.cells, left, cell)


def _place(cells: list[Cell], column: int, cell: Cell) -> None:
    if not 0 <= column < limits.TABLE_COLUMNS:
        raise too_many_columns()
    cells.extend([""] * (column + 1 - len(cells)))
    cells[column] = cell
