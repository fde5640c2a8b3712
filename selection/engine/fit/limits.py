"""The largest torque that an assembly's joints take, with the best hubs that its size offers."""

import math

from selection.engine.coupling import Catalogue
from selection.engine.duty import Duty
from selection.engine.result import holds

from .assembly import Assembly, fitter_for
from .joint import carries, carries_at_best, is_likely_splined, overhang_room, tolerated_torque
from .mount import Mount

HALVINGS = 24

Choices = list[tuple[Mount, float]]
"""The ways to mount one side, each with the torque that it carries."""


def _choices(duty: Duty, assembly: Assembly, mount: Mount, catalogue: Catalogue) -> Choices:
    if (own := carries(duty, mount)) is None:
        return []
    others = fitter_for(duty, assembly.coupling, catalogue, mount.side, assembly.spacer).alternatives()
    return [(mount, own), *((each, carried) for each in others if (carried := carries(duty, each)))]


def _overhang_ends_at(duty: Duty, sides: list[Choices], excess_mm: float) -> float:
    good, bad = 0.0, 2 * max(carried for choices in sides for _, carried in choices)
    for _ in range(HALVINGS):
        torque = (good + bad) / 2
        rooms = (max(overhang_room(duty, each, torque) or 0 for each, _ in choices) for choices in sides)
        good, bad = (torque, bad) if holds(excess_mm, sum(rooms)) else (good, torque)
    return good


def joint_limits(duty: Duty, assembly: Assembly, t_n: float, catalogue: Catalogue) -> tuple[float, float]:
    """The torque above which a check fails, and that above which one is open; infinite if none."""
    fails = opens = math.inf
    sides, is_room_known = [], True
    for mount in assembly.mounts:
        if choices := _choices(duty, assembly, mount, catalogue):
            sides.append(choices)
            most = max(tolerated_torque(each, carried, t_n) for each, carried in choices)
            if any(each.key for each, _ in choices):
                opens = min(opens, most)
            else:
                fails = min(fails, most)
        else:
            is_room_known = is_room_known and overhang_room(duty, mount, 0) == 0
            if (at_best := carries_at_best(mount)) and not is_likely_splined(duty, mount):
                opens = min(opens, tolerated_torque(mount, at_best, t_n))
    if excess := sum(mount.overhang_mm for mount in assembly.mounts):
        limit = _overhang_ends_at(duty, sides, excess)
        return (min(fails, limit), opens) if is_room_known else (fails, min(opens, limit))
    return fails, opens
