"""What a result rests on: each typical value, and how far it may be off."""

import math
from collections.abc import Callable

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.figures import NO_BREAK_SPACE, Figures
from couplingsite.quantities.units import Quantity
from selection.engine.candidate import Basis
from selection.engine.choose import whatever_the_inertia
from selection.engine.duty import Side
from selection.engine.kinds import LoadKind
from selection.engine.limits import Assumption, Limit, assumptions, peak_limit, start_for_the_joints
from selection.engine.result import Status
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
    "drive.speed_rpm": gettext_lazy("the speed"),
    "drive.speed_min_rpm": gettext_lazy("the lowest speed"),
    "drive.speed_max_rpm": gettext_lazy("the highest speed"),
    "drive.speed_ratio": gettext_lazy("the gearbox’s ratio"),
    "conditions.temperature_c": gettext_lazy("the temperature"),
    "conditions.hours_per_day": gettext_lazy("the hours a day"),
}
# What the checks were made for, and are not tried beyond.
ENDS_OF_THE_RANGE = {"drive.speed_min_rpm": "≥", "drive.speed_max_rpm": "≤"}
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


def limit_text(name: str, limit: Limit, figures: Figures) -> str:
    if limit.holds_down_to:
        return f"≥{NO_BREAK_SPACE}{figure_in_field(name, limit.holds_down_to, figures, math.ceil)}"
    holds, proven = (
        None if value is None else f"≤{NO_BREAK_SPACE}{figure_in_field(name, value, figures, math.floor)}"
        for value in (limit.holds_up_to, limit.proven_up_to)
    )
    if holds and proven:
        return _("%(proven)s; unproven %(holds)s") % {"proven": proven, "holds": holds}
    return holds or proven or _("any")


def _line(assumption: Assumption, subject: ExplainedCoupling) -> Assumed:
    path, figures = assumption.field, subject.figures
    name = NAME_OF_PATH[path]
    typical = figure_in_field(name, assumption.value, figures)
    if subject.candidate.status is Status.UNSUITABLE or path == "drive.speed_ratio":
        limit = ""
    elif sign := ENDS_OF_THE_RANGE.get(path):
        limit = f"{sign}{NO_BREAK_SPACE}{typical}"
    else:
        limit = limit_text(name, assumption.limit, figures)
    return Assumed(label=str(LABELS[path]), typical=typical, limit=limit, field=name)


def _load_peak(subject: ExplainedCoupling) -> list[Assumed]:
    candidate, load, name = subject.candidate, subject.duty.load, "load_peak_torque_nm"
    if load.peak_torque_nm or candidate.status is Status.UNSUITABLE:
        return []
    limit = peak_limit(subject.outcome.assessor, candidate, Side.LOAD)
    if limit.holds_up_to is None and limit.proven_up_to is None:
        return []
    shocks = SHOCK_CLASSES.get(load.chosen_class or load.load_class or "", "")
    typical = str(shocks) if candidate.rests_on_machine_class else ""
    text = limit_text(name, limit, subject.figures)
    label = _("a load peak, on top of its torque") if load.shock_under_load else _("the load’s peak torque")
    return [Assumed(label=label, typical=typical, limit=text, field=name)]


def _start_for_the_joints(subject: ExplainedCoupling) -> list[Assumed]:
    start = start_for_the_joints(subject.outcome.assessor, subject.candidate)
    return [_line(start, subject) | {"label": _("the starting torque, for the hubs’ seats")}] if start else []


def assumed_lines(subject: ExplainedCoupling) -> list[Assumed]:
    found = assumptions(subject.outcome.assessor, subject.candidate, with_speeds=False)
    return (
        [_line(each, subject) for each in found if each.field in LABELS]
        + _start_for_the_joints(subject)
        + assumed_for_vibration(subject)
        + _load_peak(subject)
    )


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


def whatever_inertia(subject: ExplainedCoupling) -> tuple[str, str]:
    """The sentence, and the coupling's key if it is another."""
    own = subject.candidate
    if own.status is Status.UNSUITABLE or own.coupling.data_sheet:
        return "", ""
    wary = whatever_the_inertia(subject.outcome.assessor, own)
    if wary is None:
        return "", ""
    if wary.coupling is own.coupling or (wary.coupling.t_kn_nm or 0) < (own.coupling.t_kn_nm or 0):
        return _("This size holds whatever the inertia."), ""
    text = _("Whatever the inertia: %(coupling)s") % {"coupling": coupling_name(wary.coupling)}
    return (text if wary.status is own.status else f"{text} ({_('not proven')})"), coupling_key(wary.coupling)
