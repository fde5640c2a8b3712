"""How far all typical values may be off at once. They share the coupling's reserve.

The speed and the temperature move first, each by as many steps as take no more than half of the reserve that
the start has. The starting torque and both inertias then get worse by one common factor, until none is left.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from selection.engine.duty import Duty, Side, torque_from_power
from selection.engine.result import Check, Status, Verdict

from .candidate import Assessor, Candidate
from .limits import judged_assembly, peak_ceiling, peak_limit, shock_room, temperature_steps
from .typical import INERTIAS

START, RATIO, SPEED = "drive.peak_torque_ratio", "drive.speed_ratio", "drive.speed_rpm"
TEMPERATURE = "conditions.temperature_c"
MOTOR, MACHINE = INERTIAS
HARMFUL_WHEN_SMALLER = (MOTOR, RATIO, SPEED, "drive.speed_min_rpm")
CHECKED_AS_THEY_ARE = (
    "drive.speed_min_rpm",
    "drive.speed_max_rpm",
    "conditions.hours_per_day",
)
SPEED_SHARES = (1, 0.99, 0.98, 0.97, 0.95, 0.9)
AMPLE_START = 1.4
"""Times the typical start, which covers nearly every motor. With that much in hand, the inertias go free."""
LARGEST_START_RATIO = 100
RETREATS = (1, 0.95, 0.8, 0.5, 0)
"""Shares of the common factor to fall back on, where a change of hub has cost some of the reserve."""


@dataclass(frozen=True, slots=True)
class SharedLimits:
    """With all of them entered at once, no check fails and none turns open."""

    by_path: dict[str, float] = field(default_factory=dict)
    """Infinite, or 0 for a lower limit, where any value holds. Absent where nothing can be said."""
    load_peak_nm: float | None = None


def _doubts(checks: Sequence[Check]) -> set[tuple[str, Verdict]]:
    return {(each.key, each.verdict) for each in checks if each.verdict in (Verdict.OPEN, Verdict.FAIL)}


def _start_utilisation(checks: Sequence[Check]) -> float:
    passing = (each for each in checks if each.key == "shock-drive" and each.verdict is Verdict.PASS)
    return next((each.least_utilisation or 0 for each in passing), 0)


def _at_speed(duty: Duty, speed_rpm: float) -> Duty:
    load = duty.load
    if load.power_kw:
        load = load.with_values(torque_nm=torque_from_power(load.power_kw, speed_rpm))
    return duty.with_values(drive=duty.drive.with_values(speed_rpm=speed_rpm), load=load)


def _at_temperature(duty: Duty, temperature_c: float) -> Duty:
    return duty.with_values(conditions=duty.conditions.with_values(temperature_c=temperature_c))


def _furthest_step(
    assessor: Assessor, now: Candidate, steps: Sequence[float], duty_at: Callable[[Duty, float], Duty]
) -> tuple[float, Candidate]:
    """The steps begin with the present value, and get worse."""
    is_shared = any(path in now.typical for path in (START, *INERTIAS))
    most, known = math.sqrt(_start_utilisation(now.checks)) if is_shared else math.inf, _doubts(now.checks)
    within_reach = []
    for step in steps[1:]:
        varied = assessor.varied(duty_at(now.duty, step))
        trial = varied.trial(now.coupling)
        varied.excite([trial])
        checks = varied.checks_unless(trial, (Verdict.FAIL,))
        if checks is None or _start_utilisation(checks) > most or not _doubts(checks) <= known:
            break
        within_reach.append((step, varied))
    for step, varied in reversed(within_reach):
        if _doubts((judged := varied.assess(now.coupling)).checks) <= known:  # now with the keys
            return step, judged
    return steps[0], now


class _Start:
    """The start's share of the reserve, as the values that it rests on get worse by one factor."""

    def __init__(self, assessor: Assessor, now: Candidate) -> None:
        duty, assembly = now.duty, judged_assembly(now)
        self.assessor, self.now = assessor, now
        self.room = min(shock_room(now, Side.DRIVE, assessor.catalogue))
        self.ceiling = peak_ceiling(now, Side.DRIVE)
        self.peak, self.own = duty.drive.peak_torque or 0, (assembly.own_j_drive, assembly.own_j_load)
        self.values = {
            path: value for path, value in now.typical.items() if path in (START, *INERTIAS, RATIO)
        }
        if not (duty.drive.inertia_kgm2 and duty.shock_inertias) or duty.drive.inertia_is_referred:
            self.values.pop(RATIO, None)  # It counts only as the factor on an entered rotor.
        if assessor.vibration.orders or duty.typical_alternator:  # Other inertias would vibrate otherwise.
            self.values = {path: value for path, value in self.values.items() if path == START}

    def _torque(self, factor: float) -> float:
        """T_AS · M_A; infinite where T_AS is too much by itself."""
        peak, inertias = self.peak * (factor if START in self.values else 1), self.now.duty.shock_inertias
        if peak > self.ceiling:
            return math.inf
        if inertias is None:
            return peak
        j_drive = inertias[0] / (factor if MOTOR in self.values or RATIO in self.values else 1) + self.own[0]
        j_load = inertias[1] * (factor if MACHINE in self.values else 1) + self.own[1]
        return peak * j_load / (j_drive + j_load)

    def _common_factor(self) -> float:
        good, bad = 1.0, 1e3
        for _ in range(24):
            middle = math.sqrt(good * bad)
            good, bad = (middle, bad) if self._torque(middle) <= self.room else (good, middle)
        return good

    def _worse_by(self, factor: float) -> dict[str, float]:
        factors = {START: factor, MACHINE: factor, MOTOR: 1 / factor, RATIO: factor**-0.5}
        return {path: value * factors[path] for path, value in self.values.items()}

    def _holds_with(self, limits: dict[str, float]) -> bool:
        duty = self.now.duty
        if not (duty.drive.shaft_mm or duty.load.shaft_mm):
            return True  # No hub can change.
        of_drive = {path.removeprefix("drive."): limits[path] for path in (START, RATIO) if path in limits}
        typical = {**duty.typical, **{path: limits[path] for path in INERTIAS if path in limits}}
        worst = duty.with_values(drive=duty.drive.with_values(**of_drive), typical=typical)
        return _doubts(self.assessor.varied(worst).assess(self.now.coupling).checks) <= _doubts(
            self.now.checks
        )

    def limits(self) -> dict[str, float]:
        if not self.values or math.isinf(self.room):
            return {}
        spare = min(self.room, self.ceiling) / self.peak
        if spare >= (AMPLE_START if START in self.values else 1):
            free = {MOTOR: 0.0, RATIO: 0.0, MACHINE: math.inf}
            free[START] = min(self.values.get(START, 0) * spare, LARGEST_START_RATIO)
            return {path: free[path] for path in self.values}
        factor = self._common_factor()
        return next(filter(self._holds_with, (self._worse_by(factor**share) for share in RETREATS)), {})


def shared_limits(assessor: Assessor, candidate: Candidate, with_load_peak: bool = True) -> SharedLimits:
    if candidate.status is Status.UNSUITABLE:
        return SharedLimits()
    typical, now = candidate.typical, candidate
    found = {path: typical[path] for path in CHECKED_AS_THEY_ARE if path in typical}
    if SPEED in typical:
        shares = SPEED_SHARES[: 1 if assessor.vibration.orders else None]
        speeds = [typical[SPEED] * share for share in shares]
        slowest = max(candidate.duty.drive.speed_min_rpm or 0, speeds[-1])
        speeds = speeds[:1] + [speed for speed in speeds[1:] if speed >= slowest]
        found[SPEED], now = _furthest_step(assessor, now, speeds, _at_speed)
    if TEMPERATURE in typical:
        steps = [typical[TEMPERATURE], *(t for t in temperature_steps(now) if t > typical[TEMPERATURE])]
        found[TEMPERATURE], now = _furthest_step(assessor, now, steps, _at_temperature)
    if now.duty.drive.peak_torque:
        found |= _Start(assessor, now).limits()
    if now.duty.load.peak_torque_nm or not with_load_peak:
        return SharedLimits(found)
    peak = peak_limit(assessor if now is candidate else assessor.varied(now.duty), now, Side.LOAD)
    return SharedLimits(found, peak.proven_up_to or peak.holds_up_to)
