"""A parallel key in its hub, and the torque that it carries, after DIN 6892 method C."""

from typing import Protocol

from selection.engine.duty import Duty
from selection.engine.methods.factors import ONE, Factor
from selection.engine.methods.loading import Loading
from selection.engine.parts.coupling import Catalogue, HubMaterial, ParallelKey
from selection.engine.result import Gap
from selection.engine.side import Side

STEEL = "St"
YIELD_SHARE = 0.9
BEARING_LENGTH_PER_DIAMETER = 1.3
KEY_SHARE = {1: 1.0, 2: 1.5}
USUAL_SHOCK_FACTOR = Factor(1.8)
"""That of medium shocks, for a clamp under a method that has none."""
ROUNDING_MM = 1e-9
"""Of a conversion, by which 7/8 in must not slip into the next step."""


def keyway_pressure(torque_nm: float, shaft_mm: float, flank_mm: float, length_mm: float, z: float) -> float:
    """p = 2000 T / (d (h - t1) l z), in N/mm².

    >>> round(keyway_pressure(142.93, 48, 9 - 5.5, 50, 1), 2)
    34.03
    """
    return 2000 * torque_nm / (shaft_mm * flank_mm * length_mm * z)


def key_for(keys: tuple[ParallelKey, ...], shaft_mm: float) -> ParallelKey | None:
    shaft_mm -= ROUNDING_MM
    for key in keys:
        if key.over_mm < shaft_mm <= key.up_to_mm:
            return key
    return None


def named_yield_strength(duty: Duty, material: HubMaterial | None) -> float | None:
    """A steel's strength says nothing about a hub that is known to be cast iron or aluminium."""
    return duty.wanted.hub_yield_strength_mpa if material is None or material.key == STEEL else None


def pressure_limit(duty: Duty, material: HubMaterial | None) -> float | None:
    if yield_strength := named_yield_strength(duty, material):
        return YIELD_SHARE * yield_strength
    if material and (material.up_to_c is None or duty.conditions.temperature_c <= material.up_to_c):
        return material.permitted_pressure_mpa
    return None


def best_pressure(duty: Duty, catalogue: Catalogue) -> float | None:
    """The limit of the strongest hub material, or of the steel that the duty names."""
    limits = [each.permitted_pressure_mpa or 0 for each in catalogue.hub_materials.values()]
    return pressure_limit(duty, None) or max(limits, default=None)


def bearing_length(hub_length_mm: float, shaft_mm: float) -> float:
    return min(hub_length_mm, BEARING_LENGTH_PER_DIAMETER * shaft_mm)


def carried_torque(limit_mpa: float, shaft_mm: float, flank_mm: float, length_mm: float, keys: int) -> float:
    """The torque, in Nm, at which the keyway's pressure reaches its limit."""
    return limit_mpa * shaft_mm * flank_mm * length_mm * KEY_SHARE[keys] / 2000


class MassFactors(Protocol):
    @property
    def m_a(self) -> float: ...
    @property
    def m_l(self) -> float: ...


def braking_share(duty: Duty, masses: MassFactors) -> float:
    """A hub that carries the brake also stops the load, which may be the larger part."""
    return max(masses.m_l, 1 - masses.m_l) if duty.wanted.brake else masses.m_l


def _largest_torque(duty: Duty, masses: MassFactors, drive_factor: float, load_factor: float) -> float:
    largest = t_n = duty.running_torque
    for peak, share, machine in (
        (duty.drive.peak_torque, masses.m_a * drive_factor, duty.drive),
        (duty.load.peak_torque_nm, masses.m_l * load_factor, duty.load),
    ):
        if peak:
            largest = max(largest, peak * share + (t_n if machine.shock_under_load else 0))
    if braking := duty.load.brake_torque_nm:
        return max(largest, braking * braking_share(duty, masses) * load_factor)
    return largest


def key_torque(duty: Duty, masses: MassFactors) -> float:
    """T_N, or a peak times its mass factor, with T_N added under load. No method or shock factor counts."""
    return _largest_torque(duty, masses, 1, 1)


def clamp_shock_factor(loading: Loading, side: Side) -> Factor:
    shock = loading.shock(side)
    return shock.factor if shock and shock.factor is not ONE else USUAL_SHOCK_FACTOR


def clamp_torque(duty: Duty, loading: Loading, masses: MassFactors) -> tuple[float, tuple[Gap, ...]]:
    """As a key's, but with the shock factors: a clamp that slips once has lost its grip."""
    drive, load = (clamp_shock_factor(loading, side) for side in Side)
    gaps = (drive.gaps if duty.drive.peak_torque else ()) or (load.gaps if duty.load.peak_torque_nm else ())
    return _largest_torque(duty, masses, drive.least, load.least), gaps
