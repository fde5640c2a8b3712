"""Old names of sales, the company and the catalogue's admin."""

from typing import Any

from couplingsite.released import member, moved

moved("selection.sales.basis", "selection.sales.frozen_result")
moved("catalogue.admin.conflicts", "couplingsite.released.retired.conflicts")


@member("catalogue.admin.sheet.Line.says_what_is_stored")
def _says_what_is_stored(self: Any) -> bool:
    return not any(cell.field.has_changed(cell.initial, cell.data) for cell in self)
