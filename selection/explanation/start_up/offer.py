"""Whether, and how urgently, a result offers the start-up simulation."""

from enum import StrEnum

from selection.engine.start_up.study import missing_for_start_up
from selection.engine.verdict.advice import advice_for
from selection.sizing import Outcome


class Offer(StrEnum):
    NONE = ""
    AVAILABLE = "available"
    ADVISED = "advised"


def start_up_offer(outcome: Outcome) -> Offer:
    duty, shown = outcome.duty, outcome.shown
    if not shown or not duty.drive.is_electric or duty.drive.inverter or missing_for_start_up(shown):
        return Offer.NONE
    is_advised = any(advice.key.startswith("start-up") for advice in advice_for(duty, shown))
    return Offer.ADVISED if is_advised else Offer.AVAILABLE
