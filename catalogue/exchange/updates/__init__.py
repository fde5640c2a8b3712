"""Newer shipped data for an installation that has loaded an earlier release's."""

from collections.abc import Collection
from functools import lru_cache
from typing import Any

from catalogue.exchange.importer import carry_out_plan, preview_plan
from catalogue.exchange.updates.lineage import SHIPPING
from catalogue.exchange.updates.offer import EVERYTHING, Choice, UpdatePlan, folder_labels
from catalogue.exchange.updates.planner import work_out
from catalogue.models import ChangeSet
from catalogue.revision import Revision, current_revision

__all__ = ["EVERYTHING", "Choice", "offered_update", "preview_update", "take_update", "update_waits"]


def offered_update() -> UpdatePlan:
    """All that there is to take. Nothing is written or locked."""
    plan = UpdatePlan(EVERYTHING)
    work_out(plan)
    return plan


def update_waits() -> bool:
    """Cheap once it has said no: ordinary edits make no shipped data newer."""
    entries = ChangeSet.objects.filter(kind__in=[*SHIPPING, ChangeSet.Kind.REVERT])
    return _waited_after(entries.values_list("pk", "time").first()) and _waits_at(current_revision())


@lru_cache(maxsize=1)
def _waited_after(entry: object) -> bool:
    return _waits_at(current_revision())


@lru_cache(maxsize=1)
def _waits_at(revision: Revision) -> bool:
    return offered_update().changes_anything


def preview_update(choice: Choice = EVERYTHING) -> UpdatePlan:
    plan = UpdatePlan(choice)
    preview_plan(plan, lambda: work_out(plan))
    return plan


def take_update(choice: Choice = EVERYTHING, user: Any = None, previewed_at: str | None = None) -> UpdatePlan:
    """As one entry in the history."""
    plan = UpdatePlan(choice)
    carry_out_plan(
        plan, lambda: work_out(plan), ChangeSet.Kind.UPDATE, user, _named(choice.folders), previewed_at
    )
    return plan


def _named(folders: Collection[str] | None) -> str:
    return ", ".join(label for name, label in folder_labels().items() if name in (folders or ()))
