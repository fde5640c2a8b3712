"""What a brake's torque asks of the coupling, whether or not the coupling carries its drum or disc."""

import math
from collections.abc import Iterator
from dataclasses import replace

from selection.engine.duty import Duty, Side
from selection.engine.fit.assembly import Assembly
from selection.engine.methods.loading import Loading, SideShock
from selection.engine.result import Check, Gap, compare

from .torque import check_shock


def _shock(duty: Duty, loading: Loading, assembly: Assembly, torque_nm: float) -> Check:
    """The motor is off while it brakes, so T_N is not added."""
    factor = loading.rules.load_shock_factor(duty, assembly.coupling.range)
    return check_shock(SideShock(Side.LOAD, torque_nm, factor, under_load=False), loading, assembly)


def _limit(loading: Loading, assembly: Assembly, torque_nm: float) -> float | None:
    own = assembly.brake.t_brake_max_nm if assembly.brake else None
    return own or loading.rules.peak_limit(assembly.coupling, torque_nm)


def braking_checks(duty: Duty, loading: Loading, assembly: Assembly) -> Iterator[Check]:
    """Braking is the shock from the load. Beside a peak of the load's own, it is `shock-brake`."""
    if (torque := duty.load.brake_torque_nm) is None:
        return
    shock = _shock(duty, loading, assembly, torque)
    key = "shock-brake" if loading.shock(Side.LOAD) else shock.key
    yield replace(shock, key=key, terms={**shock.terms, "braking": 1})
    yield compare("brake-torque", torque, _limit(loading, assembly, torque), "Nm", {}, (), Gap.MAXIMUM_TORQUE)


def largest_braking_torque(duty: Duty, loading: Loading, assembly: Assembly) -> float | None:
    """In Nm, by both checks. None if a factor or a limit is not published."""
    per_nm, limit = _shock(duty, loading, assembly, 1), _limit(loading, assembly, math.inf)
    most = loading.rules.peak_limit(assembly.coupling, math.inf)
    return min(most / per_nm.required, limit) if most and limit and per_nm.required else None
