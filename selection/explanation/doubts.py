"""A list row's doubts as part of its result: they can keep it open, or keep it from being plain green."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from selection.engine.result import Status, Verdict
from selection.explanation.check_wording import STATUSES
from selection.explanation.contents import Explanation
from selection.forms.doubts import Doubt, Weight, gravest


def badge_with_doubts(badge: tuple[str, str], doubts: Sequence[Doubt]) -> tuple[str, str]:
    """A status's words and tone, made no better than the doubts allow."""
    tone, weight = badge[1], gravest(doubts)
    if weight is Weight.KEEPS_OPEN and tone in (Status.SUITABLE, Verdict.WARN):
        return str(STATUSES[Status.OPEN]), Status.OPEN.value
    if weight is Weight.NEEDS_A_LOOK and tone == Status.SUITABLE:
        return _("Suitable, with a reservation"), Verdict.WARN.value
    return badge


def with_doubts(explanation: Explanation, doubts: Sequence[Doubt]) -> Explanation:
    if not doubts:
        return explanation
    grave = [doubt for doubt in doubts if doubt.weight is Weight.KEEPS_OPEN]
    explanation["open_points"] = [*(doubt.message for doubt in grave), *explanation["open_points"]]
    explanation["open_fields"] = [*(doubt.field for doubt in grave), *explanation.get("open_fields", [])]
    explanation["warnings"] = [
        *(each.message for each in doubts if each not in grave),
        *explanation["warnings"],
    ]
    if grave and (own := explanation.get("coupling_verdict")) and own["tone"] == Status.SUITABLE:
        own["word"], own["tone"] = str(STATUSES[Status.OPEN]), Status.OPEN.value
        if explanation["status"] == Status.OPEN:  # The label said that only the joint is.
            explanation["status_label"], explanation["lead"] = own["word"], ""
    if explanation["status"] != Status.SUITABLE or gravest(doubts) is Weight.REMARK:
        return explanation
    tone = Verdict.WARN.value if explanation.get("needs_a_look") else Status.SUITABLE.value
    explanation["status_label"], tone = badge_with_doubts((explanation["status_label"], tone), doubts)
    explanation["needs_a_look"] = not grave
    if grave:
        explanation["status"] = Status.OPEN.value
        explanation["lead"] = _("It passes with the figures that were read, but these are still in doubt.")
    else:
        explanation["lead"] = _("It holds as far as your inputs allow checking, but mind the warnings.")
    return explanation
