"""The form for a single row."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext as _

from catalogue.admin.confirmation import Question, open_question
from catalogue.admin.conflicts import merge_with_changes, seen_revision
from catalogue.admin.fields import leave_to_derive, mark_doubtful
from catalogue.maintenance.deriving import derive, derived_columns, known_spelling
from catalogue.maintenance.history import RowChange, changes_since
from catalogue.maintenance.proposal import Proposal
from catalogue.models import CatalogueRow
from couplingsite.editing.merging import Conflict


class RowForm(forms.ModelForm):
    proposal: Proposal
    """Of a valid form: its row, and those that are saved with it."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.overtaken_by: list[RowChange] = []
        self.conflicts: list[Conflict] = []
        self.was_merged = False
        self.remarks: list[str] = []
        self.question: Question | None = None
        row = self.instance
        self.derived = [] if row.pk else [name for name in derived_columns(type(row)) if name in self.fields]
        for name in self.derived:
            leave_to_derive(self.fields[name])
        if isinstance(self.data, QueryDict) and row.pk:
            self.data = data = self.data.copy()
            self.overtaken_by = changes_since(seen_revision(data), type(row), [row.pk])
        if self.overtaken_by:
            merged = merge_with_changes(self, data, self.overtaken_by)
            self.conflicts, self.was_merged = list(merged.conflicts.values()), bool(merged.taken_over)

    def clean(self) -> dict[str, Any]:
        super().clean()
        cells, row = self.cleaned_data, self.instance
        if row.pk:
            cells |= {name: getattr(row, name) for name in cells if name not in self.changed_data}
        elif "range" in row.references() and "range" not in self.fields and cells.get("size"):
            row.range = cells["size"].range
        if "maker" in self.changed_data and (typed := cells.get("maker")):
            cells["maker"] = known_spelling(typed, besides=row.pk)
            if cells["maker"] != typed:
                remark = _("“%(typed)s” was taken as %(known)s, the maker of other ranges.")
                self.remarks.append(remark % {"typed": typed, "known": cells["maker"]})
        if self.conflicts:
            raise ValidationError(_("Nothing has been saved yet."), "conflict")
        return cells

    def full_clean(self) -> None:
        super().full_clean()
        if not self.is_bound or self.errors:
            return
        for name in self.derived:
            setattr(self.instance, name, self.cleaned_data[name])
        rows = [self.instance, *self.further_rows()]
        if self.errors:
            return
        self.proposal = Proposal([*rows, *derive(rows)])
        self.question = open_question(self.proposal, self.data)
        for doubt in self.question.doubts if self.question else ():
            if doubt.is_about(self.instance) and doubt.field in self.fields:
                mark_doubtful(self.fields[doubt.field], doubt.message)
        if self.is_held_back():
            self.add_error(None, ValidationError(_("Nothing has been saved yet."), "unconfirmed"))

    def further_rows(self) -> list[CatalogueRow]:
        """Asked once the form's own row is sound."""
        return []

    def is_held_back(self) -> bool:
        return self.question is not None

    @property
    def only_awaits_confirmation(self) -> bool:
        return self.has_error("__all__", "unconfirmed")
