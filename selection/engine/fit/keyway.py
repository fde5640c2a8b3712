"""Pressure on the hub's keyway, after DIN 6892 method C."""

from selection.engine.coupling import Hub, ParallelKey
from selection.engine.duty import Duty
from selection.engine.loading import Loading
from selection.engine.result import Check, Gap, Verdict, compare
from selection.engine.torque import mass_factor_of, shock_torque

from .assembly import Assembly, BoreFit, Mount

STEEL = "St"
YIELD_SHARE = 0.9
BEARING_LENGTH_PER_DIAMETER = 1.3
KEY_SHARE = {1: 1.0, 2: 1.5}


def keyway_pressure(torque_nm: float, shaft_mm: float, flank_mm: float, length_mm: float, z: float) -> float:
    """p = 2000 T / (d (h - t1) l z), in N/mm².

    >>> round(keyway_pressure(142.93, 48, 9 - 5.5, 50, 1), 2)
    34.03
    """
    return 2000 * torque_nm / (shaft_mm * flank_mm * length_mm * z)


def key_for(keys: tuple[ParallelKey, ...], shaft_mm: float) -> ParallelKey | None:
    for key in keys:
        if key.over_mm < shaft_mm <= key.up_to_mm:
            return key
    return None


def _named_yield_strength(duty: Duty, hub: Hub) -> float | None:
    """A steel's strength says nothing about a hub that is known to be cast iron or aluminium."""
    return duty.wanted.hub_yield_strength_mpa if hub.material is None or hub.material.key == STEEL else None


def _largest_torque(loading: Loading, assembly: Assembly) -> tuple[float, tuple[Gap, ...]]:
    torque = loading.t_n
    gaps: tuple[Gap, ...] = ()
    for shock in loading.shocks:
        if shock.peak_nm is not None:
            t_s = shock_torque(shock.peak_nm, mass_factor_of(shock, assembly), shock.factor.least)
            torque = max(torque, t_s + (loading.t_n if shock.under_load else 0))
            gaps = gaps or shock.factor.gaps
    return torque, gaps


def check_key(
    duty: Duty, loading: Loading, assembly: Assembly, mount: Mount, keys: tuple[ParallelKey, ...]
) -> Check | None:
    machine, hub = duty.machine(mount.side), mount.hub
    shaft = machine.shaft_mm
    if hub is None or shaft is None or not hub.keyed or mount.fit is not BoreFit.FITS:
        return None
    limit = older = None
    if yield_strength := _named_yield_strength(duty, hub):
        limit = YIELD_SHARE * yield_strength
    elif hub.material is None:
        return None
    elif hub.material.up_to_c is None or duty.conditions.temperature_c <= hub.material.up_to_c:
        limit, older = hub.material.permitted_pressure_mpa, hub.material.older_pressure_mpa
    name, key = f"key-{mount.side}", key_for(keys, shaft)
    if key is None or hub.length_mm is None:
        return Check(
            name, Verdict.OPEN, gaps=(Gap.KEY_SIZE if key is None else Gap.HUB_LENGTH,), unit="N/mm²"
        )
    torque, gaps = _largest_torque(loading, assembly)
    length, z = min(hub.length_mm, BEARING_LENGTH_PER_DIAMETER * shaft), KEY_SHARE[machine.keys]
    pressure = keyway_pressure(torque, shaft, key.height_mm - key.shaft_depth_mm, length, z)
    terms = {
        "t": torque,
        "d": shaft,
        "b": key.width_mm,
        "h": key.height_mm,
        "t1": key.shaft_depth_mm,
        "l": length,
        "z": z,
        "r_e": yield_strength,
        "older_limit": older,
    }
    return compare(name, pressure, limit, "N/mm²", terms, gaps, Gap.PRESSURE_LIMIT, over=Verdict.WARN)
