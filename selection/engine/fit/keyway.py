"""The check of the pressure on the hub's keyway, and what would hold where it is too high."""

import math
from dataclasses import dataclass, replace

from selection.engine.duty import Duty, Side
from selection.engine.methods.loading import Loading
from selection.engine.parts.coupling import Catalogue, ParallelKey
from selection.engine.result import Check, Gap, Verdict, compare, holds

from .assembly import Assembly, BoreFit, Mount
from .joint import (
    carries_at_best,
    carries_in_any_hub,
    flank,
    is_likely_splined,
    seat_length,
    tolerated_torque,
)
from .keys import (
    KEY_SHARE,
    bearing_length,
    carried_torque,
    key_torque,
    named_yield_strength,
    pressure_limit,
)
from .keys import key_for as key_for
from .keys import keyway_pressure as keyway_pressure

KEY_CHECKS = ("key-drive", "key-load")


def _pressure_check(
    duty: Duty, assembly: Assembly, mount: Mount, key: ParallelKey, limit: float | None
) -> Check:
    name, shaft, material = f"key-{mount.side}", mount.bore_mm or 0, mount.key_material
    yield_strength = named_yield_strength(duty, material)
    torque = key_torque(duty, assembly)
    height, z = flank(mount), KEY_SHARE[mount.keys]
    length = bearing_length(seat_length(mount) or math.inf, shaft)
    pressure = keyway_pressure(torque, shaft, height, length, z)
    terms = {
        "t": torque,
        "d": shaft,
        "b": key.width_mm,
        "h": key.shaft_depth_mm + height,
        "t1": key.shaft_depth_mm,
        "l": length,
        "z": z,
        "r_e": yield_strength,
        "older_limit": material.older_pressure_mpa if material and limit and not yield_strength else None,
    }
    check = compare(name, pressure, limit, "N/mm²", terms, (), Gap.PRESSURE_LIMIT, over=Verdict.WARN)
    if check.verdict is Verdict.PASS and duty.conditions.reversing and mount.can_work_loose:
        return replace(check, verdict=Verdict.WARN)
    if check.verdict is not Verdict.WARN or limit is None:
        return check
    carried = torque * limit / pressure
    only_warns = holds(torque, tolerated_torque(mount, carried, duty.running_torque))
    verdict = Verdict.WARN if only_warns else Verdict.OPEN
    return Check(name, verdict, terms | {"t_carried": carried}, (), pressure, limit, check.unit)


def check_key(
    duty: Duty, loading: Loading, assembly: Assembly, mount: Mount, keys: tuple[ParallelKey, ...] = ()
) -> Check | None:
    """`keys` serve an assembly that was made without a catalogue."""
    shaft, material = mount.bore_mm, mount.key_material
    if mount.fit is not BoreFit.FITS or mount.hub is None or shaft is None or not mount.has_parallel_key:
        return None
    if material is None and not named_yield_strength(duty, None):
        return None
    key = mount.key or key_for(keys, shaft)
    if key is None or mount.hub.length_mm is None:
        gap = Gap.KEY_SIZE if key is None else Gap.HUB_LENGTH
        return Check(f"key-{mount.side}", Verdict.OPEN, gaps=(gap,), unit="N/mm²")
    mount = mount if mount.key else replace(mount, key=key)
    return _pressure_check(duty, assembly, mount, key, pressure_limit(duty, material))


def _overloads_any_hub(duty: Duty, assembly: Assembly, mount: Mount) -> bool:
    most = carries_at_best(mount)
    return most is not None and not holds(key_torque(duty, assembly), most)


def needs_its_spline(duty: Duty, loading: Loading, assembly: Assembly, mount: Mount) -> bool:
    """Whether only a peak would overload a key, on a shaft that most likely has none."""
    return (
        is_likely_splined(duty, mount)
        and _overloads_any_hub(duty, assembly, mount)
        and holds(duty.running_torque, carries_at_best(mount) or 0)
    )


def check_key_at_best(duty: Duty, loading: Loading, assembly: Assembly, mount: Mount) -> Check | None:
    """A key that cannot be checked is never a pass, but it is overloaded if even the best hub would be."""
    if mount.key is None or not _overloads_any_hub(duty, assembly, mount):
        return None
    if needs_its_spline(duty, loading, assembly, mount):
        return None
    return _pressure_check(duty, assembly, mount, mount.key, mount.best_pressure_mpa)


def key_checks(duty: Duty, loading: Loading, assembly: Assembly) -> list[Check]:
    found = (
        check_key(duty, loading, assembly, mount) or check_key_at_best(duty, loading, assembly, mount)
        for mount in assembly.mounts
    )
    return [check for check in found if check]


def is_overloaded(check: Check) -> bool:
    """Then it also has the term `t_carried`, the torque that the key would hold."""
    return "t_carried" in check.terms


def another_hub_may_help(duty: Duty, assembly: Assembly, check: Check, catalogue: Catalogue) -> bool:
    """False for a key that holds, and for one whose verdict would be no better in a hub of any size."""
    if not is_overloaded(check):
        return False
    if assembly.coupling.range.is_backlash_free:  # It has clamping hubs to fall back on.
        return True
    mount = assembly.mount(Side(check.key.removeprefix("key-")))
    needed = (check.terms["t"] or 0) if check.verdict is Verdict.WARN else duty.running_torque
    return holds(needed, carries_in_any_hub(duty, mount, catalogue)) or bool(mount.overhang_mm)


@dataclass(frozen=True, slots=True)
class WhatHolds:
    """The ways out for an overloaded key, each enough by itself."""

    torque_nm: float
    two_keys: bool
    shaft_mm: float | None


def what_holds(check: Check, mount: Mount, keys: tuple[ParallelKey, ...]) -> WhatHolds:
    torque, carried = check.terms["t"] or 0, check.terms["t_carried"] or 0
    limit, seat = check.limit or 0, seat_length(mount) or math.inf
    thicker = (
        shaft
        for key in keys
        for shaft in range(math.floor(max(key.over_mm, mount.bore_mm or 0)) + 1, int(key.up_to_mm) + 1)
        if holds(
            torque,
            carried_torque(
                limit, shaft, key.height_mm - key.shaft_depth_mm, bearing_length(seat, shaft), mount.keys
            ),
        )
    )
    # A stock bush has one keyway.
    two_keys = mount.keys == 1 and not mount.bush and holds(torque, KEY_SHARE[2] * carried)
    return WhatHolds(carried, two_keys, next(thicker, None))
