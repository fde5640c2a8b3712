"""What a result rests on: each typical value, and how far it may be off."""

import math
from collections.abc import Callable

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.figures import NO_BREAK_SPACE, Figures
from couplingsite.quantities.units import Quantity
from selection.engine.choice.mends import whatever_the_inertia
from selection.engine.kinds import LoadKind
from selection.engine.result import Status
from selection.engine.verdict.candidate import Basis
from selection.engine.verdict.shared_reserve import (
    HARMFUL_WHEN_SMALLER,
    MACHINE,
    MOTOR,
    SharedLimits,
    shared_limits,
)
from selection.explanation.contents import Assumed
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.vibration.assumed import assumed_for_vibration
from selection.forms.couplings import coupling_key, coupling_name
from selection.forms.machines import SHOCK_CLASSES
from selection.forms.steps import FIELDS, NAME_OF_PATH

LABELS = {
    "load.inertia_kgm2": gettext_lazy("the machine’s inertia"),
    "drive.inertia_kgm2": gettext_lazy("the motor’s inertia"),
    "drive.peak_torque_ratio": gettext_lazy("the starting torque"),
    "drive.power_kw": gettext_lazy("the drive’s power"),
    "conditions.temperature_c": gettext_lazy("the temperature"),
    "drive.speed_rpm": gettext_lazy("the speed"),
    "drive.speed_min_rpm": gettext_lazy("the lowest speed"),
    "drive.speed_max_rpm": gettext_lazy("the highest speed"),
    "drive.speed_ratio": gettext_lazy("the gearbox’s ratio"),
    "conditions.hours_per_day": gettext_lazy("the hours a day"),
}
DIGITS = 3


def figure_in_field(
    name: str, value: float, figures: Figures, towards: Callable[[float], int] = round
) -> str:
    """In the field's unit. A limit is rounded towards the safe side, so that it holds when it is typed."""
    field = FIELDS[name]
    shown = value if field.fixed_unit else figures.converted(value, field.quantity)
    digits = DIGITS + (field.quantity is Quantity.SPEED)
    step = 10.0 ** (math.floor(math.log10(abs(shown))) - digits + 1) if shown else 1
    number = figures.number(towards(round(shown / step, 6)) * step)
    return f"{number}{NO_BREAK_SPACE}{field.unit(figures)}".strip()


def _limit_text(path: str, limit: float | None, figures: Figures) -> str:
    name = NAME_OF_PATH[path]
    if limit is None:
        return ""
    if limit in (0, math.inf) or path == "conditions.hours_per_day":
        return _("any")
    sign, towards = ("≥", math.ceil) if path in HARMFUL_WHEN_SMALLER else ("≤", math.floor)
    return f"{sign}{NO_BREAK_SPACE}{figure_in_field(name, limit, figures, towards)}"


def _load_peak(subject: ExplainedCoupling, limit_nm: float) -> Assumed:
    load, path = subject.duty.load, "load.peak_torque_nm"
    shocks = SHOCK_CLASSES.get(load.chosen_class or load.load_class or "", "")
    return Assumed(
        label=_("a load peak, on top of its torque")
        if load.shock_under_load
        else _("the load’s peak torque"),
        typical=str(shocks) if subject.candidate.rests_on_machine_class else "",
        limit=_limit_text(path, limit_nm, subject.figures),
        field=NAME_OF_PATH[path],
    )


def assumed_lines(subject: ExplainedCoupling, limits: SharedLimits | None = None) -> list[Assumed]:
    """Each typical value with one limit. All of the limits hold at once."""
    limits = limits or shared_limits(subject.outcome.assessor, subject.candidate)
    typical, figures = subject.candidate.typical, subject.figures
    lines = [
        Assumed(
            label=str(label),
            typical=figure_in_field(NAME_OF_PATH[path], typical[path], figures),
            limit=_limit_text(path, limits.by_path.get(path), figures),
            field=NAME_OF_PATH[path],
        )
        for path, label in LABELS.items()
        if path in typical
    ]
    lines += assumed_for_vibration(subject)
    return [*lines, _load_peak(subject, limits.load_peak_nm)] if limits.load_peak_nm else lines


def headline(subject: ExplainedCoupling) -> str:
    candidate = subject.candidate
    if candidate.basis is Basis.ENTERED:
        return ""
    machine = subject.outcome.snapshot.catalogue.machines.get(subject.duty.load.kind or "")
    rests_on_machine = candidate.loading.application or "load.inertia_kgm2" in candidate.typical
    if not (machine and rests_on_machine) or machine.key == LoadKind.OTHER:
        return _("on typical values")
    name = machine.names[subject.figures.language]
    if subject.figures.language == "en" and name[1:2].islower():
        name = name[0].lower() + name[1:]
    return _("for a typical %(machine)s") % {"machine": name}


def whatever_inertia(subject: ExplainedCoupling, limits: SharedLimits | None = None) -> tuple[str, str]:
    """The sentence, and the coupling's key if it is another."""
    own, assessor = subject.candidate, subject.outcome.assessor
    if own.status is Status.UNSUITABLE or own.coupling.data_sheet:
        return "", ""
    by_path = limits.by_path if limits else {}
    is_free = by_path.get(MACHINE) == math.inf or by_path.get(MOTOR) == 0
    other = own if is_free else whatever_the_inertia(assessor, own)
    if other is None:
        return "", ""
    if is_free:
        return _("This size holds whatever the inertia."), ""
    is_same_element = other.coupling.element.key == own.coupling.element.key
    if is_same_element and (other.coupling.t_kn_nm or 0) <= (own.coupling.t_kn_nm or 0):
        return _("If the other values are as typical, this size holds whatever the inertia."), ""
    name = coupling_name(other.coupling)
    text = (
        _("Whatever the inertia: %(coupling)s, in the same hubs")
        if not is_same_element
        else _("Whatever the inertia: %(coupling)s")
    ) % {"coupling": name}
    is_as_proven = other.coupling_status in (Status.SUITABLE, own.coupling_status)
    return (text if is_as_proven else f"{text} ({_('open')})"), coupling_key(other.coupling)
