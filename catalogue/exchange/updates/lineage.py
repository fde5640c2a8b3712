"""What the history says of each shipped row: how it was shipped, and whether a maintainer deleted it."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from catalogue.models import CatalogueRow, ChangeSet
from catalogue.models.recording import ADDED, DELETED, history_model

SHIPPING = (ChangeSet.Kind.SHIPPED, ChangeSet.Kind.UPDATE)


@dataclass
class Lineage:
    pk: int
    shipped: dict[str, Any]
    """By column, the shipped value that the row last took. A stored value that differs is a maintainer's."""
    came_by_update: bool
    deleted_by_maintainer: bool = False
    superseded: set[tuple[str, Any]] = field(default_factory=set)

    def follow(self, kind: str, changed: dict[str, Any]) -> None:
        """Reverting an update is no opinion on a figure, so the update is offered again."""
        for name, value in changed.items():
            if kind in SHIPPING or (kind == ChangeSet.Kind.REVERT and (name, value) in self.superseded):
                self.superseded.add((name, self.shipped[name]))
                self.shipped[name] = value


def lineages(model: type[CatalogueRow]) -> dict[int, Lineage]:
    """By id, in one query. A row that a maintainer added has none."""
    names = [column.name for column in model.columns()]
    records = history_model(model).objects.order_by("history_id")
    columns = [column.attname for column in model.columns()]
    found: dict[int, Lineage] = {}
    last: dict[int, dict[str, Any]] = defaultdict(dict)
    for pk, event, kind, *cells in records.values_list("id", "history_type", "change_set__kind", *columns):
        values, lineage = dict(zip(names, cells, strict=True)), found.get(pk)
        if lineage is None:
            if kind in SHIPPING and event == ADDED:
                found[pk] = Lineage(pk, dict(values), came_by_update=kind == ChangeSet.Kind.UPDATE)
        elif event in (ADDED, DELETED):
            is_undone = kind == ChangeSet.Kind.REVERT and lineage.came_by_update
            lineage.deleted_by_maintainer = event == DELETED and kind not in SHIPPING and not is_undone
        else:
            lineage.follow(kind, {name: value for name, value in values.items() if value != last[pk][name]})
        last[pk] = values
    return found
