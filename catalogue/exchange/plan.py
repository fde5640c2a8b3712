"""What an import would add, change and delete."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Any, NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalogue.exchange.findings import Findings
from catalogue.exchange.index import RowIndex
from catalogue.impact import Broken, Shift
from catalogue.models import TABLES, CatalogueRow, ChangeSet
from catalogue.models.recording import BATCH, batches
from couplingsite.quantities.numbers import write_number


class Deletion(models.TextChoices):
    NONE = "none", _("Keep them")
    IN_RANGES = "in-ranges", _("Delete them, but only within the ranges that the file names")
    ALL = "all", _("Delete them all, in each table that the file holds")


class Difference(NamedTuple):
    column: str
    old: str
    new: str


class Correction(NamedTuple):
    """Why a shipped figure has changed."""

    text: str
    safety: bool


class Answers(NamedTuple):
    """Whether the file's value replaces one that has changed since its export. None is no answer."""

    each: Mapping[str, bool] = MappingProxyType({})  # by a conflict's token
    rest: bool | None = None


UNANSWERED = Answers()


class Conflict(NamedTuple):
    """A value that someone has changed, or a row that someone has deleted, since the file was exported."""

    token: str
    table: str
    row: str
    column: str  # empty for a deleted row
    stored: str
    in_file: str
    changed_in: ChangeSet
    is_edited: bool  # in the file too
    takes_file: bool | None

    @property
    def needs_answer(self) -> bool:
        return self.is_edited and self.takes_file is None

    def __str__(self) -> str:
        if not self.column:
            text = _("%(row)s has been deleted since the export (revision %(number)s).")
        else:
            text = _(
                "%(row)s has changed since the export (revision %(number)s): "
                "%(column)s is now “%(stored)s”, and the file has “%(in_file)s”."
            )
        return text % (self._asdict() | {"number": self.changed_in.revision})


def shown(value: Any) -> str:
    """A value as the file format writes it."""
    if isinstance(value, CatalogueRow):
        return shown(getattr(value, value.NATURAL_KEY[-1]))
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return write_number(value)
    return "" if value is None else str(value)


@dataclass(slots=True)
class Change:
    row: CatalogueRow
    old: dict[str, Any] = field(default_factory=dict)  # of the fields that an update changes
    corrections: list[Correction] = field(default_factory=list)

    @property
    def concerns_safety(self) -> bool:
        return any(correction.safety for correction in self.corrections)

    @property
    def name(self) -> str:
        return " · ".join(filter(None, (shown(getattr(self.row, name)) for name in self.row.NATURAL_KEY)))

    @property
    def differences(self) -> list[Difference]:
        return [
            Difference(name, shown(old), shown(getattr(self.row, name))) for name, old in self.old.items()
        ]

    @property
    def values(self) -> list[tuple[str, str]]:
        names = [column.name for column in self.row.columns() if column.name not in self.row.NATURAL_KEY]
        return [(name, text) for name in names if (text := shown(getattr(self.row, name)))]


@dataclass
class TablePlan:
    name: str
    added: list[Change] = field(default_factory=list)
    changed: list[Change] = field(default_factory=list)
    deleted: list[Change] = field(default_factory=list)
    unchanged: int = 0
    refused: int = 0

    @property
    def label(self) -> str:
        return str(TABLES[self.name]._meta.verbose_name_plural)


class Plan:
    checks_plausibility = True

    def __init__(self) -> None:
        self.findings = Findings()
        self.tables = {name: TablePlan(name) for name in TABLES}
        self.doubts: list[str] = []  # unlikely figures that the import brings in
        self.saved: ChangeSet | None = None
        self.index = RowIndex()  # the rows as the plan leaves them, and those that it deletes
        self.user: Any = None
        self.subject = ""  # the names of its files
        self.answers = UNANSWERED
        self.conflicts: list[Conflict] = []
        # Known only to a preview:
        self.revision_token = ""
        self.shifts: list[Shift] = []
        self.reference_duties = 0
        self.broken: list[Broken] = []

    @property
    def concerned(self) -> list[TablePlan]:
        return [table for name, table in self.tables.items() if table != TablePlan(name)]

    @property
    def written(self) -> list[TablePlan]:
        return [table for table in self.concerned if table.added or table.changed or table.deleted]

    @property
    def counts(self) -> dict[str, int]:
        return {
            kind: sum(len(getattr(table, kind)) for table in self.concerned)
            for kind in ("added", "changed", "deleted")
        }

    @property
    def changes_anything(self) -> bool:
        return any(self.counts.values())

    @property
    def needs_answers(self) -> bool:
        return any(conflict.needs_answer for conflict in self.conflicts)

    def carry_out(self) -> None:
        """Inside the change set in which the plan was made."""
        for table in self.concerned:
            model = TABLES[table.name]
            model.objects.bulk_create([change.row for change in table.added], batch_size=BATCH)
            if table.changed:
                # An upsert takes linear time, which the CASE expressions of bulk_update do not.
                model.objects.bulk_create(
                    [change.row for change in table.changed],
                    batch_size=BATCH,
                    update_conflicts=True,
                    unique_fields=["id"],
                    update_fields=sorted({name for change in table.changed for name in change.old}),
                )
        for table in reversed(self.concerned):
            for ids in batches([change.row.pk for change in table.deleted]):
                TABLES[table.name].objects.filter(pk__in=ids).delete()
