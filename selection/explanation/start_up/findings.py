"""What a simulated start means, in sentences for the page and the API."""

import math

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.figures import Figures
from couplingsite.quantities.units import Quantity
from selection.engine.result import Status, Verdict
from selection.engine.start_up.study import StartUp, typical_inertias
from selection.engine.verdict.candidate import Candidate
from selection.engine.verdict.typical import INERTIAS
from selection.explanation.contents import Line

MATCHES = {
    "rated-torque": gettext_lazy("Rated torque"),
    "starting-torque": gettext_lazy("Starting torque"),
    "breakdown-torque": gettext_lazy("Breakdown torque"),
    "starting-current": gettext_lazy("Starting current"),
}
TYPICAL_INERTIAS = {
    INERTIAS[0]: gettext_lazy(
        "The motor’s inertia is a typical one, %(inertia)s. The peak depends sharply on it."
    ),
    INERTIAS[1]: gettext_lazy(
        "The load’s inertia is a typical one, %(inertia)s. The peak depends sharply on it."
    ),
}
GEARED_FROM = 0.1
"""A motor's speed that is nearer than this to the coupling's only corrects a round figure."""


def rough_span(low_nm: float, high_nm: float, figures: Figures) -> str:
    """To three digits, which is more than the model knows."""
    scale = figures.converted(1, Quantity.TORQUE)
    low, high = (float(f"{value * scale:.3g}") / scale for value in (low_nm, high_nm))
    return figures.span(low, high, Quantity.TORQUE)


def finding(start: StartUp, figures: Figures) -> Line:
    """The label is the notice's class."""
    low, high = start.range
    values = {
        "peak": rough_span(low.torque_nm, high.torque_nm, figures),
        "s_t": figures.number(high.candidate.loading.s_t.least),
        "demand": rough_span(low.demand_nm, high.demand_nm, figures),
        "limit": figures.torque(high.candidate.coupling.t_kmax_nm or 0),
    }
    if low.exceeds:
        label = "error"
        text = _(
            "The peak exceeds the maximum torque: %(peak)s · S_t %(s_t)s = %(demand)s > T_Kmax %(limit)s."
        )
    elif high.exceeds:
        label = "error"
        text = _(
            "The top of the range exceeds the maximum torque: "
            "%(peak)s · S_t %(s_t)s = %(demand)s, against T_Kmax %(limit)s."
        )
    elif high.exceeds is False:
        label = "success"
        text = _(
            "The peak stays under the maximum torque: %(peak)s · S_t %(s_t)s = %(demand)s ≤ T_Kmax %(limit)s."
        )
    elif high.candidate.coupling.t_kmax_nm and not high.candidate.loading.s_t.gaps:
        label = "warning"
        text = _("The star stage stays under T_Kmax %(limit)s, but that does not prove the whole start.")
    else:
        label, text = (
            "warning",
            _("The peak cannot be judged: T_Kmax or the temperature factor is not published."),
        )
    return Line(label=label, text=text % values)


def disagreement(start: StartUp, selected: Candidate) -> str:
    """Where the maker's method and the simulation differ: what each means, and what to do."""
    shock, exceeds = selected.check("shock-drive"), start.range[1].exceeds
    if shock and shock.verdict is Verdict.FAIL:
        if exceeds is False:
            return _(
                "The maker’s method, with its margins for repeated starts, rules this coupling out, while "
                "the simulation of one start stays within its rating: keep to the maker’s method."
            )
    elif exceeds and selected.status is not Status.UNSUITABLE:
        return _(
            "The maker’s method, a rule from experience, allows this coupling, while the simulation, "
            "an unmeasured model of switching on, overloads it: start more gently, "
            "take an option that stays under its limit, or have the maker confirm it."
        )
    return ""


def stall(start: StartUp, figures: Figures) -> str:
    if (speed := start.stall_rpm) is None:
        return ""
    text = (
        _("In star the motor reaches only about %(speed)s. The lower that is, the harder the changeover.")
        if start.feed.is_in_star
        else _(
            "The motor cannot start this load. "
            "It stays at about %(speed)s, where the load takes all its torque."
        )
    )
    return text % {"speed": figures.speed(round(speed))}


def cautions(start: StartUp, figures: Figures) -> list[str]:
    keys, duty, found = start.warnings, start.peak.candidate.duty, []
    if start.is_beyond_curve:
        found.append(
            _(
                "The published curve ends at T_Kmax. "
                "A figure above it shows an overload, but not how large it is."
            )
        )
    if start.feed.is_in_star:
        found.append(
            _("Only the star stage is simulated. The changeover to delta can exceed even a direct start.")
        )
    if "band-exceeds-t-kmax" in keys:
        found.append(_("At one end of the stiffness band the peak exceeds T_Kmax."))
    if off := [str(MATCHES[match.key]) for match in start.matches if match.is_off]:
        found.append(
            _("The estimated circuit misses these nameplate figures: %(figures)s. Check them.")
            % {"figures": ", ".join(off)}
        )
    if "cut-short" in keys:
        found.append(_("The simulation stopped while the shaft still swung. A later peak may be higher."))
    for path, inertia in typical_inertias(duty).items():
        found.append(TYPICAL_INERTIAS[path] % {"inertia": figures.of(inertia, Quantity.INERTIA, 3)})
    if duty.is_drive_train:
        found.append(_("For the start, the masses of each side count as one."))
    if abs(math.log(ratio := start.plant.machine.speed_ratio)) > GEARED_FROM:
        found.append(
            _(
                "The motor turns %(ratio)s times as fast as the coupling. The gearbox counts as rigid and "
                "without backlash, and all torques and speeds are those at the coupling."
            )
            % {"ratio": figures.number(ratio, 3)}
        )
    return found


def what_would_lower_it(start: StartUp, figures: Figures) -> str:
    feed, motor, softly = start.feed, start.plant.machine.motor, start.with_soft_starter
    if feed.ramp:
        first = _("A lower initial voltage, a longer ramp or an inverter would lower the peak.")
    elif softly and not softly.is_partial and softly.torque_nm < start.range[1].torque_nm:
        first = _(
            "A soft starter would lower the peak to about %(peak)s, and an inverter would lower it too."
        ) % {"peak": rough_span(softly.torque_nm, softly.torque_nm, figures)}
    else:
        first = _("A soft starter or an inverter would lower the peak.")
    sentences = [
        first,
        _(
            "So would a natural frequency further from the mains’ %(frequency)s, "
            "best by a much softer coupling."
        )
        % {"frequency": figures.frequency(motor.frequency_hz)},
    ]
    if not feed.supply.impedance_ohm(motor.voltage_v):
        sentences.append(_("The supply is taken as ideal: a real one mostly gives less, so enter it."))
    return " ".join(sentences)
