"""Old names of spreadsheets, quantities, the catalogue's exchange and pasted tables."""

from couplingsite.released import moved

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
moved("catalogue.exchange.headers", "couplingsite.released.retired.import_headers")
moved("catalogue.exchange.cells", "catalogue.exchange.layout", "couplingsite.released.retired.import_headers")
moved("catalogue.maintenance.pasted_table.headings", "couplingsite.released.retired.pasted_headings")
moved(
    "catalogue.maintenance.pasted_table.cells",
    "couplingsite.tables.pastes",
    "couplingsite.released.retired.pasted_headings",
)
