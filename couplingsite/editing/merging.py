"""Two people editing one thing: three values are compared for each field.

What the page showed, what was typed and what is stored now. A field that its user left alone takes the
stored value. One that both changed, to different values, is a conflict, and nothing is saved until the user
has seen it. The catalogue knows from its history what a page showed; any other form carries it along.
"""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.serializers.json import DjangoJSONEncoder
from django.db.models import Model
from django.http import HttpRequest, QueryDict
from django.utils.functional import Promise
from django.utils.html import format_html
from django.utils.translation import gettext as _

SEEN = "seen_values"


class Conflict(NamedTuple):
    label: str | Promise
    theirs: str
    yours: str
    author: str = ""
    row: str = ""


class Merge(NamedTuple):
    conflicts: dict[str, Conflict]
    taken_over: list[str]
    """The fields that only someone else has changed."""


def merge(form: forms.BaseForm, seen: Mapping[str, Any], data: QueryDict) -> Merge:
    """The form's initial values are those stored now. ``data`` is its own, and is amended in place."""
    result = Merge({}, [])
    for name, field in form.fields.items():
        if name not in seen or not _is_edited(field):
            continue
        key, stored = form.add_prefix(name), _plain(form.get_initial_for_field(field, name))
        typed = field.widget.value_from_datadict(data, form.files, key)
        is_overtaken = stored != _plain(seen[name])
        is_omitted = field.widget.value_omitted_from_data(data, form.files, key)
        if is_omitted or not _differs(field, seen[name], typed):
            data.setlist(key, _as_posted(field, form[name].initial))
            result.taken_over.extend([name] if is_overtaken else [])
        elif is_overtaken and _differs(field, form[name].initial, typed):
            theirs = field.prepare_value(form[name].initial)
            result.conflicts[name] = Conflict(form[name].label, shown(field, theirs), shown(field, typed))
            mark_conflict(field)
    return result


def _is_edited(field: forms.Field) -> bool:
    return not (field.disabled or field.widget.is_hidden or isinstance(field, forms.FileField))


def _plain(value: Any) -> Any:
    """As it comes back from JSON."""
    if isinstance(value, list | tuple):
        return sorted(map(_plain, value), key=str)
    if isinstance(value, Model):
        return value.pk
    return None if value == "" else json.loads(json.dumps(value, cls=DjangoJSONEncoder))


def _differs(field: forms.Field, value: Any, typed: Any) -> bool:
    """A browser sends line breaks in its own way, which is not its user's doing."""
    if isinstance(value, str) and isinstance(typed, str) and value.splitlines() == typed.splitlines():
        return False
    try:
        return field.has_changed(value, typed)
    except (
        TypeError,
        ValueError,
        ArithmeticError,
    ):  # what the page is said to have shown is no value of this field
        return True


def _as_posted(field: forms.Field, value: Any) -> list[Any]:
    value = field.prepare_value(value)
    if isinstance(value, list | tuple):
        return [str(each) for each in value]
    return [""] if value is None else [str(value)]


def shown(field: forms.Field, value: Any) -> str:
    """A field's value in the words of its page."""
    if isinstance(field, forms.BooleanField) and value is not None:
        return _("yes") if value else _("no")
    names = {str(key): str(name) for key, name in getattr(field, "choices", ())}
    values = value if isinstance(value, list | tuple) else [value]
    return ", ".join(names.get(str(each), str(each)) for each in values if each not in (None, ""))


def mark_conflict(field: forms.Field) -> None:
    field.widget.attrs["data-conflict"] = True


def tell_of_merge(request: HttpRequest) -> None:
    messages.info(
        request, _("Someone else changed this while you were editing. Their changes have been kept too.")
    )


class MergingForm(forms.BaseForm):
    """For a form whose initial values are stored ones. Make it and save it as the ``sole_writer``.

    Once it is valid, ``cleaned_data`` holds this user's changes on top of what is stored now. Its page
    renders ``seen_field``, and includes ``editing/_conflicts.html``. A post without that field, such as
    a program's, is taken as it is.
    """

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.conflicts: list[Conflict] = []
        self.was_merged = False

    def stored_values(self) -> dict[str, Any]:
        """A form may add what it does not edit but depends on, and compare that itself."""
        edited = (name for name, field in self.fields.items() if _is_edited(field))
        return {name: _plain(self[name].initial) for name in edited}

    def seen_values(self) -> dict[str, Any]:
        try:
            seen = json.loads(self.data.get(self.add_prefix(SEEN), "{}"))
        except (ValueError, RecursionError):
            return {}
        return seen if isinstance(seen, dict) else {}

    def seen_field(self) -> str:
        """Always what is stored now: a form that comes back holds the other's changes, or shows them."""
        values = json.dumps(self.stored_values(), ensure_ascii=False)
        return format_html('<input type="hidden" name="{}" value="{}">', self.add_prefix(SEEN), values)

    def further_conflicts(self, seen: Mapping[str, Any]) -> list[Conflict]:
        return []

    def full_clean(self) -> None:
        if self.is_bound and isinstance(self.data, QueryDict) and (seen := self.seen_values()):
            self.data = data = self._own_entries(self.data)
            conflicts, taken_over = merge(self, seen, data)
            self.conflicts = [*conflicts.values(), *self.further_conflicts(seen)]
            self.was_merged = bool(taken_over)
        super().full_clean()
        if self.conflicts:
            self.add_error(None, ValidationError(_("Nothing has been saved yet."), "conflict"))

    def _own_entries(self, data: QueryDict) -> QueryDict:
        """A copy. A page may hold a hundred forms, and each needs only its part."""
        own = QueryDict(mutable=True)
        for key in data:
            if key.startswith(self.add_prefix("")):
                own.setlist(key, data.getlist(key))
        return own
