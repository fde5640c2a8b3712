"""Where nothing fits: the coupling that comes nearest."""

import math
from itertools import chain

from selection.engine.result import Check, Verdict
from selection.engine.verdict.candidate import Assessor, Candidate
from selection.engine.verdict.lookup import wanted_series

from .screening import least
from .sizes import on_offer


def _shortfall(check: Check) -> float:
    """How far a failed check is from passing, on a scale that lets different checks be added."""
    terms = check.terms
    if ratio := check.least_utilisation:
        return math.log(ratio)
    if outside := terms.get("outside"):
        return outside / 50
    if (shaft := terms.get("d")) and (largest := terms.get("d_max")):
        return math.log(max(shaft / largest, (terms.get("d_min") or 0) / shaft, 1))
    return 1.0


def _cost(check: Check) -> float:
    """An unpublished temperature range must not make a coupling look near."""
    if check.verdict is Verdict.FAIL:
        return 0.25 + _shortfall(check)
    return float(check.verdict is Verdict.OPEN and check.key == "temperature")


def nearest_miss(assessor: Assessor) -> Candidate | None:
    """The one that fails the fewest checks by the least."""
    wanted = wanted_series(assessor.duty, assessor.catalogue)
    return least(
        assessor,
        chain.from_iterable(map(on_offer, wanted)),
        lambda checks: sum(map(_cost, checks)),
    )
