"""Many rows of one table edited together, as in a spreadsheet, and saved all or not at all."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from copy import copy, deepcopy
from typing import Any, NamedTuple

from django import forms
from django.http import QueryDict
from django.utils.html import strip_tags
from django.utils.translation import gettext as _

from catalogue.admin.confirmation import Question, open_question
from catalogue.admin.conflicts import merge_with_changes, seen_revision, whole_number
from catalogue.admin.fields import form_field, leave_to_derive, mark_doubtful
from catalogue.maintenance.deriving import derive, derived_columns
from catalogue.maintenance.history import RowChange, changes_since
from catalogue.maintenance.plausibility import Doubt
from catalogue.maintenance.proposal import Proposal
from catalogue.models import CatalogueRow
from couplingsite.editing.merging import Conflict, mark_conflict, shown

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
        self.conflicts: list[Conflict] = []
        self.was_merged = False
        self.prefix_of: Callable[[Any], str] = lambda row: f"row{row.pk}"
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
        """What was typed, unless ``conflicts``, ``faults`` or ``question`` holds it back."""
        self._merge()
        if self.conflicts:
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

    def _merge(self) -> None:
        """With what others have saved since the page was shown."""
        assert self.data is not None
        ids = {*self.stored_ids, *self.posted_ids}
        self.overtaken_by = changes_since(seen_revision(self.data), self.model, ids)
        by_id: dict[int, list[RowChange]] = defaultdict(list)
        for change in self.overtaken_by:
            by_id[change.row.pk].append(change)
        # In a grid, a deleted row leaves its cells to a spare line, or to a row that was added since.
        gone = {
            self.prefix_of(changes[0].old): changes
            for pk, changes in by_id.items()
            if changes[0].old and pk not in self.stored_ids
        }
        for line in self.lines:
            if changes := [*gone.pop(str(line.prefix), ()), *by_id.get(line.row.pk, ())]:
                self._merge_line(line, changes, self.data)
        for prefix, changes in gone.items():
            self._report_deleted(prefix, changes)

    def _merge_line(self, line: Line, changes: list[RowChange], data: QueryDict) -> None:
        conflicts, taken_over = merge_with_changes(line, data, changes)
        self.conflicts += [conflict._replace(row=line.name) for conflict in conflicts.values()]
        self.was_merged |= bool(taken_over)
        if taken_over and REMOVE in line.fields and line[REMOVE].data:
            mark_conflict(line.fields[REMOVE])
            theirs = "; ".join(
                f"{strip_tags(cell.label)}: {cell.new}" for each in changes for cell in each.cells()
            )
            author = changes[-1].change_set.user_name
            self.conflicts.append(Conflict(line[REMOVE].label, theirs, _("yes"), author, line.name))

    def _report_deleted(self, prefix: str, changes: list[RowChange]) -> None:
        """What was typed into a row that is gone has no cell to come back in."""
        as_seen, author = changes[0].old or self.model(), changes[-1].change_set.user_name
        line = Line(as_seen, as_seen.full_name(), self.fields, data=self.data, prefix=prefix)
        self.was_merged = True
        if not line.is_removed and any(cell.html_name in line.data for cell in line.cells()):
            self.conflicts += [
                Conflict(cell.label, _("deleted"), shown(cell.field, cell.data), author, line.name)
                for cell in line.cells()
                if cell.name in line.changed_data
            ]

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
