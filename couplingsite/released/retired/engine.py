"""Functions and types of the engine that no living code needs."""

from typing import NamedTuple

from selection.engine.candidate import Assessor, Candidate
from selection.engine.duty import Duty, Side
from selection.engine.fit.keys import MassFactors, key_torque
from selection.engine.fit.mount import Mount
from selection.engine.kinds import LoadKind
from selection.engine.limits import Assumption, assumptions
from selection.engine.loading import Loading, SideShock, bare_peaks
from selection.engine.result import Gap

START = "drive.peak_torque_ratio"
HEAVY_LOADS = frozenset({LoadKind.GENERATOR, LoadKind.PISTON_COMPRESSOR})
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
    return duty.drive.peak_torque if loading.rules.by_application_table and START in duty.typical else None


def largest_torque(duty: Duty, loading: Loading, masses: MassFactors) -> tuple[float, tuple[Gap, ...]]:
    return key_torque(duty, masses), ()


def start_for_the_joints(assessor: Assessor, candidate: Candidate) -> Assumption | None:
    found = (
        assumptions(assessor, candidate, False) if assumed_start(candidate.duty, candidate.loading) else []
    )
    return next((each for each in found if each.field == START), None)


def motor_speed_ratio(duty: Duty) -> float:
    return duty.drive.motor_speed_ratio
