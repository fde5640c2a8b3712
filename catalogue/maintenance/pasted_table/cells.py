"""From pasted text to a heading for each column, and the lines of figures below."""

from collections.abc import Mapping
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalogue.maintenance.pasted_table.headings import SIZE, Target, pasted_vocabulary
from couplingsite.spreadsheets.sheets import FileError, Row, Sheet
from couplingsite.tables.pastes import Paste
from couplingsite.tables.reader import read_table, table_of
from couplingsite.tables.table import Table

MOST_LINES = 500


class PastedCells(NamedTuple):
    headings: list[str]
    lines: list[Row]
    sheet: Sheet | None = None
    """As it was pasted, with its titles and every line of its headings."""

    def table(self, chosen: Mapping[int, Target | None]) -> Table:
        """If no heading names the sizes, they are the first column."""
        sheet = self.sheet or Sheet("", "", [Row(0, list(self.headings)), *self.lines], is_pasted=True)
        vocabulary = pasted_vocabulary()
        names = {place: str(target or "") for place, target in chosen.items()}
        table = table_of(sheet, vocabulary, lambda _table: names)
        if 0 in names or table.columns[0].name or any(column.name == str(SIZE) for column in table.columns):
            return table
        return table_of(sheet, vocabulary, lambda _table: names | {0: str(SIZE)})


def pasted_cells(text: str) -> PastedCells:
    """Raises ``FileError``."""
    table = read_table(Paste(text), pasted_vocabulary(), most_rows=MOST_LINES)
    if not table.rows:
        raise FileError(_("No row with figures was found."))
    for row in table.rows:
        if stray := table.stray_cell(row):
            raise FileError(at_line(row.number, stray.cause()))
    return PastedCells(table.headings, table.rows, table.sheet)


def at_line(number: int, message: str) -> str:
    return _("Line %(number)s: %(cause)s") % {"number": number, "cause": message}
