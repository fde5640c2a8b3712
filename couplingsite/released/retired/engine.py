"""Functions and types of the engine that no living code needs."""

from collections.abc import Iterator
from typing import NamedTuple

from selection.engine.duty import Duty, Side
from selection.engine.fit.assembly import Assembly
from selection.engine.fit.keys import MassFactors, key_torque
from selection.engine.fit.keyway import key_checks
from selection.engine.fit.mount import Mount
from selection.engine.kinds import LoadKind
from selection.engine.methods.loading import Loading, SideShock, bare_peaks
from selection.engine.parts.coupling import Catalogue, Method
from selection.engine.result import Check, Gap
from selection.engine.verdict.candidate import Assessor, Candidate
from selection.engine.verdict.checks import CHECK_ORDER, coupling_checks
from selection.engine.verdict.limits import Assumption, assumptions

START = "drive.peak_torque_ratio"
HEAVY_LOADS = frozenset({LoadKind.GENERATOR, LoadKind.PISTON_COMPRESSOR})
FIT_CHECKS = CHECK_ORDER[CHECK_ORDER.index("flange") :]
Choices = list[tuple[Mount, float]]


class Group(NamedTuple):
    is_open: bool = False
    misfire_unproven: bool = False
    on_request: bool = False
    rigid_under_vibration: bool = False
    hard_behind_an_engine: bool = False
    open_checks: int = 0


def entered_peaks(duty: Duty) -> tuple[SideShock, ...]:
    return tuple(each for each in bare_peaks(duty) if each.side is Side.LOAD or START not in duty.typical)


def assumed_start(duty: Duty, loading: Loading) -> float | None:
    return duty.drive.peak_torque if loading.rules.vibration is None and START in duty.typical else None


def largest_torque(duty: Duty, loading: Loading, masses: MassFactors) -> tuple[float, tuple[Gap, ...]]:
    return key_torque(duty, masses), ()


def start_for_the_joints(assessor: Assessor, candidate: Candidate) -> Assumption | None:
    found = (
        assumptions(assessor, candidate, False) if assumed_start(candidate.duty, candidate.loading) else []
    )
    return next((each for each in found if each.field == START), None)


def motor_speed_ratio(duty: Duty) -> float:
    return duty.drive.motor_speed_ratio


def takes_the_shortcut(loading: Loading) -> bool:
    return loading.method is Method.SERVICE_FACTOR


def fit_checks(
    duty: Duty, loading: Loading, assembly: Assembly, catalogue: Catalogue
) -> Iterator[Check | None]:
    wanted = (*FIT_CHECKS, "speed", "connection")
    yield from (
        each for each in coupling_checks(duty, loading, assembly, catalogue) if each and each.key in wanted
    )
    yield from key_checks(duty, loading, assembly)
