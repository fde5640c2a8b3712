"""The form for a single row."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext as _

from catalogue.admin.conflicts import seen_revision, take_over_their_changes
from catalogue.maintenance.history import RowChange, changes_since


class RowForm(forms.ModelForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.overtaken_by: list[RowChange] = []
        row = self.instance
        # A form that already says what is stored, as after a double click, conflicts with nothing.
        if isinstance(self.data, QueryDict) and row.pk and self.has_changed():
            self.overtaken_by = changes_since(seen_revision(self.data), type(row), [row.pk])
            if self.overtaken_by:
                self.data = data = self.data.copy()
                take_over_their_changes(self, self.overtaken_by[0].old or row, data)

    def clean(self) -> dict[str, Any]:
        super().clean()
        cells, row = self.cleaned_data, self.instance
        if row.pk:
            cells |= {name: getattr(row, name) for name in cells if name not in self.changed_data}
        elif "range" in row.references() and "range" not in self.fields and cells.get("size"):
            row.range = cells["size"].range
        if self.overtaken_by:
            raise ValidationError(_("Nothing has been saved yet."), "conflict")
        return cells
