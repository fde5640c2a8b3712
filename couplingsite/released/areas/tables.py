"""Old names of spreadsheets, quantities, the catalogue's exchange and pasted tables."""

from typing import Any

from couplingsite.released import member, moved

moved("catalogue.exchange.archives", "couplingsite.spreadsheets.archives")
moved("catalogue.exchange.csv_reader", "couplingsite.spreadsheets.csv_reader")
moved("catalogue.exchange.downloads", "couplingsite.spreadsheets.downloads")
moved("catalogue.exchange.numbers", "couplingsite.quantities.numbers")
moved("catalogue.exchange.reader", "couplingsite.spreadsheets.reader")
moved("catalogue.exchange.sheets", "couplingsite.spreadsheets.sheets")
moved("catalogue.exchange.units", "couplingsite.quantities.units")
moved("catalogue.exchange.writer", "couplingsite.spreadsheets.writer")
moved("catalogue.exchange.xlsx_reader", "couplingsite.spreadsheets.xlsx_reader")
moved("selection.figures", "couplingsite.quantities.figures")
moved(
    "selection.forms.paste",
    "couplingsite.released.retired.pasted_masses",
    "couplingsite.spreadsheets.headers",
)
moved("couplingsite.spreadsheets.grid", "couplingsite.released.retired.struck_runs")
moved("catalogue.exchange.headers", "couplingsite.released.retired.import_headers")
moved("catalogue.exchange.cells", "catalogue.exchange.layout", "couplingsite.released.retired.import_headers")
moved("catalogue.maintenance.pasted_table.headings", "couplingsite.released.retired.pasted_headings")
moved(
    "catalogue.maintenance.pasted_table.cells",
    "couplingsite.tables.pastes",
    "couplingsite.released.retired.pasted_headings",
)


@member("catalogue.exchange.merging.SheetMerger.holds_units")
def _holds_units(self: Any, row: Any) -> bool:
    from couplingsite.released.retired.import_headers import is_own_unit

    cells = [(column, row.cell(self.layout.columns[column.name])) for column in self.columns]
    filled = [(column, cell) for column, cell in cells if cell not in ("", "-")]
    return bool(filled) and all(is_own_unit(column, cell) for column, cell in filled)


@member("catalogue.exchange.merging.SheetMerger.overflowing")  # type: ignore[misc]
@property
def _overflowing(self: Any) -> dict[int, str]:
    return self.layout.overflowing


@member("catalogue.exchange.merging.SheetMerger.width")  # type: ignore[misc]
@property
def _width(self: Any) -> int:
    return max(self.layout.columns.values()) + 1
