"""What a catalogue page showed is in the history, as each form carries the revision it was filled from."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.http import QueryDict

from catalogue.maintenance.history import RowChange
from catalogue.models import CatalogueRow
from couplingsite.editing.merging import Merge, merge


def whole_number(text: Any) -> int | None:
    """An id or a revision from a request, if it is one."""
    return int(text) if isinstance(text, str) and text.isdecimal() and len(text) < 19 else None


def seen_revision(data: Mapping[str, Any]) -> int:
    """A form that names none has seen nothing."""
    return whole_number(data.get("seen_revision")) or 0


def cells_of(row: CatalogueRow) -> dict[str, Any]:
    return {column.name: row.serializable_value(column.name) for column in row.columns()}


def merge_with_changes(form: forms.BaseForm, data: QueryDict, changes: Sequence[RowChange]) -> Merge:
    """``changes`` are those to the form's row since its page was shown, oldest first."""
    as_seen = changes[0].old
    seen = cells_of(as_seen) if as_seen else dict.fromkeys(cells_of(changes[0].row))
    conflicts, taken_over = merge(form, seen, data)
    authors = {name: change.change_set.user_name for change in changes for name in change.changed_fields()}
    return Merge(
        {name: conflict._replace(author=authors.get(name, "")) for name, conflict in conflicts.items()},
        taken_over,
    )
