"""Every write to a catalogue table leaves history and moves the revision, bulk writes included.

A write only notes which rows it touched. When the change set ends, those rows are compared with their
latest history, so one action leaves one record a row, and saving what is already there leaves none.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeVar

from django.db import models, transaction
from simple_history.models import HistoricalRecords

from catalogue.models.state import CatalogueState, ChangeSet

ADDED, CHANGED, DELETED = "+", "~", "-"
BATCH = 500

Row = TypeVar("Row", bound=models.Model)
Values = dict[str, Any]


def values_of(row: Any, model: type[models.Model]) -> Values:
    """The stored values of a row, or of one of its history records."""
    return {column.attname: getattr(row, column.attname) for column in model._meta.concrete_fields}


@cache  # each access to `history` builds a manager class
def history_model(model: Any) -> Any:
    return model.history.model


def batches(ids: Collection[int]) -> Iterator[list[int]]:
    ordered = sorted(ids)
    return (ordered[start : start + BATCH] for start in range(0, len(ordered), BATCH))


def latest_history(model: type[models.Model], ids: Collection[int]) -> dict[int, Any]:
    """The newest history record of each of these rows."""
    records = history_model(model).objects
    found: dict[int, Any] = {}
    for batch in batches(ids):
        newest = records.filter(id__in=batch).order_by().values("id").annotate(last=models.Max("history_id"))
        found |= {record.id: record for record in records.filter(history_id__in=newest.values("last"))}
    return found


@dataclass
class Recording:
    """An open change set. Its subject may be set until it ends; then ``saved`` tells what it changed."""

    kind: str
    user: Any = None
    subject: str = ""
    saved: ChangeSet | None = None
    touched: dict[type[models.Model], set[int]] = field(default_factory=lambda: defaultdict(set))

    def finish(self) -> None:
        records = {model: list(_new_records(model, ids)) for model, ids in self.touched.items()}
        counts = Counter(record.history_type for group in records.values() for record in group)
        if not counts:
            return
        user = self.user or getattr(getattr(HistoricalRecords.context, "request", None), "user", None)
        user = user if user and user.is_authenticated else None
        self.saved = ChangeSet.objects.create(
            user_id=user.pk if user else None,
            user_name=user.get_username() if user else "",
            kind=self.kind,
            subject="".join(filter(str.isprintable, self.subject))[:200],
            revision=CatalogueState.bump(),
            added=counts[ADDED],
            changed=counts[CHANGED],
            deleted=counts[DELETED],
        )
        for model, group in records.items():
            for record in group:
                record.change_set_id = self.saved.pk
                record.history_date, record.history_user_id = self.saved.time, self.saved.user_id
            history_model(model).objects.bulk_create(group, batch_size=BATCH)


def _new_records(model: type[models.Model], ids: set[int]) -> Iterator[Any]:
    for batch in batches(ids):
        stored = {row["id"]: row for row in model._base_manager.filter(pk__in=batch).values()}
        history = latest_history(model, batch)
        for pk in batch:
            last, new = history.get(pk), stored.get(pk)
            old = values_of(last, model) if last and last.history_type != DELETED else None
            if old != new:
                yield history_model(model)(
                    history_type=DELETED if new is None else ADDED if old is None else CHANGED,
                    previous_history_id=last.history_id if last else None,
                    **(new or old or {}),
                )


_open: ContextVar[Recording | None] = ContextVar("open_change_set", default=None)


@contextmanager
def change_set(kind: str = ChangeSet.Kind.SCRIPT, user: Any = None, subject: str = "") -> Iterator[Recording]:
    """One transaction, one entry in the history, one step of the revision. An inner one joins the outer.

    A field's name ends in its unit.

    >>> from catalogue.models import Rating
    >>> with change_set(subject="Derating"):
    ...     Rating.objects.filter(size__range__key="poly", size__size="8").update(t_kn_nm=40)
    1
    """
    if outer := _open.get():
        yield outer
        return
    recording = Recording(kind, user, subject)
    with transaction.atomic():
        CatalogueState.lock()
        token = _open.set(recording)
        try:
            yield recording
        finally:
            _open.reset(token)
        if not transaction.get_rollback():
            recording.finish()


class RecordedQuerySet(models.QuerySet[Row]):
    """Closes the ways of writing that send no signal. ``bulk_update`` goes through ``update``."""

    def update(self, **values: Any) -> int:
        with change_set() as recording:
            recording.touched[self.model].update(self.values_list("pk", flat=True))
            return super().update(**values)

    def bulk_create(self, objs: Iterable[Row], *args: Any, **kwargs: Any) -> list[Row]:
        with change_set() as recording:
            rows = super().bulk_create(objs, *args, **kwargs)
            ids = [row.pk for row in rows]
            if None in ids:  # the database does not name the new rows when it ignores conflicts
                ids = list(self.model._base_manager.values_list("pk", flat=True))
            recording.touched[self.model].update(ids)
            return rows

    def bulk_update(self, objs: Iterable[Row], *args: Any, **kwargs: Any) -> int:
        with change_set():
            return super().bulk_update(objs, *args, **kwargs)

    def delete(self) -> tuple[int, dict[str, int]]:
        with change_set():
            return super().delete()

    delete.queryset_only = True  # type: ignore[attr-defined]


class HistoryRecord(models.Model):
    """What each table's history model has beside the row's own columns."""

    change_set = models.ForeignKey(ChangeSet, models.PROTECT, related_name="+")
    previous_history_id = models.BigIntegerField(null=True)

    class Meta:
        abstract = True


class RecordedHistory(HistoricalRecords):
    def create_historical_record(self, instance: models.Model, history_type: str, using: Any = None) -> None:
        with change_set() as recording:
            recording.touched[type(instance)].add(instance.pk)

    def get_meta_options(self, model: type[models.Model]) -> dict[str, Any]:
        name = f"historical {model.__name__}"  # untranslated, or migrations would depend on the language
        return super().get_meta_options(model) | {
            "default_permissions": (),
            "verbose_name": name,
            "verbose_name_plural": name,
        }
