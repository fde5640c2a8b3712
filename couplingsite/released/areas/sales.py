"""Old names of sales, the company and the catalogue's admin."""

import re
from typing import Any

from couplingsite.released import constant, member, moved

moved("selection.sales.basis", "selection.sales.frozen_result")
moved("selection.sales.views.projects", "selection.sales.views.customers")
moved("selection.sales.offers.workbook", "selection.sales.offers.workbook_format_1")
constant("selection.sales.models.ENQUIRY_REFERENCE", re.compile(r"E-[0-9]{4}-([0-9]{1,18})", re.IGNORECASE))
moved("catalogue.admin.conflicts", "couplingsite.released.retired.conflicts")


@member("catalogue.admin.sheet.Line.says_what_is_stored")
def _says_what_is_stored(self: Any) -> bool:
    return not any(cell.field.has_changed(cell.initial, cell.data) for cell in self)
