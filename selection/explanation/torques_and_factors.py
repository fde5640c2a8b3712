"""The values that the checks share, and each factor with the step and publication it came from."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.quantities.figures import NO_BREAK_SPACE, Figures, Units
from couplingsite.quantities.units import Quantity, from_base
from selection.engine.methods.factors import Factor
from selection.engine.parts.factor_steps import (
    ApplicationStep,
    ModifierStep,
    ServiceStep,
    ShockStep,
    StartStep,
    Step,
    TemperatureStep,
)
from selection.engine.vibration.estimates import sources_of_estimates
from selection.explanation.contents import FactorLine, Line
from selection.explanation.explained_coupling import ExplainedCoupling, citation, page_url
from selection.forms.machines import SHOCK_CLASSES

INERTIA = Quantity.INERTIA
# 9550 Nm·rpm/kW, and the same in lbf·in·rpm/hp.
TORQUE_CONSTANTS = {Units.SI: 9550, Units.US: 63_030}
# By symbol, or by what a maker's modifier depends on.
FACTOR_LABELS = {
    **dict.fromkeys(("S_t", "temperature_c"), gettext_lazy("Temperature factor")),
    **dict.fromkeys(("S_Z", "starts_per_hour"), gettext_lazy("Start factor")),
    **dict.fromkeys(("S_A", "S_L"), gettext_lazy("Shock factor")),
    "S_B": gettext_lazy("Service factor"),
}


def _torques(subject: ExplainedCoupling) -> Iterator[Line]:
    figures, drive, loading = subject.figures, subject.duty.drive, subject.candidate.loading
    rated = figures.torque(drive.rated_torque)
    if figures.units is Units.US:
        in_feet = from_base(drive.rated_torque, Quantity.TORQUE, "lbf·ft")
        rated += f" = {figures.number(in_feet)}{NO_BREAK_SPACE}lbf·ft"
    if drive.torque_nm is None and drive.power_kw:
        constant = figures.number(TORQUE_CONSTANTS[figures.units])
        numbers = f"{figures.bare(drive.power_kw, Quantity.POWER)} / {figures.number(drive.speed_rpm)}"
        rated = f"{constant} · P / n = {constant} · {numbers} = {rated}"
    yield Line(label=_("Drive’s rated torque"), text=f"T_AN = {rated}")
    taken = loading.rules.plant_torque_formula(subject.duty)
    yield Line(label=_("Torque to be carried"), text=f"T_N = {taken} = {figures.torque(loading.t_n)}")
    if drive.peak_torque_ratio and drive.peak_torque:
        peak = (
            f"T_AS = {figures.number(drive.peak_torque_ratio)} · T_AN = {figures.torque(drive.peak_torque)}"
        )
        yield Line(label=_("Drive’s peak torque"), text=peak)


def _masses(subject: ExplainedCoupling) -> Iterator[Line]:
    figures, duty, assembly = subject.figures, subject.duty, subject.candidate.assembly
    if assembly.j_drive is None or assembly.j_load is None:
        if (typical := duty.shock_inertias) and subject.candidate.loading.shocks:
            j_a, j_l = (
                figures.bare(each, INERTIA, 3)
                for each in (typical[0] + assembly.own_j_drive, typical[1] + assembly.own_j_load)
            )
            m_a = f"M_A = J_L / (J_A + J_L) = {j_l} / ({j_a} + {j_l}) = {figures.number(assembly.m_a, 3)}"
            yield Line(label=_("Mass factors, typical inertia"), text=f"{m_a};  M_L = 1")
        elif subject.candidate.loading.shocks:
            yield Line(label=_("Mass factors, inertia unknown"), text="M_A = M_L = 1")
        return
    sides = (
        (
            _("Drive side with the coupling"),
            "J_A",
            duty.drive.inertia,
            assembly.own_j_drive,
            assembly.j_drive,
        ),
        (_("Load side with the coupling"), "J_L", duty.load.inertia, assembly.own_j_load, assembly.j_load),
    )
    for label, symbol, machine, own, total in sides:
        parts = f"{figures.bare(machine or 0, INERTIA)} + {figures.bare(own, INERTIA)}"
        yield Line(label=label, text=f"{symbol} = {parts} = {figures.of(total, INERTIA)}")
    m_a, m_l = figures.number(assembly.m_a, 3), figures.number(assembly.m_l, 3)
    yield Line(label=_("Mass factors"), text=f"M_A = J_L / (J_A + J_L) = {m_a};  M_L = 1 − M_A = {m_l}")


def _spring(subject: ExplainedCoupling) -> Iterator[Line]:
    figures, candidate = subject.figures, subject.candidate
    if (stiffness := candidate.stiffness) is not None:
        yield Line(
            label=_("Stiffness at T_N"), text=f"C_dyn = {figures.of(stiffness, Quantity.STIFFNESS, 3)}"
        )
    if (twist := candidate.twist_deg) is not None:
        torque = "T_AS" if subject.duty.drive.peak_torque else "T_N"
        yield Line(label=_("Twist"), text=f"φ = {torque} / C_dyn = {figures.of(twist, Quantity.ANGLE, 2)}")
    if candidate.f_e_hz is not None:
        formula = "" if subject.duty.is_drive_train else "√(C_dyn · (J_A + J_L) / (J_A · J_L)) / 2π = "
        yield Line(label=_("Natural frequency"), text=f"f_e = {formula}{figures.frequency(candidate.f_e_hz)}")
    oscillator = candidate.oscillator
    if oscillator and subject.duty.vibration.excitations:
        if oscillator.band[0] < oscillator.band[1]:
            band = figures.span(*oscillator.band, Quantity.STIFFNESS)
            yield Line(label=_("Stiffness band"), text=f"C_dyn = {band}")
        if oscillator.psi and oscillator.resonance_factor:
            psi, v_r = figures.number(oscillator.psi, 3), figures.number(oscillator.resonance_factor, 3)
            yield Line(label=_("Damping"), text=f"ψ = {psi};  V_R = {v_r}")


def basis_lines(subject: ExplainedCoupling) -> list[Line]:
    return [*_torques(subject), *_masses(subject), *_spring(subject)]


def _step_and_anchor(step: Step, figures: Figures) -> tuple[str, str]:
    match step:
        case TemperatureStep():
            return figures.span(step.from_c, step.up_to_c, Quantity.TEMPERATURE), f"temperature-{step.table}"
        case StartStep():
            sign = "≤" if step.limit_included else "<"
            return f"{sign} {figures.number(step.starts_per_hour)}/h", f"start-{step.table}"
        case ShockStep():
            return str(SHOCK_CLASSES[step.shock]), f"shock-{step.table}"
        case ServiceStep():
            return step.names[figures.language], "service"
        case ApplicationStep():
            parts = [
                _("motor") if step.driver == "motor" else _("engine or turbine"),
                step.load_class.replace("-", " "),
            ]
            if (step.cylinders_from or 0) > 1:
                parts.insert(1, _("from %(count)s cylinders") % {"count": step.cylinders_from})
            return ", ".join([*parts, f"≤ {figures.number(step.hours_up_to)} h"]), f"application-{step.table}"
        case ModifierStep():
            if step.up_to is None:
                return _("above the other steps"), f"application-{step.table}"
            is_heat = step.quantity == "temperature_c"
            end = figures.temperature(step.up_to) if is_heat else f"{figures.number(step.up_to)}/h"
            return f"≤ {end}", f"application-{step.table}"


def used_factors(subject: ExplainedCoupling) -> Iterator[tuple[str, str, Factor]]:
    """Label, symbol and factor."""
    loading = subject.candidate.loading
    for symbol, factor in loading.rules.factors(subject.duty, loading).items():
        name = factor.step.quantity if isinstance(factor.step, ModifierStep) else symbol
        yield str(FACTOR_LABELS.get(name) or _("Application factor")), symbol, factor


def factor_lines(subject: ExplainedCoupling, cited: list[str]) -> list[FactorLine]:
    figures, lines = subject.figures, []
    for label, symbol, factor in used_factors(subject):
        step, anchor = _step_and_anchor(factor.step, figures) if factor.step else (_("not published"), "")
        source = citation(factor.step.source) if factor.step else ""
        lines.append(
            FactorLine(
                label=label,
                symbol=symbol,
                value=f"{'≥ ' if factor.gaps else ''}{figures.number(factor.least)}",
                step=step,
                source=source,
                source_number=str(cited.index(source) + 1) if source else "",
                url=f"{page_url('factors')}#{anchor}",
            )
        )
    return lines


def sources(subject: ExplainedCoupling) -> list[str]:
    candidate, coupling = subject.candidate, subject.candidate.coupling
    hubs = [mount.hub for mount in candidate.assembly.mounts if mount.hub]
    found = [
        coupling.source,
        coupling.element.source,
        coupling.range.source,
        *(hub.source for hub in hubs),
        *(hub.material.source for hub in hubs if hub.material),
        *(factor.step.source for _label, _symbol, factor in used_factors(subject) if factor.step),
        *sources_of_estimates(subject.duty, subject.outcome.snapshot.catalogue),
    ]
    return [citation(source) for source in dict.fromkeys(found) if source]
