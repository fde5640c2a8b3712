"""An unlikely figure is saved only once the maintainer has confirmed that very figure."""

from collections.abc import Iterable, Mapping
from hashlib import sha256
from typing import Any, NamedTuple

from catalogue.maintenance.plausibility import Doubt
from catalogue.maintenance.proposal import Proposal
from catalogue.maintenance.rehearsal import doubts_caused

CONFIRMED = "confirmed"


class Question(NamedTuple):
    doubts: list[Doubt]
    answer: str
    """What the tick box sends. It stands for these figures, so a further slip is asked about again."""


def fingerprint(texts: Iterable[object]) -> str:
    return sha256(repr([str(text) for text in texts]).encode()).hexdigest()[:32]


def open_question(
    proposal: Proposal, data: Mapping[str, Any], *, against_stored: bool = True
) -> Question | None:
    """None if the proposal may be written."""
    doubts = doubts_caused(proposal, against_stored=against_stored)
    answer = fingerprint(sorted(f"{doubt} {getattr(doubt.row, doubt.field)}" for doubt in doubts))
    return Question(doubts, answer) if doubts and data.get(CONFIRMED) != answer else None
