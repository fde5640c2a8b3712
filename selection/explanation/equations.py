"""Each check's equation with its numbers put in."""

import math
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.units import Quantity
from selection.engine.duty import Side
from selection.engine.methods.application_factor import COVERED_START
from selection.engine.parts.coupling import Method
from selection.engine.result import Check
from selection.explanation.check_words import CHECK_WORDS, worded
from selection.explanation.equation_parts import (
    Working,
    against,
    numbers_of,
    product,
    side_of,
    within,
)
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.fit import equations as _fit  # noqa: F401  (each words its own checks)
from selection.explanation.vibration import equations as _vibration  # noqa: F401

TAKE_LARGER = gettext_lazy("Take a larger size or a harder element, or put the coupling on a faster shaft.")
LOWER_THE_PEAK = gettext_lazy(
    "Limit the peak, for instance with an inverter or a torque limiter, or take a larger size."
)
WHOLE_SHOCK = gettext_lazy(
    "Without both inertias the whole shock counts. Entering them may give a smaller size."
)
ADD_CONDITIONS = gettext_lazy("Add conditions"), "conditions"


def _has_temperature_factor(subject: ExplainedCoupling) -> bool:
    """Without one, a method's one factor also stands for those of the starts and the shocks."""
    loading = subject.candidate.loading
    return "S_t" in loading.rules.factors(subject.duty, loading)


@worded({"rated-torque": gettext_lazy("Rated torque")}, remedy=TAKE_LARGER)
def _rated_torque(check: Check, subject: ExplainedCoupling) -> Working:
    terms, figures, loading = numbers_of(check), subject.figures, subject.candidate.loading
    symbols, factors = ("T_N · S_t", [terms["s_t"]]) if _has_temperature_factor(subject) else ("T_N", [])
    if terms["safety"] != 1:
        symbols += (
            " · S_B" if terms["safety"] == loading.s_b.least and not loading.application else " · S_min"
        )
        factors.append(terms["safety"])
    numbers = f" = {product(figures, terms['t_n'], *factors)}" if factors else ""
    return Working([f"{symbols}{numbers} = {against(check, 'T_KN', figures)}"])


@worded({"application-factor": gettext_lazy("Application factor")}, remedy=TAKE_LARGER)
def _application_factor(check: Check, subject: ExplainedCoupling) -> Working:
    terms, figures, loading = numbers_of(check), subject.figures, subject.candidate.loading
    assert loading.application is not None
    parts, limit = loading.application.parts, "T_Kmax" if loading.application.meets_maximum else "T_KN"
    if subject.candidate.rests_on_machine_class:
        numbers = product(figures, terms["t_n"], terms["s_t"], terms["f"])
        return Working(
            [f"T_N · S_t · S_B = {numbers} = {against(check, limit, figures)}"],
            [_("No peak of the load is entered, so a general factor for its shocks stands in.")],
        )
    symbols = " · ".join(f"f_{number}" for number in range(1, len(parts) + 1))
    numbers = " · ".join(figures.number(part.least, 3) for part in parts)
    if not math.isclose(terms["f"], math.prod(part.least for part in parts)):
        symbols, numbers = f"max({symbols}; S_min)", f"max({numbers}; {figures.number(loading.safety)})"
    factor = figures.number(terms["f"])
    return Working(
        [
            " = ".join(dict.fromkeys(["f", symbols, numbers, factor])),
            f"T_N · f = {product(figures, terms['t_n'], terms['f'])} = {against(check, limit, figures)}",
        ]
    )


def _bare_peak(check: Check, subject: ExplainedCoupling) -> Working:
    terms, figures = numbers_of(check), subject.figures
    index = "A" if side_of(check) is Side.DRIVE else "L"
    symbols, numbers = f"T_{index}S · M_{index}", product(figures, terms["peak"], terms["m"])
    if terms["t_n"]:
        symbols, numbers = f"{symbols} + T_N", f"{numbers} + {product(figures, terms['t_n'])}"
    coupling = subject.candidate.coupling
    names = {coupling.t_kmax_nm: "T_Kmax", coupling.t_kn_nm: "T_KN"}
    limit = names.get(check.limit, f"{figures.number(COVERED_START)} · T_N")
    working = Working([f"{symbols} = {numbers} = {against(check, limit, figures)}"])
    if "covered_by_factor" in terms:
        working.summary = _("covered by the maker’s factor")
        working.notes.append(_("No T_Kmax is published. The application factor covers an ordinary start."))
    return working


def _servo_peak(check: Check, subject: ExplainedCoupling) -> Working:
    terms, figures = numbers_of(check), subject.figures
    if side_of(check) is Side.DRIVE:
        factored = product(figures, terms["peak"], terms["m"], terms["s"])
        shock = f"max(T_AS; T_AS · M_A · S_A) = max({product(figures, terms['peak'])}; {factored})"
    else:
        shock = f"T_LS · M_L = {product(figures, terms['peak'], terms['m'])}"
    symbols = "(T_S + T_N) · S_t" if terms["t_n"] else "T_S · S_t"
    numbers = product(figures, terms["t_s"] + terms["t_n"], terms["s_t"])
    equations = [
        f"T_S = {shock} = {figures.torque(terms['t_s'])}",
        f"{symbols} = {numbers} = {against(check, 'T_KN', figures)}",
    ]
    return Working(equations, [str(WHOLE_SHOCK)] if terms["m"] == 1 else [])


@worded(
    {"shock-drive": gettext_lazy("Shock from the drive")},
    remedy=LOWER_THE_PEAK,
    needs=(gettext_lazy("Enter the drive’s peak torque"), "drive"),
)
@worded(
    {"shock-load": gettext_lazy("Shock from the load")},
    remedy=LOWER_THE_PEAK,
    needs=(gettext_lazy("Enter the load’s peak torque"), "load"),
)
@worded({"shock-brake": gettext_lazy("Shock from the brake")}, remedy=LOWER_THE_PEAK)
def _shock(check: Check, subject: ExplainedCoupling) -> Working:
    if "braking" not in check.terms:
        return _peak(check, subject)
    working = _peak(replace(check, key="shock-load"), subject)
    working.equations = [each.replace("T_LS", "T_B") for each in working.equations]
    working.notes.append(_("The motor is off while it brakes, so T_N is not added."))
    return working


def _peak(check: Check, subject: ExplainedCoupling) -> Working:
    if subject.candidate.loading.method is Method.BACKLASH_FREE:
        return _servo_peak(check, subject)
    if not _has_temperature_factor(subject):
        return _bare_peak(check, subject)
    terms, figures = numbers_of(check), subject.figures
    index = "A" if side_of(check) is Side.DRIVE else "L"
    symbols, numbers = "T_S · S_Z · S_t", product(figures, terms["t_s"], terms["s_z"], terms["s_t"])
    if terms["t_n"]:
        symbols += " + T_N · S_t"
        numbers += f" + {product(figures, terms['t_n'], terms['s_t'])}"
    shock = product(figures, terms["peak"], terms["m"], terms["s"])
    working = Working(
        [
            f"T_S = T_{index}S · M_{index} · S_{index} = {shock} = {figures.torque(terms['t_s'])}",
            f"{symbols} = {numbers} = {against(check, 'T_Kmax', figures)}",
        ]
    )
    if terms["m"] == 1:
        working.notes.append(str(WHOLE_SHOCK))
    return working


@worded(
    {"temperature": gettext_lazy("Temperature"), "temperature-peak": gettext_lazy("Short-term temperature")},
    remedy=gettext_lazy("Shield or ventilate the coupling, or take an element made for this temperature."),
    needs=ADD_CONDITIONS,
)
def _temperature(check: Check, subject: ExplainedCoupling) -> Working:
    return within(check, "t", Quantity.TEMPERATURE, subject.figures)


@worded({"starts": gettext_lazy("Starts per hour")}, needs=ADD_CONDITIONS)
def _starts(check: Check, subject: ExplainedCoupling) -> Working:
    starts, s_z = subject.figures.number(numbers_of(check)["z"]), subject.candidate.loading.s_z.value
    if ordinary := check.terms.get("z_ordinary"):
        note = _("The maker has no table for starts. Fewer than %(count)s an hour need none.")
        return Working(notes=[note % {"count": subject.figures.number(ordinary)}], summary=f"{starts}/h")
    equations = [f"Z = {starts}/h → S_Z = {subject.figures.number(s_z)}"] if s_z else []
    return Working(equations, summary=f"{starts}/h")


@worded({"fail-safe": gettext_lazy("Fail-safe design")})
def _fail_safe(check: Check, subject: ExplainedCoupling) -> Working:
    return Working(notes=[_("If the element fails, the hubs still interlock and hold the load.")])


def _borrowed_method(check: Check, subject: ExplainedCoupling) -> str:
    return _("Sized by R+W’s published rule for servo couplings, which is not %(maker)s’s own method.") % {
        "maker": subject.candidate.coupling.range.maker or subject.candidate.coupling.range.name
    }


@worded({"makers-method": gettext_lazy("The maker’s own method")}, warning=_borrowed_method)
def _makers_method(check: Check, subject: ExplainedCoupling) -> Working:
    return Working(notes=[_borrowed_method(check, subject)])


def working_of(check: Check, subject: ExplainedCoupling) -> Working:
    """A check that could not even be begun has nothing to show."""
    was_begun = check.terms or check.demand is not None or not check.gaps
    return CHECK_WORDS[check.key].working(check, subject) if was_begun else Working()
