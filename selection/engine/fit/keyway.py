"""The check of the pressure on the hub's keyway, and what would hold where it is too high."""

import math
from dataclasses import dataclass, replace

from selection.engine.coupling import ParallelKey
from selection.engine.duty import Duty
from selection.engine.loading import Loading
from selection.engine.result import Check, Gap, Verdict, compare, holds

from .assembly import Assembly, BoreFit, Mount
from .keys import (
    KEY_SHARE,
    bearing_length,
    carried_torque,
    largest_torque,
    named_yield_strength,
    pressure_limit,
)
from .keys import key_for as key_for
from .keys import keyway_pressure as keyway_pressure

TOLERATED_OVERLOAD = 1.5
"""What a maker's own table for standard motors reaches at the start."""


def check_key(
    duty: Duty, loading: Loading, assembly: Assembly, mount: Mount, keys: tuple[ParallelKey, ...]
) -> Check | None:
    machine, hub = duty.machine(mount.side), mount.hub
    shaft = machine.shaft_mm
    if hub is None or shaft is None or not hub.keyed or mount.fit is not BoreFit.FITS:
        return None
    yield_strength = named_yield_strength(duty, hub)
    if hub.material is None and not yield_strength:
        return None
    name, key = f"key-{mount.side}", key_for(keys, shaft)
    if key is None or hub.length_mm is None:
        return Check(
            name, Verdict.OPEN, gaps=(Gap.KEY_SIZE if key is None else Gap.HUB_LENGTH,), unit="N/mm²"
        )
    limit = pressure_limit(duty, hub)
    torque, gaps = largest_torque(loading, assembly.m_a, assembly.m_l)
    length, z = bearing_length(hub.length_mm, shaft), KEY_SHARE[machine.keys]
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
        "older_limit": hub.material.older_pressure_mpa
        if hub.material and limit and not yield_strength
        else None,
    }
    check = compare(name, pressure, limit, "N/mm²", terms, gaps, Gap.PRESSURE_LIMIT, over=Verdict.WARN)
    if check.verdict is not Verdict.WARN or limit is None:
        return check
    terms["t_carried"] = carried = torque * limit / pressure
    is_tolerable = not gaps and holds(torque, TOLERATED_OVERLOAD * carried) and holds(loading.t_n, carried)
    return check if is_tolerable else replace(check, verdict=Verdict.OPEN)


def is_overloaded(check: Check) -> bool:
    return "t_carried" in check.terms


@dataclass(frozen=True, slots=True)
class WhatHolds:
    """The ways out for an overloaded key, each enough by itself."""

    torque_nm: float
    two_keys: bool
    shaft_mm: float | None


def what_holds(check: Check, duty: Duty, mount: Mount, keys: tuple[ParallelKey, ...]) -> WhatHolds:
    machine = duty.machine(mount.side)
    torque, carried = check.terms["t"] or 0, check.terms["t_carried"] or 0
    hub_length = (mount.hub.length_mm if mount.hub else None) or 0
    thicker = (
        shaft
        for key in keys
        for shaft in range(math.floor(max(key.over_mm, check.terms["d"] or 0)) + 1, int(key.up_to_mm) + 1)
        if holds(
            torque,
            carried_torque(check.limit or 0, shaft, key, bearing_length(hub_length, shaft), machine.keys),
        )
    )
    return WhatHolds(
        carried, machine.keys == 1 and holds(torque, KEY_SHARE[2] * carried), next(thicker, None)
    )
