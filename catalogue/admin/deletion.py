"""What a deletion would take with it, and what stands in its way, without a query for each row."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from django.contrib.auth import get_permission_codename
from django.db import DEFAULT_DB_ALIAS
from django.db.models.deletion import Collector, ProtectedError
from django.http import HttpRequest
from django.utils.text import capfirst

from catalogue.maintenance.proposal import Proposal, still_used
from catalogue.models import CatalogueRow


def describe_deletion(
    request: HttpRequest, rows: Sequence[CatalogueRow]
) -> tuple[list[str], dict[str, int], set[str], list[str]]:
    """As the admin wants it: the rows, the count of each table, missing rights, and obstacles."""
    names = [f"{capfirst(row._meta.verbose_name)}: {row.full_name()}" for row in rows]
    collector = Collector(DEFAULT_DB_ALIAS)
    try:
        collector.collect(rows)
    except ProtectedError as error:
        users: Counter[Any] = Counter(type(row) for row in error.protected_objects)
        return names, {}, set(), [still_used(model, count) for model, count in users.items()]
    doomed: dict[Any, Any] = {model: found for model, found in collector.data.items() if found}
    counts = {str(model._meta.verbose_name_plural): len(found) for model, found in doomed.items()}
    forbidden = {
        str(model._meta.verbose_name)
        for model in doomed
        if not request.user.has_perm(f"catalogue.{get_permission_codename('delete', model._meta)}")
    }
    broken = Proposal(deleted=[row for found in doomed.values() for row in found]).broken_rules()
    return names, counts, forbidden, [_needed_by(problem.row, problem.field) for problem in broken]


def _needed_by(row: CatalogueRow, name: str) -> str:
    return f"{row}, {row.column(name).verbose_name}: {getattr(row, name)}"
