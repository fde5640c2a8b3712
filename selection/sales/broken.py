"""The saved selections that no longer pass, for their own page and for the preview of an import."""

from collections.abc import Iterator
from hashlib import sha256

from django.core.cache import cache
from django.db.models import Count, F, Max, Sum
from django.utils.translation import gettext as _

from catalogue.impact import Broken
from catalogue.models.recording import batches
from selection.engine.parts.coupling import Catalogue
from selection.rows.snapshot import Snapshot, read_snapshot

from .difference import what_got_worse
from .models import SavedSelection, SavedSelectionQuerySet
from .recheck import Recheck

REMEMBERED_S = 24 * 3600
# Archiving some and taking out others may leave the count and the sum of the ids as they were.
SQUARED_ID = F("pk") * F("pk")


def no_longer_passing(
    selections: SavedSelectionQuerySet, catalogue: Catalogue
) -> Iterator[tuple[SavedSelection, Recheck]]:
    every = ((saved, Recheck(saved.basis, catalogue)) for saved in selections.iterator())
    return ((saved, recheck) for saved, recheck in every if recheck.no_longer_passes)


def failing_ids(selections: SavedSelectionQuerySet, snapshot: Snapshot) -> tuple[int, list[int]]:
    """How many there are, and which no longer pass. A worker checks each once for a catalogue revision."""
    state = selections.aggregate(
        count=Count("pk"), ids=Sum("pk"), squares=Sum(SQUARED_ID), last=Max("saved_at")
    )
    key = "failing-" + sha256(repr((snapshot.revision.token, state)).encode()).hexdigest()
    return state["count"], cache.get_or_set(key, lambda: _failing(selections, snapshot), REMEMBERED_S) or []


def _failing(selections: SavedSelectionQuerySet, snapshot: Snapshot) -> list[int]:
    """A saved result is never rewritten, so its verdict changes only with the catalogue."""
    token, fails = cache.get("verdicts", (None, {}))
    fails = fails if token == snapshot.revision.token else {}
    wanted = [(pk, saved_at.timestamp()) for pk, saved_at in selections.values_list("pk", "saved_at")]
    by_basis: dict[bytes, bool] = {}  # a plant has many drives alike
    for batch in batches([each[0] for each in wanted if each not in fails]):
        for saved in SavedSelection.objects.filter(pk__in=batch).only(
            "saved_at", "format_version", "basis_json"
        ):
            if (basis := sha256(saved.basis_json.encode()).digest()) not in by_basis:
                by_basis[basis] = Recheck(saved.basis, snapshot.catalogue).no_longer_passes
            fails[saved.pk, saved.saved_at.timestamp()] = by_basis[basis]
    cache.set("verdicts", (snapshot.revision.token, fails), REMEMBERED_S)
    return [each[0] for each in wanted if fails.get(each)]


def broken_selections() -> list[Broken]:
    """By the catalogue as this transaction sees it. Customer, project and tag are for sales alone."""
    selections = SavedSelection.objects.for_listing().in_use()
    if not selections.exists():
        return []
    return [
        Broken(
            name=" · ".join(
                (
                    _("Selection %(number)s") % {"number": saved.number},
                    saved.basis.coupling_name,
                    saved.author,
                )
            ),
            address=saved.get_absolute_url(),
            reason=what_got_worse(recheck),
            private_name=" · ".join(
                map(str, (saved.project.customer, saved.project, saved, saved.basis.coupling_name))
            ),
        )
        for saved, recheck in no_longer_passing(selections, read_snapshot().catalogue)
    ]
