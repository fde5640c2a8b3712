"""What a duty asks of every size of one range and element: the method, T_N and the factors."""

from dataclasses import dataclass

from .coupling import Catalogue, Element, Method, Range
from .duty import Duty, LoadKind, Shock, Side
from .factors import (
    ONE,
    Factor,
    check_peak_temperature,
    check_starts,
    check_temperature,
    shock_factor,
    start_factor,
    temperature_factor,
)
from .result import Check, holds

LIGHT_LOAD_SHARE = 1 / 5
HEAVY_LOADS = frozenset({LoadKind.GENERATOR, LoadKind.PISTON_COMPRESSOR})


@dataclass(frozen=True, slots=True)
class SideShock:
    side: Side
    peak_nm: float | None
    factor: Factor
    under_load: bool


@dataclass(frozen=True, slots=True)
class Loading:
    method: Method
    periodic: bool
    t_n: float
    s_t: Factor
    s_z: Factor
    s_b: Factor
    safety: float
    """The larger of S_B and the user's minimum safety factor."""
    shocks: tuple[SideShock, ...]
    checks: tuple[Check, ...]
    """Those that are the same for every size."""

    @property
    def rated_demand(self) -> float:
        return self.t_n * self.s_t.least * self.safety


def is_light_hydrostatic(duty: Duty) -> bool:
    if duty.load.hydrostatic_application is None or duty.load.kind in HEAVY_LOADS:
        return False
    j_drive, j_load = duty.drive.inertia, duty.load.inertia
    return j_drive is None or j_load is None or holds(j_load, j_drive * LIGHT_LOAD_SHARE)


def method_for(duty: Duty, range_: Range) -> Method:
    if range_.method is Method.SERVICE_FACTOR and not is_light_hydrostatic(duty):
        return Method.DAMPING_POWER
    return range_.method


def plant_torque(duty: Duty, method: Method) -> float:
    """T_N."""
    t_an, t_ln = duty.drive.rated_torque, duty.load.torque_nm
    if t_ln is None:
        return t_an
    return max(t_an, t_ln) if method is Method.FREQUENCY_FACTOR else t_ln


def _shocks(duty: Duty, range_: Range, method: Method) -> tuple[SideShock, ...]:
    drive, load = duty.drive, duty.load
    is_started = drive.is_electric and bool(duty.conditions.starts_per_hour)
    shocks = []
    for side, machine, peak, expected in (
        (Side.DRIVE, drive, drive.peak_torque, is_started),
        (Side.LOAD, load, load.peak_torque_nm, False),
    ):
        if method is Method.SERVICE_FACTOR:
            if peak is not None:
                shocks.append(SideShock(side, peak, ONE, machine.shock_under_load))
        elif peak is not None or machine.shock is not None or expected:
            factor = shock_factor(range_.shock_steps, machine.shock or Shock.MEDIUM)
            shocks.append(SideShock(side, peak, factor, machine.shock_under_load))
    return tuple(shocks)


def loading_for(duty: Duty, range_: Range, element: Element, catalogue: Catalogue) -> Loading:
    conditions = duty.conditions
    method = method_for(duty, range_)
    s_t = temperature_factor(element.temperature_steps, conditions.temperature_c)
    checks = [check_temperature(element, conditions.temperature_c, s_t)]
    if conditions.peak_temperature_c is not None:
        checks.append(check_peak_temperature(element, conditions.peak_temperature_c))
    by_service_factor = method is Method.SERVICE_FACTOR
    if by_service_factor:
        step = catalogue.service_factors[duty.load.hydrostatic_application or ""]
        s_b, s_z = Factor(step.factor, step), ONE
    else:
        s_b, s_z = ONE, start_factor(range_.start_steps, conditions.starts_per_hour or 0)
        if conditions.starts_per_hour is not None:
            checks.append(check_starts(conditions.starts_per_hour, s_z))
    return Loading(
        method=method,
        periodic=duty.has_periodic_machine and not by_service_factor,
        t_n=plant_torque(duty, method),
        s_t=s_t,
        s_z=s_z,
        s_b=s_b,
        safety=max(s_b.least, conditions.minimum_safety_factor),
        shocks=_shocks(duty, range_, method),
        checks=tuple(checks),
    )
