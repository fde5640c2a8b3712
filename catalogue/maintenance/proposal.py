"""Several rows saved and deleted together: checked as a whole, then written with a few queries a table."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from django.utils.translation import gettext as _

from catalogue.models import TABLES, CatalogueRow, DrivenMachine, Problem, change_set
from catalogue.models.integrity import INVOLVED, problems_caused
from catalogue.models.recording import batches

Table = type[CatalogueRow]


class Proposal:
    """Make it inside a change set, so that nobody else writes between the check and the write."""

    def __init__(self, saved: Iterable[CatalogueRow] = (), deleted: Iterable[CatalogueRow] = ()) -> None:
        self.saved: dict[Table, list[CatalogueRow]] = defaultdict(list)
        self.deleted: dict[Table, dict[int, CatalogueRow]] = defaultdict(dict)
        for row in saved:
            self.saved[type(row)].append(row)
        for row in deleted:
            self.deleted[type(row)][row.pk] = row
        self._stored: dict[Table, list[CatalogueRow]] = {}

    @property
    def saved_rows(self) -> list[CatalogueRow]:
        return [row for rows in self.saved.values() for row in rows]

    @property
    def deleted_rows(self) -> list[CatalogueRow]:
        return [row for rows in self.deleted.values() for row in rows.values()]

    def problems(self) -> list[Problem]:
        return [*self._lost_references(), *self._still_referred_to()] or [
            *self._own_faults(),
            *self._duplicates(),
            *self._taken_names(),
            *self.broken_rules(),
        ]

    def broken_rules(self) -> list[Problem]:
        """Steps that would overlap, and names that would no longer exist."""
        if not any(self.saved[model] or self.deleted[model] for model in INVOLVED):
            return []
        before = {model: self._before(model) for model in INVOLVED}
        return problems_caused(before, {model: self._after(model) for model in INVOLVED})

    def write(self) -> None:
        """Changed rows are taken out and put back under their ids, so two of them can swap natural keys.

        Foreign keys are only checked when the transaction ends, and the history sees the net change.
        """
        with change_set() as recording:
            for model in TABLES.values():
                ids = {*self.deleted[model], *(row.pk for row in self.saved[model] if row.pk)}
                for batch in batches(ids):
                    rows: Any = model.objects.filter(pk__in=batch)
                    rows._raw_delete(rows.db)
                recording.touched[model].update(ids)
                model.objects.bulk_create(self.saved[model])

    def _before(self, model: Table) -> list[CatalogueRow]:
        if model not in self._stored:
            self._stored[model] = list(model.objects.all())
        return self._stored[model]

    def _after(self, model: Table) -> list[CatalogueRow]:
        replaced = {*self.deleted[model], *(row.pk for row in self.saved[model])}
        return [row for row in self._before(model) if row.pk not in replaced] + self.saved[model]

    def _lost_references(self) -> Iterator[Problem]:
        """Attaches the rows that are found, so that the other rules need no query."""
        for model in TABLES.values():
            for name, target in model.references().items() if self.saved[model] else ():
                targets = {row.pk: row for row in self._after(target) if row.pk}
                for row in self.saved[model]:
                    pk = row.serializable_value(name)
                    if pk in targets:
                        setattr(row, name, targets[pk])
                    elif pk is not None:
                        yield Problem(row, name, _("This refers to a row that has been deleted."))

    def _still_referred_to(self) -> Iterator[Problem]:
        for model in TABLES.values():
            for name, target in model.references().items():
                if not (gone := self.deleted[target]):
                    continue
                uses = Counter(row.serializable_value(name) for row in self._after(model))
                for pk in gone.keys() & uses:
                    yield Problem(gone[pk], target.NATURAL_KEY[-1], still_used(model, uses[pk]))

    def _own_faults(self) -> Iterator[Problem]:
        for model in TABLES.values():
            for row in self.saved[model]:
                yield from (Problem(row, name, messages[0]) for name, messages in row.problems().items())

    def _duplicates(self) -> Iterator[Problem]:
        for model in TABLES.values():
            counts = Counter(map(model.key_values, self._after(model) if self.saved[model] else ()))
            for row in self.saved[model]:
                if counts[row.key_values()] > 1:
                    yield Problem(row, model.NATURAL_KEY[-1], model.duplicate_message())

    def _taken_names(self) -> Iterator[Problem]:
        saved: list[Any] = self.saved[DrivenMachine]
        for row in saved:
            others = (other for other in self._after(DrivenMachine) if other is not row)
            yield from (
                Problem(row, *fault) for fault in row.taken_names(self._before(DrivenMachine), others)
            )


def still_used(by: Table, count: int) -> str:
    return _("Still used by other rows (%(table)s: %(count)s).") % {
        "table": by._meta.verbose_name_plural,
        "count": count,
    }
