"""An unlikely figure, or a key that breaks links, is saved only once the maintainer has confirmed it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from hashlib import sha256
from typing import Any, NamedTuple

from catalogue.maintenance.plausibility import Doubt
from catalogue.maintenance.proposal import Proposal
from catalogue.maintenance.rehearsal import doubts_caused
from catalogue.models import CatalogueRow, DrivenMachine, Element, Range

CONFIRMED = "confirmed"
# Links, saved selections and programs name these rows by their keys.
NAMED_IN_LINKS: list[Any] = [Range, Element, DrivenMachine]


class NewKey(NamedTuple):
    row: CatalogueRow
    old: str


class Question(NamedTuple):
    doubts: list[Doubt]
    answer: str
    """What the tick box sends. It stands for these figures, so a further slip is asked about again."""
    new_keys: Sequence[NewKey] = ()


def fingerprint(texts: Iterable[object]) -> str:
    return sha256(repr([str(text) for text in texts]).encode()).hexdigest()[:32]


def open_question(
    proposal: Proposal, data: Mapping[str, Any], *, against_stored: bool = True
) -> Question | None:
    """None if the proposal may be written."""
    doubts = doubts_caused(proposal, against_stored=against_stored)
    new_keys = list(_new_keys(proposal)) if against_stored else []
    asked = [f"{doubt} {getattr(doubt.row, doubt.field)}" for doubt in doubts]
    answer = fingerprint(
        sorted([*asked, *(f"{old} {row.serializable_value('key')}" for row, old in new_keys)])
    )
    return (
        Question(doubts, answer, new_keys) if (doubts or new_keys) and data.get(CONFIRMED) != answer else None
    )


def _new_keys(proposal: Proposal) -> Iterator[NewKey]:
    """Of published rows. Nobody has a link to a draft."""
    for model in NAMED_IN_LINKS:
        edited: dict[int, Any] = {row.pk: row for row in proposal.saved.get(model, ()) if row.pk}
        for stored in model.with_references().filter(pk__in=list(edited)):
            is_draft = getattr(getattr(stored, "range", stored), "draft", False)
            if stored.key != edited[stored.pk].key and not is_draft:
                yield NewKey(edited[stored.pk], stored.key)
