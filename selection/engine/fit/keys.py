"""A parallel key in its hub, and the torque that it carries, after DIN 6892 method C."""

from typing import Protocol

from selection.engine.coupling import HubMaterial, ParallelKey
from selection.engine.duty import Duty
from selection.engine.loading import Loading
from selection.engine.result import Gap
from selection.engine.side import Side

STEEL = "St"
YIELD_SHARE = 0.9
BEARING_LENGTH_PER_DIAMETER = 1.3
KEY_SHARE = {1: 1.0, 2: 1.5}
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


def assumed_start(duty: Duty, loading: Loading) -> float | None:
    """A typical starting torque that a maker's factor covers for the coupling, but not for its joints."""
    is_covered = loading.rules.by_application_table and "drive.peak_torque_ratio" in duty.typical
    return duty.drive.peak_torque if is_covered else None


def largest_torque(duty: Duty, loading: Loading, masses: MassFactors) -> tuple[float, tuple[Gap, ...]]:
    """What a joint of hub and shaft must carry: T_N and each T_S, with T_N added under load."""
    torque = loading.t_n
    gaps: tuple[Gap, ...] = ()
    if start := assumed_start(duty, loading):
        torque = max(torque, start * masses.m_a)
    for shock in loading.shocks:
        if shock.peak_nm is not None:
            t_s = (
                shock.peak_nm * (masses.m_a if shock.side is Side.DRIVE else masses.m_l) * shock.factor.least
            )
            torque = max(torque, t_s + (loading.t_n if shock.under_load else 0))
            gaps = gaps or shock.factor.gaps
    return torque, gaps
