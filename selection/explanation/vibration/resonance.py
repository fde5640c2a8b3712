"""One sentence on the nearest resonance: what is wrong, and what would help."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.units import Quantity
from selection.engine.choice import choose
from selection.engine.choice.precedence import precedence
from selection.engine.choice.sizes import worth_trying
from selection.engine.methods import METHODS
from selection.engine.result import Status, Verdict
from selection.engine.verdict.candidate import Assessor, Candidate
from selection.engine.vibration.checks import SAFE_DISTANCE
from selection.explanation.explained_coupling import LOAD_CHECKS, ExplainedCoupling
from selection.forms.couplings import coupling_name

_WITH_AN_INVERTER = gettext_lazy(
    "A natural frequency is in reach of the inverter’s range: order %(order)s would resonate at %(speed)s. "
    "Let the inverter skip these speeds, or enter the excitations to have them checked."
)
_WITH_USUAL_ORDERS = gettext_lazy(
    "An engine’s order %(order)s would resonate at %(speed)s, inside the operating range. "
    "Enter the cylinders to see which orders this engine has."
)


def _holds_vibration(candidate: Candidate) -> bool:
    checks = [check for key in LOAD_CHECKS if (check := candidate.check(key))]
    return candidate.status is not Status.UNSUITABLE and all(
        check.verdict is Verdict.PASS for check in checks
    )


def _is_clear(candidate: Candidate) -> bool:
    distance = candidate.check("resonance-distance")
    return distance is not None and distance.verdict is Verdict.PASS


def _alternatives(subject: ExplainedCoupling, assessor: Assessor) -> Iterator[Candidate]:
    """The smallest change first: for a checked coupling another element, then the options of its range."""
    outcome, duty, coupling = subject.outcome, subject.duty, subject.candidate.coupling
    catalogue = outcome.snapshot.catalogue
    if duty.vibration.study:
        return  # It holds for one coupling only.
    search = outcome.search
    if search is None:
        siblings = (series for series in catalogue.series.values() if series.range is coupling.range)
        yield from assessor.assess_all(
            other
            for series in siblings
            for other in worth_trying(assessor, series)
            if other.size == coupling.size and other is not coupling
        )
        search = choose.Search(duty, catalogue)
    computed = (
        series
        for series in search.series
        if METHODS[series.range.method].vibration and any(size.stiffness for size in series.couplings)
    )
    options = sorted(filter(None, map(search.option, computed)), key=precedence)
    yield from sorted(options, key=lambda option: option.coupling.range is not coupling.range)


def _moved_by(
    other: Candidate, subject: ExplainedCoupling, assessor: Assessor, order: float, speed_rpm: float
) -> str:
    figures, own, theirs = subject.figures, subject.candidate.oscillator, other.oscillator
    if own is None or theirs is None:
        return ""
    frequencies = assessor.vibration.model.natural_frequencies
    before = frequencies(own, own.band[0])
    mode = min(range(len(before)), key=lambda index: abs(60 * before[index] / order - speed_rpm))
    low, high = (60 * frequencies(theirs, stiffness)[mode] / order for stiffness in theirs.band)
    values = {"name": coupling_name(other.coupling), "speed": figures.span(low, high, Quantity.SPEED)}
    if theirs.stiffness < own.stiffness:
        return _("The softer %(name)s moves it to %(speed)s.") % values
    return _("The stiffer %(name)s moves it to %(speed)s.") % values


def _is_a_mode_of_the_shafts(candidate: Candidate, low_rpm: float, high_rpm: float) -> bool:
    """Across the stiffness band it moves by under a hundredth of what two masses would."""
    softest, stiffest = candidate.oscillator.band if candidate.oscillator else (1, 1)
    return stiffest > softest and high_rpm / low_rpm < (stiffest / softest) ** 0.005


def _help(subject: ExplainedCoupling, assessor: Assessor, order: float, low: float, high: float) -> str:
    candidate, drive = subject.candidate, subject.duty.drive
    if _holds_vibration(candidate) and _is_a_mode_of_the_shafts(candidate, low, high):
        return _("It is a mode of the shafts, which hardly depends on the coupling. The coupling bears it.")
    if subject.outcome.search is None and assessor.vibration.model.is_large:
        return ""  # A whole selection would take longer than the check itself.
    holding = None
    for other in _alternatives(subject, assessor):
        if other.coupling is not candidate.coupling and _holds_vibration(other):
            if _is_clear(other) and not _is_clear(candidate):
                return _moved_by(other, subject, assessor, order, low)
            holding = holding or other
    if _holds_vibration(candidate):
        return _("The coupling bears it, but expect noise and wear. No alternative moves it clear.")
    if holding:
        return _("%(name)s bears this vibration.") % {"name": coupling_name(holding.coupling)}
    if drive.lowest_speed < high * SAFE_DISTANCE < drive.highest_speed:
        return _("Running only above %(speed)s would keep clear of it.") % {
            "speed": subject.figures.speed(high * SAFE_DISTANCE)
        }
    return _(
        "No alternative is proven to bear it. More inertia on the lighter side would lower the resonance."
    )


def is_troubled(candidate: Candidate) -> bool:
    """Whether the sentence belongs beside the verdict."""
    fails = any(check.key in LOAD_CHECKS for check in candidate.with_verdict(Verdict.FAIL))
    return candidate.check("resonance-distance") is not None and (fails or not _is_clear(candidate))


def resonance_sentence(subject: ExplainedCoupling) -> str:
    candidate, figures, drive = subject.candidate, subject.figures, subject.duty.drive
    distance = candidate.check("resonance-distance")
    if distance is None:
        return ""
    order, low, high = (distance.terms[name] or 0 for name in ("order", "n_r_low", "n_r_high"))
    values = {"order": figures.number(order), "speed": figures.span(low, high, Quantity.SPEED)}
    if "is_usual_order" in distance.terms:
        return (_WITH_AN_INVERTER if drive.inverter else _WITH_USUAL_ORDERS) % values
    if distance.verdict is Verdict.PASS:
        found = _("No resonance is near the operating range. The nearest is order %(order)s at %(speed)s.")
    elif low <= drive.highest_speed and high >= drive.lowest_speed:
        found = _("Order %(order)s resonates at %(speed)s, inside the operating range.")
    else:
        found = _("Order %(order)s resonates at %(speed)s, close to the operating range.")
    if not is_troubled(candidate) or not candidate.loading.rules.vibration:
        remedy = ""
    elif candidate.check("vibratory-torque") is None:
        remedy = _(
            "The maker’s rule for hydrostatic drives still holds, "
            "but have the engine’s maker check this resonance."
        )
    else:
        remedy = _help(subject, subject.outcome.assessor, order, low, high)
    return f"{found % values} {remedy}".strip()
