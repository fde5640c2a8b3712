"""Two people editing one row. Each form carries the revision that it was filled from."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.http import QueryDict

from catalogue.models import CatalogueRow


def whole_number(text: Any) -> int | None:
    """An id or a revision from a request, if it is one."""
    return int(text) if isinstance(text, str) and text.isdecimal() and len(text) < 19 else None


def seen_revision(data: Mapping[str, Any]) -> int:
    """A form that names none has seen nothing."""
    return whole_number(data.get("seen_revision")) or 0


def take_over_their_changes(form: forms.BaseForm, as_seen: CatalogueRow, data: QueryDict) -> None:
    """Fill what this user left alone with today's values, so that saving again undoes nobody's work."""
    for name, field in form.fields.items():
        key = form.add_prefix(name)
        typed = field.widget.value_from_datadict(data, form.files, key)
        if name in form.initial and not field.has_changed(as_seen.serializable_value(name), typed):
            data.setlist(key, _as_posted(field.prepare_value(form.initial[name])))


def _as_posted(value: Any) -> list[Any]:
    if isinstance(value, tuple):
        return list(value)
    return [""] if value is None else [str(value)]
