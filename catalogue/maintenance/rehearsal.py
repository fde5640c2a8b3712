"""Which unlikely figures a change would bring, found by making it and taking it back."""

from collections.abc import Collection, Iterator, Mapping
from copy import deepcopy
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from catalogue.display import figure
from catalogue.maintenance.plausibility import SLIP, Doubt, factor_doubts, range_doubts
from catalogue.maintenance.proposal import Proposal
from catalogue.models import CatalogueRow


def doubts_caused(proposal: Proposal, *, against_stored: bool = True) -> list[Doubt]:
    """Not those that are there already. ``against_stored`` also doubts a figure far from its old value."""
    saved, deleted = deepcopy((proposal.saved_rows, proposal.deleted_rows))
    before = _doubts_around([*saved, *deleted])
    leaps = list(_leaps(proposal)) if against_stored else []
    with transaction.atomic():
        Proposal(saved, deleted).write()
        after = _doubts_around([*saved, *deleted])
        transaction.set_rollback(True)
    known = {(doubt.row, doubt.field, doubt.message) for doubt in before}
    caused = [doubt for doubt in after if (doubt.row, doubt.field, doubt.message) not in known]
    # A leap away from a doubted figure is its correction.
    doubted = {(doubt.row, doubt.field) for doubt in (*before, *caused)}
    return [leap for leap in leaps if (leap.row, leap.field) not in doubted] + caused


def _doubts_around(rows: Collection[CatalogueRow]) -> list[Doubt]:
    range_ids: set[Any] = {getattr(row, "range_id", None) for row in rows} - {None}
    return [*range_doubts(range_ids), *factor_doubts()]


def _leaps(proposal: Proposal) -> Iterator[Doubt]:
    """Needs no neighbours, so it also guards a short range and the tables that form no series."""
    for model, rows in proposal.saved.items():
        stored = model.objects.in_bulk([row.pk for row in rows if row.pk])
        for row in rows:
            if row.pk in stored:
                names = [column.attname for column in model.columns()]
                yield from leaps_from({name: getattr(stored[row.pk], name) for name in names}, row)


def leaps_from(before: Mapping[str, Any], row: CatalogueRow) -> Iterator[Doubt]:
    """The row's figures that are far from these earlier ones."""
    for name, old in before.items():
        new = getattr(row, name)
        if isinstance(old, float | Decimal) and old and new and _is_leap(float(old), float(new)):
            message = _("%(value)s is far from the stored %(old)s. Has the decimal point slipped?")
            yield Doubt(row, name, message % {"value": figure(float(new)), "old": figure(float(old))})


def _is_leap(old: float, new: float) -> bool:
    return not 1 / SLIP < abs(new / old) < SLIP
