"""The largest torque that an assembly's joints take, with the best hubs that its size offers."""

import math

from selection.engine.coupling import Catalogue
from selection.engine.duty import Duty
from selection.engine.result import holds

from .assembly import Assembly, fitter_for
from .joint import TOLERATED_OVERLOAD, carries, carries_at_best, overhang_room
from .mount import Mount

HALVINGS = 40


def _choices(duty: Duty, assembly: Assembly, mount: Mount, catalogue: Catalogue) -> list[Mount]:
    if carries(duty, mount) is None:
        return []
    hubs = fitter_for(duty, assembly.coupling, catalogue, mount.side, assembly.spacer).alternatives()
    return [mount, *(each for each in hubs if carries(duty, each))]


def _overhang_ends_at(duty: Duty, sides: list[list[Mount]], excess_mm: float) -> float:
    good, bad = 0.0, 2 * max(carries(duty, each) or 0 for choices in sides for each in choices)
    for _ in range(HALVINGS):
        torque = (good + bad) / 2
        room = sum(max(overhang_room(duty, each, torque) or 0 for each in choices) for choices in sides)
        good, bad = (torque, bad) if holds(excess_mm, room) else (good, torque)
    return good


def joint_limits(duty: Duty, assembly: Assembly, t_n: float, catalogue: Catalogue) -> tuple[float, float]:
    """The torque above which a check fails, and that above which one is open; infinite if none."""
    fails = opens = math.inf
    sides = [_choices(duty, assembly, mount, catalogue) for mount in assembly.mounts]
    for mount, choices in zip(assembly.mounts, sides, strict=True):
        by_key = max((carries(duty, each) or 0 for each in choices if each.key), default=0)
        by_key = by_key or carries_at_best(duty, mount, catalogue) or 0
        by_friction = max((each.friction_nm or 0 for each in choices), default=0)
        if mount.is_clamped and choices and not by_key:
            fails = min(fails, by_friction)
        elif by_key:
            opens = min(opens, max(by_friction, by_key * (TOLERATED_OVERLOAD if holds(t_n, by_key) else 1)))
    if excess := sum(mount.overhang_mm for mount in assembly.mounts):
        limit = _overhang_ends_at(duty, list(filter(None, sides)), excess)
        is_known = all(
            choices or overhang_room(duty, mount, 0) == 0
            for mount, choices in zip(assembly.mounts, sides, strict=True)
        )
        fails, opens = (min(fails, limit), opens) if is_known else (fails, min(opens, limit))
    return fails, opens
