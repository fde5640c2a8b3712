"""Old names of motor lists and the vocabulary of machines."""

from collections.abc import Callable
from typing import Any

from couplingsite.released import constant, member, moved, old_signature

LISTS, TABLES = "selection.motor_lists", "couplingsite.tables"
RETIRED = "couplingsite.released.retired.motor_list_tables"

moved("selection.forms.machine_names", "couplingsite.released.retired.machine_names")
moved(f"{LISTS}.cells", f"{LISTS}.figures")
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


def _has_old_doubts(doubts: Any = (), stays_open: bool = False, **_others: Any) -> bool:
    return stays_open or any(isinstance(each, str) for each in doubts)


@old_signature(f"{LISTS}.cells.Typed.__init__", when=_has_old_doubts)
def _typed_with_sentences(
    living: Callable[..., Any],
    self: Any,
    texts: Any = None,
    headings: Any = None,
    causes: Any = None,
    assumed: Any = None,
    doubts: Any = (),
    not_checked: Any = None,
    stays_open: bool = False,
) -> None:
    living(self, texts or {}, headings or {}, causes or {}, assumed or [], [], not_checked or [])
    vars(self).update(doubts=list(doubts), stays_open=stays_open)


class _UntilSet:
    """Worked out on every read, until a program assigns its own value."""

    def __init__(self, read: Callable[[Any], Any]) -> None:
        self.read = read

    def __get__(self, typed: Any, owner: type) -> Any:
        return self if typed is None else self.read(typed)


member(f"{LISTS}.cells.Typed.doubts")(_UntilSet(lambda typed: [each.message for each in typed.in_doubt]))
member(f"{LISTS}.cells.Typed.stays_open")(
    _UntilSet(lambda typed: any(each.weight.name == "KEEPS_OPEN" for each in typed.in_doubt))
)
