"""Read, change and export what can be bought. Django must be set up.

A column's name ends in its unit, such as ``t_kn_nm``. The models are in `catalogue.models`.
"""

from typing import TYPE_CHECKING

from couplingsite.front_door import on_first_use

if TYPE_CHECKING:
    from catalogue.exchange.exporter import export_workbook
    from catalogue.exchange.importer import import_files, preview_files
    from catalogue.models import change_set
    from couplingsite.spreadsheets.reader import files_at

__all__ = ["change_set", "export_workbook", "files_at", "import_files", "preview_files"]
__getattr__ = on_first_use(
    __name__,
    {
        "change_set": "catalogue.models",
        "export_workbook": "catalogue.exchange.exporter",
        "files_at": "couplingsite.spreadsheets.reader",
        **dict.fromkeys(("import_files", "preview_files"), "catalogue.exchange.importer"),
    },
)
