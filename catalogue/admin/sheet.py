"""Many rows of one table edited together, as in a spreadsheet, and saved all or not at all."""

from collections.abc import Iterator, Sequence
from copy import copy, deepcopy
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict
from django.utils.html import strip_tags
from django.utils.translation import gettext as _

from catalogue.admin.confirmation import Question, open_question
from catalogue.admin.conflicts import seen_revision, take_over_their_changes, whole_number
from catalogue.admin.fields import form_field, leave_to_derive, mark_doubtful
from catalogue.maintenance.deriving import derive, derived_columns
from catalogue.maintenance.history import RowChange, changes_since
from catalogue.maintenance.plausibility import Doubt
from catalogue.maintenance.proposal import Proposal
from catalogue.models import CatalogueRow

REMOVE = "remove"


class Fault(NamedTuple):
    input_id: str
    place: str
    message: str


class Line(forms.Form):
    """One row. A row that is not stored yet is a spare line, ignored until something is typed into it."""

    def __init__(self, row: CatalogueRow, name: str, fields: dict[str, forms.Field], **options: Any) -> None:
        initial = {column: row.serializable_value(column) for column in fields}
        super().__init__(initial=initial, empty_permitted=True, use_required_attribute=False, **options)
        self.row, self.name, self.columns = row, name, list(fields)
        self.fields = deepcopy(fields)
        if row.pk:
            self.fields[REMOVE] = forms.BooleanField(label=_("Remove"), required=False)
        else:
            for column in self.fields.keys() & derived_columns(type(row)):
                leave_to_derive(self.fields[column])
        for field in self.fields.values():
            field.help_text = ""
            field.widget.attrs["aria-label"] = f"{name}: {strip_tags(str(field.label))}"

    def cells(self) -> list[forms.BoundField]:
        return [self[column] for column in self.columns]

    def says_what_is_stored(self) -> bool:
        """Unlike ``has_changed`` this remembers nothing, so the data may still be amended."""
        return not any(cell.field.has_changed(cell.initial, cell.data) for cell in self)

    @property
    def is_removed(self) -> bool:
        return REMOVE in self.changed_data

    def edited_row(self) -> CatalogueRow:
        row = copy(self.row)
        for column in self.changed_data:
            if column in self.cleaned_data:
                setattr(row, column, self.cleaned_data[column])
        return row


class Sheet:
    def __init__(
        self,
        model: type[CatalogueRow],
        columns: Sequence[str],
        data: QueryDict | None,
        range_id: int | None = None,
    ) -> None:
        self.model = model
        self.data = None if data is None else data.copy()
        self.fields = {name: form_field(model.column(name), range_id) for name in columns}
        self.lines: list[Line] = []
        self.overtaken_by: list[RowChange] = []
        self.faults: list[Fault] = []
        self.question: Question | None = None

    def add_line(self, prefix: str, row: CatalogueRow, name: str) -> Line:
        self.lines.append(line := Line(row, name, self.fields, data=self.data, prefix=prefix))
        return line

    @property
    def stored_ids(self) -> list[int]:
        return [line.row.pk for line in self.lines if line.row.pk]

    @property
    def posted_ids(self) -> set[int]:
        """The rows that the page showed when it was filled in."""
        texts = str(self.data.get("shown", "")).split() if self.data else []
        return {pk for text in texts if (pk := whole_number(text))}

    def proposal(self) -> Proposal | None:
        """What was typed, unless ``overtaken_by``, ``faults`` or ``question`` holds it back."""
        if self._is_overtaken():
            return None
        edited = [line for line in self.lines if line.has_changed() and not line.is_removed]
        for line in edited:
            line.is_valid()
        removed = [line for line in self.lines if line.is_removed]
        rows = [(line, line.edited_row()) for line in edited]
        saved, deleted = [row for _, row in rows], [line.row for line in removed]
        proposal = Proposal([*saved, *(row for row in derive(saved) if row not in deleted)], deleted)
        if any(line.errors for line in edited):
            for line, row in rows:
                if not line.errors:
                    for name, messages in row.problems().items():
                        self._refuse(line, name, messages[0])
        else:
            self._refuse_problems(proposal, {id(row): line for line, row in rows})
        self.faults[:0] = [fault for line in edited for fault in _faults_of(line)]
        if self.faults:
            return None
        self.question = open_question(proposal, self.data or {})
        for doubt in self.question.doubts if self.question else ():
            for line, row in rows:
                if doubt.is_about(row) and doubt.field in line.fields:
                    mark_doubtful(line.fields[doubt.field], doubt.message)
        return None if self.question else proposal

    def mark(self, doubts: Sequence[Doubt]) -> None:
        lines = {line.row: line for line in self.lines if line.row.pk}
        for doubt in doubts:
            if (line := lines.get(doubt.row)) and doubt.field in line.fields:
                mark_doubtful(line.fields[doubt.field], doubt.message)

    def _is_overtaken(self) -> bool:
        assert self.data is not None
        if self.posted_ids <= set(self.stored_ids) and all(line.says_what_is_stored() for line in self.lines):
            return False  # as after a double click
        ids = {*self.stored_ids, *self.posted_ids}
        self.overtaken_by = changes_since(seen_revision(self.data), self.model, ids)
        by_id = {change.row.pk: change.old or self.model() for change in reversed(self.overtaken_by)}
        # In a grid, a deleted row leaves a spare line with its natural key.
        by_key = {row.key_values(): row for row in by_id.values() if row.pk}
        for line in self.lines:
            if as_seen := by_id.get(line.row.pk) if line.row.pk else by_key.get(line.row.key_values()):
                take_over_their_changes(line, as_seen, self.data)
        return bool(self.overtaken_by)

    def _refuse_problems(self, proposal: Proposal, edited: dict[int, Line]) -> None:
        for row, name, message in proposal.problems():
            if line := edited.get(id(row)):
                self._refuse(line, name, message)
            else:
                self.faults.append(Fault("", f"{row.full_name()}, {row.column(name).verbose_name}", message))

    def _refuse(self, line: Line, name: str, message: str) -> None:
        if name in line.fields:
            line.add_error(name, message)
        else:
            self.faults.append(Fault("", f"{line.name}, {self.model.column(name).verbose_name}", message))


def _faults_of(line: Line) -> Iterator[Fault]:
    for cell in line.cells():
        for message in cell.errors:
            place = f"{line.name}, {line.row.column(cell.name).verbose_name}"
            yield Fault(cell.id_for_label, place, str(message))
