"""Where one inertia is unknown: the values of it with which the vibration checks hold."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

import numpy as np

from selection.engine.duty import Duty, Side
from selection.engine.duty.excitation import Misfire
from selection.engine.fit.assembly import Assembly
from selection.engine.methods.loading import Loading
from selection.engine.result import Verdict

from .checks import PeriodicTorque
from .oscillator import Oscillator, Response, oscillator_for

SHARES_TRIED = np.geomspace(1e-3, 1e2, 61)
"""Of the known inertia."""
STEPS_ACROSS_AN_EDGE = 10
STRIDE_FOR_A_LARGE_TRAIN = 3


@dataclass(frozen=True, slots=True)
class InertiaRange:
    side: Side
    spans: tuple[tuple[float, float], ...]
    """In kg·m² at the machine's own speed, ascending. None at all if no value will do."""
    tried: tuple[float, float]


def unknown_side(duty: Duty) -> Side | None:
    """If it is the only one."""
    unknown = [side for side in Side if duty.machine(side).inertia is None]
    return unknown[0] if len(unknown) == 1 else None


def _spans(values: list[float], hold: Callable[[list[float]], list[bool]]) -> list[tuple[float, float]]:
    verdicts = dict(zip(values, hold(values), strict=True))
    finer = [
        value
        for low, high in pairwise(values)
        if verdicts[low] != verdicts[high]
        for value in np.geomspace(low, high, STEPS_ACROSS_AN_EDGE + 1)[1:-1].tolist()
    ]
    verdicts.update(zip(finer, hold(finer), strict=True))
    runs = [list(run) for holds, run in groupby(sorted(verdicts), key=verdicts.__getitem__) if holds]
    return [(run[0], run[-1]) for run in runs]


def inertia_range(vibration: PeriodicTorque, loading: Loading, assembly: Assembly) -> InertiaRange | None:
    """None unless that inertia is all that the response lacks, and the coupling's limits are published."""
    duty, coupling = vibration.duty, assembly.coupling
    side = unknown_side(duty)
    if side is None or not loading.rules.vibration or not vibration.orders or not coupling.t_kw_nm:
        return None
    known = duty.drive.inertia or duty.load.inertia or 0
    j_drive, j_load = (
        (duty.drive.inertia or 0) + assembly.own_j_drive,
        (duty.load.inertia or 0) + assembly.own_j_load,
    )
    bare = oscillator_for(duty, loading, replace(assembly, j_drive=j_drive, j_load=j_load))
    if bare is None or not bare.psi or vibration.model_under(loading) is None:
        return None

    def carrying(inertia: float) -> Oscillator:
        """The unknown machine counts as part of the coupling's half."""
        if side is Side.DRIVE:
            return replace(bare, j_drive=j_drive + inertia, own_j_drive=bare.own_j_drive + inertia)
        return replace(bare, j_load=j_load + inertia, own_j_load=bare.own_j_load + inertia)

    def fails(response: Response | None) -> bool:
        return any(check.verdict is Verdict.FAIL for check in vibration.checks(loading, coupling, response))

    def hold(inertias: list[float]) -> list[bool]:
        with_misfire, holding = duty.vibration.misfire is Misfire.REQUIRED, inertias
        for roughly in (True, False):
            responses = vibration.responses(
                [(loading, carrying(each)) for each in holding], roughly, with_misfire
            )
            holding = [each for each, response in zip(holding, responses, strict=True) if not fails(response)]
        return [each in holding for each in inertias]

    # With a typical alternator the search has already swept every size.
    stride = STRIDE_FOR_A_LARGE_TRAIN if vibration.model.is_large or duty.typical_alternator else 1
    values, per_own = (
        (known * SHARES_TRIED[::stride]).tolist(),
        duty.drive.speed_ratio**2 if side is Side.DRIVE else 1,
    )
    spans = tuple((low / per_own, high / per_own) for low, high in _spans(values, hold))
    return InertiaRange(side, spans, (values[0] / per_own, values[-1] / per_own))
