"""The largest torque that an assembly's joints take, with the best hubs that its size offers."""

import math

from selection.engine.duty import Duty
from selection.engine.parts.coupling import Catalogue

from .assembly import Assembly, fitter_for
from .joint import carries, carries_at_best, is_likely_splined, tolerated_torque


def joint_limits(duty: Duty, assembly: Assembly, t_n: float, catalogue: Catalogue) -> tuple[float, float]:
    """The torque above which a clamp slips, and that above which a key is open; infinite if none."""
    slips = opens = math.inf
    for mount in assembly.mounts:
        if carries(duty, mount) is None:
            if (at_best := carries_at_best(mount)) and not is_likely_splined(duty, mount):
                opens = min(opens, tolerated_torque(mount, at_best, t_n))
            continue
        fitter = fitter_for(duty, assembly.coupling, catalogue, mount.side, assembly.variant)
        others = () if mount.overhang_mm else fitter.alternatives()
        alike = (each for each in (mount, *others) if each.is_clamped == mount.is_clamped)
        most = max(tolerated_torque(each, carries(duty, each) or 0, t_n) for each in alike)
        slips, opens = (min(slips, most), opens) if mount.is_clamped else (slips, min(opens, most))
    return slips, opens
