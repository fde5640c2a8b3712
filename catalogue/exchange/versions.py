"""What others have changed since a file was exported, so that importing it puts nothing back unasked.

An export marks each row with a digest of its values. The history holds the version with that digest.
"""

from collections import defaultdict
from collections.abc import Mapping
from functools import cached_property
from hashlib import blake2b
from typing import Any

from django.utils.translation import gettext as _

from catalogue.exchange.index import RowIndex
from catalogue.exchange.plan import Change, Conflict, Plan, shown
from catalogue.models import TABLE_NAMES, CatalogueRow, ChangeSet, Range
from catalogue.models.recording import ADDED, DELETED, history_model
from couplingsite.spreadsheets.sheets import tidy


def version_mark(model: type[CatalogueRow], values: Mapping[str, Any]) -> str:
    """A reference is given as its text. Defaults are left out, so that a new column changes no mark."""
    cells = [
        (column.name, text)
        for column in model.columns()
        if (text := shown(values[column.name]))
        and not (column.has_default() and text == shown(column.default))
    ]
    return "v" + blake2b(repr(sorted(cells)).encode(), digest_size=5).hexdigest()


def _is_same(value: Any, other: Any) -> bool:
    return bool(value == other or (isinstance(other, str) and value == tidy(other)))


class EarlierVersions:
    """Of the rows of one table."""

    def __init__(self, model: type[CatalogueRow], index: RowIndex, plan: Plan, *, is_exported: bool) -> None:
        self.model, self.index, self.plan, self.is_exported = model, index, plan, is_exported
        self._names_of_deleted: dict[Any, dict[int, str]] = {}

    @cached_property
    def _records(self) -> dict[int, list[Any]]:
        """Of each row that was ever changed or deleted, the oldest first."""
        records = history_model(self.model).objects
        touched = records.exclude(history_type=ADDED).values("id")
        found = defaultdict(list)
        for record in records.filter(id__in=touched).select_related("change_set").order_by("history_id"):
            found[record.id].append(record)
        return found

    @cached_property
    def _deleted(self) -> dict[str, Any]:
        """The record of each deletion, by the mark of every version that its row had."""
        gone = (each for each in self._records.values() if each[-1].history_type == DELETED)
        return {self._mark(record): records[-1] for records in gone for record in records}

    def _value(self, record: Any, column: Any) -> Any:
        value = getattr(record, column.attname)
        if not column.is_relation or value is None:
            return value
        return self.index.stored(column.related_model).get(value) or self._gone(column.related_model).get(
            value
        )

    def _gone(self, model: Any) -> dict[int, str]:
        """The names of the deleted rows of a table that this one refers to."""
        if model not in self._names_of_deleted:
            records = history_model(model).objects.filter(history_type=DELETED)
            self._names_of_deleted[model] = dict(records.values_list("id", model.NATURAL_KEY[-1]))
        return self._names_of_deleted[model]

    def _mark(self, record: Any) -> str:
        return version_mark(
            self.model, {each.name: self._value(record, each) for each in self.model.columns()}
        )

    def may_change(self, stored: CatalogueRow, name: str, value: Any, mark: str) -> bool:
        """Whether the file's value replaces the stored one, which differs from it."""
        records, column = self._records.get(stored.pk, []), self.model.column(name)
        values = [self._value(record, column) for record in records]
        changes = [at for at in range(1, len(values)) if values[at] != values[at - 1]]
        if not changes:
            return True
        last: ChangeSet = records[changes[-1]].change_set
        marks = [self._mark(record) for record in records] if mark else []
        if mark in marks:
            exported = values[marks.index(mark)]
            if exported == values[-1] or self._is_own_import(last):
                return True
            is_edited = not _is_same(value, exported)
        elif any(_is_same(value, each) for each in values[:-1]) and not self._is_own_import(last):
            is_edited = False
            if not (mark or self.is_exported):  # a sheet that someone wrote means what it says
                doubt = _(
                    "%(row)s, %(column)s: this puts back a value that was changed in revision %(number)s."
                )
                terms = {"row": stored.full_name(), "column": column.verbose_name, "number": last.revision}
                self.plan.doubts.append(doubt % terms)
                return True
        else:
            return True
        return self._ask(stored, name, shown(getattr(stored, name)), shown(value), last, is_edited)

    def may_add(self, row: CatalogueRow, mark: str) -> bool:
        """Not unasked, if it was deleted since. A whole range, or an empty table, is being restored."""
        if not mark or isinstance(row, Range) or not self.index.stored(self.model):
            return True
        if any((owner := getattr(row, name)) and owner.pk is None for name in self.model.references()):
            return True  # it goes with that row
        record = self._deleted.get(mark)
        if record is None or any(
            shown(self._value(record, self.model.column(name))) != shown(getattr(row, name))
            for name in self.model.NATURAL_KEY
        ):
            return True
        return self._ask(row, "", "", "", record.change_set, is_edited=False)

    def _is_own_import(self, change: ChangeSet) -> bool:
        """The same user goes on working in the same file."""
        user, subject = self.plan.user, self.plan.subject
        is_own = user is not None and change.user_id == user.pk
        return is_own and change.kind == ChangeSet.Kind.IMPORT and change.subject == subject[:200]

    def _ask(
        self, row: CatalogueRow, name: str, stored: str, new: str, change: ChangeSet, is_edited: bool
    ) -> bool:
        table, row_name = TABLE_NAMES[self.model], Change(row).name
        # An answer holds only for the values that it was given for.
        token = blake2b(repr((table, row_name, name, stored, new)).encode(), digest_size=5).hexdigest()
        answers = self.plan.answers
        takes_file = answers.each.get(token, answers.rest)
        conflict = Conflict(token, table, row_name, name, stored, new, change, is_edited, takes_file)
        self.plan.conflicts.append(conflict)
        return bool(takes_file)
