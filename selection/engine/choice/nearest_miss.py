"""Where nothing fits: the coupling that comes nearest."""

import math
from itertools import chain

from selection.engine.duty import Duty
from selection.engine.fit.site import BEST_CATEGORY, needed_category
from selection.engine.result import Check, Verdict
from selection.engine.verdict.candidate import Assessor, Candidate
from selection.engine.verdict.lookup import wanted_series

from .choose import Search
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


def _less_demanding(duty: Duty) -> Duty | None:
    """Without the one wish that most likely rules everything out."""
    conditions, wanted = duty.conditions, duty.wanted
    if duty.ex_zone is not None and needed_category(duty.ex_zone) < BEST_CATEGORY:
        return duty.with_values(conditions=conditions.with_values(ex_zone=duty.ex_zone + 1))
    if wanted.brake and wanted.spacer:
        wanted, conditions = wanted.with_values(spacer=False), conditions.with_values(shaft_gap_mm=None)
        return duty.with_values(wanted=wanted, conditions=conditions)
    if wanted.brake_diameter_mm:
        return duty.with_values(wanted=wanted.with_values(brake_diameter_mm=None))
    if conditions.shaft_gap_mm is not None:
        return duty.with_values(conditions=conditions.with_values(shaft_gap_mm=None))
    return None


def nearest_miss(assessor: Assessor) -> Candidate | None:
    """The one that only a wish rules out, or else the one that fails the fewest checks by the least."""
    duty, catalogue = assessor.duty, assessor.catalogue
    if (easier := _less_demanding(duty)) and (best := Search(easier, catalogue).recommended):
        sizes = catalogue.series[best.coupling.range.key, best.coupling.element.key].couplings
        return assessor.assess(next(each for each in sizes if each.size == best.coupling.size))
    wanted = wanted_series(duty, catalogue)
    if duty.wanted.brake:
        wanted = [
            each for each in wanted if each.range.key in catalogue.variants.ranges_with_brakes
        ] or wanted
    return least(
        assessor,
        chain.from_iterable(map(on_offer, wanted)),
        lambda checks: sum(map(_cost, checks)),
    )
