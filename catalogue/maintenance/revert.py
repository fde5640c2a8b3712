"""Undoing changes. A revert is a change of its own, so it has a history and can be reverted too."""

from collections import defaultdict
from collections.abc import Sequence
from copy import copy
from typing import NamedTuple

from catalogue.maintenance.history import RowChange, attach_related, changes_since
from catalogue.maintenance.proposal import Proposal
from catalogue.models import CatalogueRow, Problem


class Revert(NamedTuple):
    proposal: Proposal
    problems: list[Problem]
    """Why it cannot be done."""
    discarded: list[RowChange]
    """Later work that it would undo as well."""

    @property
    def is_empty(self) -> bool:
        return not (self.proposal.saved_rows or self.proposal.deleted_rows)


def plan_revert(changes: Sequence[RowChange]) -> Revert:
    """Put back only the cells that the changes of one change set touched; later edits to others stay."""
    by_model: dict[type[CatalogueRow], dict[int, RowChange]] = defaultdict(dict)
    for change in changes:
        by_model[type(change.row)][change.row.pk] = change
    saved, deleted, discarded = [], [], []
    for model, by_id in by_model.items():
        stored = model.objects.in_bulk(list(by_id))
        overtaken = {}
        for pk, change in by_id.items():
            current = stored.get(pk)
            restored = _restored(change, current)
            if _cells(restored) == _cells(current):
                continue
            if restored:
                saved.append(restored)
            elif current:
                deleted.append(current)
            overtaken[pk] = _fields_changed_again(change, current)
        later = changes_since(changes[0].change_set.revision, model, overtaken)
        discarded += [each for each in later if overtaken[each.row.pk] & set(each.changed_fields())]
    proposal = Proposal(saved, deleted)
    problems = proposal.problems()
    attach_related(problem.row for problem in problems)
    return Revert(proposal, problems, discarded)


def _restored(change: RowChange, current: CatalogueRow | None) -> CatalogueRow | None:
    if not (change.old and change.new and current):
        return change.old
    restored = copy(current)
    for name in change.changed_fields():
        setattr(restored, name, getattr(change.old, name))
    return restored


def _fields_changed_again(change: RowChange, current: CatalogueRow | None) -> set[str]:
    left, now = _cells(change.new), _cells(current)
    differing = {name for name in left | now if left.get(name) != now.get(name)}
    return differing & set(change.changed_fields()) if change.old and change.new and current else differing


def _cells(row: CatalogueRow | None) -> dict[str, object]:
    return {column.name: getattr(row, column.attname) for column in row.columns()} if row else {}
