"""Reading the history: which cells a change touched, with their old and new values."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import Q, QuerySet

from catalogue.display import cell_text, label_of
from catalogue.models import RANGE_TABLES, TABLES, CatalogueRow, ChangeSet, Range
from catalogue.models.recording import (
    ADDED,
    CHANGED,
    DELETED,
    batches,
    history_model,
    latest_history,
    values_of,
)


class CellChange(NamedTuple):
    label: str
    old: str
    new: str


@dataclass(frozen=True)
class RowChange:
    """``old`` is None for a row that was added, ``new`` for one that was deleted."""

    record_id: int
    change_set: ChangeSet
    old: CatalogueRow | None
    new: CatalogueRow | None

    @property
    def row(self) -> CatalogueRow:
        row = self.new or self.old
        assert row is not None
        return row

    @property
    def table(self) -> str:
        return str(self.row._meta.verbose_name)

    @property
    def model_name(self) -> str:
        return str(self.row._meta.model_name)

    def changed_fields(self) -> list[str]:
        """Of an added or deleted row, those that hold something."""
        return [
            column.name
            for column in self.row.columns()
            if _stored(self.old, column.name) != _stored(self.new, column.name)
        ]

    def cells(self) -> list[CellChange]:
        columns = [self.row.column(name) for name in self.changed_fields()]
        return [
            CellChange(
                label_of(column),
                cell_text(column, getattr(self.old, column.name, None)),
                cell_text(column, getattr(self.new, column.name, None)),
            )
            for column in columns
        ]


def _stored(row: CatalogueRow | None, name: str) -> Any:
    value = row.serializable_value(name) if row else None
    return None if value == "" else value


def records_of(model: type[CatalogueRow]) -> QuerySet[Any]:
    return history_model(model).objects.select_related("change_set").order_by("history_id")


def row_changes(model: type[CatalogueRow], records: Iterable[Any]) -> list[RowChange]:
    """With related rows attached, so that naming them takes no further query."""
    records = list(records)
    earlier = history_model(model).objects.in_bulk(
        [record.previous_history_id for record in records if record.history_type == CHANGED]
    )
    changes = []
    for record in records:
        row = model(**values_of(record, model))
        if record.history_type == ADDED:
            old, new = None, row
        elif record.history_type == DELETED:
            old, new = row, None
        else:
            old, new = model(**values_of(earlier[record.previous_history_id], model)), row
        changes.append(RowChange(record.history_id, record.change_set, old, new))
    attach_related(row for change in changes for row in (change.old, change.new) if row)
    return changes


def attach_related(rows: Iterable[CatalogueRow]) -> None:
    """Takes the related rows from the history, which also knows those that have been deleted since."""
    wanted: dict[type[CatalogueRow], list[tuple[CatalogueRow, str, int]]] = defaultdict(list)
    for row in rows:
        for name, target in row.references().items():
            if (pk := row.serializable_value(name)) is not None:
                wanted[target].append((row, name, pk))
    for target, references in wanted.items():
        records = latest_history(target, {pk for _, _, pk in references})
        related = {pk: target(**values_of(record, target)) for pk, record in records.items()}
        for row, name, pk in references:
            setattr(row, name, related[pk])


def changes_since(revision: int, model: type[CatalogueRow], ids: Collection[int]) -> list[RowChange]:
    """What happened to these rows after that revision; for each row, the oldest comes first."""
    later = records_of(model).filter(change_set__revision__gt=revision)
    return row_changes(model, [record for batch in batches(ids) for record in later.filter(id__in=batch)])


def change_sets_of(range_id: int) -> QuerySet[ChangeSet]:
    """Those that touched a range or one of its rows."""
    touched = Q(pk__in=records_of(Range).filter(id=range_id).values("change_set"))
    for model in RANGE_TABLES.values():
        touched |= Q(pk__in=records_of(model).filter(range_id=range_id).values("change_set"))
    return ChangeSet.objects.filter(touched)


class ChangesOfSet:
    """The rows of one change set, table after table, fetched a slice at a time."""

    def __init__(self, change_set: ChangeSet) -> None:
        self.records = {model: records_of(model).filter(change_set=change_set) for model in TABLES.values()}
        self.counts = {model: records.count() for model, records in self.records.items()}

    def __len__(self) -> int:
        return sum(self.counts.values())

    def __getitem__(self, part: slice) -> Sequence[RowChange]:
        start, stop, _ = part.indices(len(self))
        found = []
        for model, count in self.counts.items():
            if count and start < count and stop > 0:
                found += row_changes(model, self.records[model][max(start, 0) : stop])
            start, stop = start - count, stop - count
        return found
