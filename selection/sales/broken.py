"""The saved selections that no longer pass, for their own page and for the preview of an import."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalogue.impact import Broken
from selection.engine.coupling import Catalogue
from selection.snapshot import read_snapshot

from .difference import what_got_worse
from .models import SavedSelection, SavedSelectionQuerySet
from .recheck import Recheck


def no_longer_passing(
    selections: SavedSelectionQuerySet, catalogue: Catalogue
) -> Iterator[tuple[SavedSelection, Recheck]]:
    every = ((saved, Recheck(saved.basis, catalogue)) for saved in selections.iterator())
    return ((saved, recheck) for saved, recheck in every if recheck.no_longer_passes)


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
