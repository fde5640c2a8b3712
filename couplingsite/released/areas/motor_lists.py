"""Old names of motor lists and the vocabulary of machines."""

from collections.abc import Callable
from typing import Any

from couplingsite.released import constant, member, moved, old_signature

LISTS, TABLES = "selection.motor_lists", "couplingsite.tables"
RETIRED = "couplingsite.released.retired.motor_list_tables"

moved("selection.forms.machine_names", "couplingsite.released.retired.machine_names")
moved(f"{LISTS}.cells", f"{LISTS}.figures", RETIRED)
moved(f"{LISTS}.columns", RETIRED)
moved(f"{LISTS}.heading_units", f"{TABLES}.heading_units")
moved(f"{LISTS}.headings", RETIRED, f"{LISTS}.heading_words", f"{LISTS}.meanings", f"{TABLES}.vocabulary")
moved(f"{LISTS}.reading", f"{TABLES}.reader")
moved(f"{LISTS}.sections", RETIRED, f"{LISTS}.meanings", f"{TABLES}.sections")
moved(f"{LISTS}.vocabulary", RETIRED, f"{TABLES}.words")
constant(
    f"{LISTS}.columns.STANDS_IN",
    {"power_kw": {"power_kw", "drive_torque_nm"}, "speed_rpm": {"speed_rpm", "speed_max_rpm", "poles"}},
)


@old_signature(f"{LISTS}.reading.column_faults")
def _faults_with_rows(living: Callable[..., Any], headings: Any, columns: Any, rows: Any = ()) -> Any:
    """Two columns for one input no longer refuse a list, so the rows say nothing."""
    return living(headings, columns)


# RowReader.read gives a TypedRow, which must answer as a Typed did.
member(f"{LISTS}.typed.TypedRow.doubts")(property(lambda row: [each.message for each in row.in_doubt]))
member(f"{LISTS}.typed.TypedRow.stays_open")(
    property(lambda row: any(each.weight.name == "KEEPS_OPEN" for each in row.in_doubt))
)
