"""How much torque the joint of a hub and its shaft carries, and which hub carries more."""

import math
from dataclasses import replace

from selection.engine.duty import Duty, Side
from selection.engine.parts.coupling import Catalogue, Coupling
from selection.engine.result import holds

from .keys import bearing_length, best_pressure, carried_torque, pressure_limit
from .mount import BoreFit, Fitter, Mount

TOLERATED_OVERLOAD = 2
"""Gear makers load their own output keys to 1.5 times the limit, and a start is brief."""
SHALLOW_FLANK_SHARE = 0.5
LARGEST_OVERHANG_SHARE = 0.5
USUAL_OVERHANG_SHARE = 0.1
"""Of a hub's length. More needs the user's word."""


def flank(mount: Mount) -> float:
    """The height over which the key bears on the hub."""
    height = mount.key.height_mm - mount.key.shaft_depth_mm if mount.key else 0.0
    return SHALLOW_FLANK_SHARE * height if mount.has_shallow_key else height


def seat_length(mount: Mount) -> float | None:
    """How much of the shaft is in the hub or its bush."""
    length = mount.hub.length_mm if mount.hub else None
    if length and mount.bush and mount.bush.length_mm:
        return min(length, mount.bush.length_mm)
    return length and length - mount.overhang_mm


def carries(duty: Duty, mount: Mount) -> float | None:
    """In Nm; None where it cannot be told."""
    if mount.fit is not BoreFit.FITS or not mount.bore_mm:
        return None
    if mount.key is None:
        return mount.friction_nm
    limit, seat = pressure_limit(duty, mount.key_material), seat_length(mount)
    if limit is None or seat is None:
        return None
    return carried_torque(limit, mount.bore_mm, flank(mount), bearing_length(seat, mount.bore_mm), mount.keys)


def carries_at_best(mount: Mount) -> float | None:
    """With the best material and length, for a key that cannot be checked for want of them."""
    if mount.fit is not BoreFit.FITS or not (mount.key and mount.bore_mm and mount.best_pressure_mpa):
        return None
    length = bearing_length(seat_length(mount) or math.inf, mount.bore_mm)
    return carried_torque(mount.best_pressure_mpa, mount.bore_mm, flank(mount), length, mount.keys)


def carries_in_any_hub(duty: Duty, mount: Mount, catalogue: Catalogue) -> float:
    """What this shaft's key would carry in a hub of the strongest material and of any length."""
    shaft, limit = mount.bore_mm or 0, best_pressure(duty, catalogue) or math.inf
    height = flank(replace(mount, bush=None))
    return carried_torque(
        limit, shaft, height, bearing_length(math.inf, shaft), duty.machine(mount.side).keys
    )


def is_likely_splined(duty: Duty, mount: Mount) -> bool:
    """A hydrostatic pump's shaft is as a rule splined, even where only its diameter is given."""
    return mount.side is Side.LOAD and duty.load.is_hydrostatic


def tolerated_torque(mount: Mount, carried_nm: float, t_n: float) -> float:
    """Up to this an overloaded key only warns. A bush also grips its shaft, which helps with any peak."""
    if mount.key is None or not holds(t_n, carried_nm):
        return carried_nm
    return math.inf if mount.bush else TOLERATED_OVERLOAD * carried_nm


def _changed(usual: Mount, other: Mount) -> Mount:
    return replace(other, in_place_of=usual.in_place_of or usual.hub)


def stronger(
    fitter: Fitter, mount: Mount, torque_nm: float, t_n: float, clamp_torque_nm: float | None = None
) -> Mount:
    """The first hub that carries its torque. Failing that, another only if it turns open into a warning."""

    def demand(each: Mount) -> float:
        return (clamp_torque_nm or torque_nm) if each.is_clamped else torque_nm

    most = carries(fitter.duty, mount)
    if most is None or holds(demand(mount), most):
        return mount
    strongest, only_warns = mount, holds(demand(mount), tolerated_torque(mount, most, t_n))
    for other in fitter.alternatives():
        if mount.is_clamped and not other.is_clamped:
            continue
        carried = carries(fitter.duty, other) or 0
        if holds(demand(other), carried):
            return _changed(mount, other)
        if not only_warns and carried > most and holds(demand(other), tolerated_torque(other, carried, t_n)):
            strongest, most = other, carried
    return mount if strongest is mount else _changed(mount, strongest)


def widest_close_gap(coupling: Coupling, share: float = LARGEST_OVERHANG_SHARE) -> float | None:
    """With its longest hubs standing out by this share; None if a figure is not published."""
    lengths = [hub.length_mm for hub in coupling.drive_hubs + coupling.load_hubs]
    if coupling.gap_mm is None or not (coupling.drive_hubs and coupling.load_hubs and all(lengths)):
        return None
    return (coupling.gap_max_mm or coupling.gap_mm) + 2 * share * max(filter(None, lengths))


def overhang_room(
    duty: Duty, mount: Mount, torque_nm: float = 0, share: float = LARGEST_OVERHANG_SHARE
) -> float | None:
    """How far the hub may stand out beyond the shaft's end, its key holding that torque; None if unknown."""
    if mount.bush or not mount.has_parallel_key:
        return 0.0
    length = mount.hub.length_mm if mount.hub else None
    if length is None or mount.bore_mm is None:
        return None
    unshortened = replace(mount, overhang_mm=0.0) if mount.overhang_mm else mount
    carried = carries(duty, unshortened) or carries_at_best(unshortened) or math.inf
    if not holds(torque_nm, carried):
        return 0.0
    needed = bearing_length(length, mount.bore_mm) * torque_nm / carried
    return max(0.0, min(share * length, length - needed))


def roomiest(fitter: Fitter, mount: Mount, torque_nm: float) -> Mount:
    """On the hub that can overhang most."""
    if overhang_room(fitter.duty, mount, torque_nm) is None or not mount.has_parallel_key:
        return mount
    best = max(
        [mount, *fitter.alternatives()], key=lambda each: overhang_room(fitter.duty, each, torque_nm) or 0
    )
    return mount if best is mount else _changed(mount, best)
