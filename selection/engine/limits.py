"""How far a value may be off before one coupling no longer holds, all other values unchanged."""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from .candidate import Assessor, Candidate
from .coupling import Catalogue
from .duty import Duty, Side
from .fit.joint import carries
from .fit.keys import assumed_start
from .fit.limits import joint_limits
from .loading import SideShock
from .methods.application_factor import ORDINARY_TEMPERATURES_C
from .result import Status, Verdict

Judge = Callable[[float], Candidate]
SMOOTH_IN_TEMPERATURE = {"damping-power", "misfire"}
HALVINGS = 16
FASTEST_RPM = 2e5


@dataclass(frozen=True, slots=True)
class Limit:
    holds_up_to: float | None = None
    """The largest value at which no check fails. None if every value holds, or none does."""
    proven_up_to: float | None = None
    """A lower value, above which a check is left open."""
    holds_down_to: float | None = None
    """For a value that does harm by being smaller."""


@dataclass(frozen=True, slots=True)
class Assumption:
    field: str
    value: float
    limit: Limit


def _fails(candidate: Candidate) -> bool:
    return candidate.status is Status.UNSUITABLE


def _limit(holds: float | None, proven: float | None) -> Limit:
    return Limit(holds, proven if proven is not None and (holds is None or proven < holds) else None)


def _last_good(is_bad: Callable[[float], bool], good: float, bad: float) -> float:
    for _ in range(HALVINGS):
        middle = (good + bad) / 2
        good, bad = (good, middle) if is_bad(middle) else (middle, bad)
    return good


def _judge(assessor: Assessor, candidate: Candidate, duty_at: Callable[[float], Duty]) -> Judge:
    return lambda value: assessor.varied(duty_at(value)).assess(candidate.coupling)


def _shock(candidate: Candidate, side: Side) -> SideShock:
    return next(shock for shock in candidate.loading.shocks if shock.side is side)


def _room(candidate: Candidate, side: Side, catalogue: Catalogue) -> tuple[float, float]:
    """The largest T_S from one side that fails no check, and the largest that leaves none open."""
    carried = candidate.loading.t_n if _shock(candidate, side).under_load else 0
    joints = joint_limits(candidate.duty, candidate.assembly, candidate.loading.t_n, catalogue)
    holds, proven = (torque - carried for torque in joints)
    for check in candidate.checks:
        if check.key == f"shock-{side}":
            s_z, s_t, t_n = (check.terms.get(name) or 0 for name in ("s_z", "s_t", "t_n"))
            if most := candidate.loading.rules.peak_limit(candidate.coupling, math.inf):
                holds = min(holds, (most - t_n * s_t) / (s_z * s_t))
            elif candidate.loading.rules.by_application_table:
                proven = min(proven, (candidate.coupling.t_kn_nm or 0) - t_n)
    return holds, proven


def _outgrows_a_joint(candidate: Candidate, side: Side, t_s: float) -> bool:
    torque = t_s + (candidate.loading.t_n if _shock(candidate, side).under_load else 0)
    carried = (carries(candidate.duty, mount) for mount in candidate.assembly.mounts)
    return any(most and most < torque for most in carried)


def _own_inertias(candidate: Candidate) -> tuple[float, float]:
    return candidate.assembly.own_j_drive, candidate.assembly.own_j_load


def _shock_limit(
    assessor: Assessor,
    start: Candidate,
    side: Side,
    judge: Judge,
    value_for: Callable[[Candidate, float], float],
) -> Limit:
    """`value_for` gives the value that causes a T_S: infinite if none is that large."""
    at = start
    # At the limit a key may need another hub, whose inertia moves the limit a little.
    for _ in range(3):
        most, most_proven = _room(at, side, assessor.catalogue)
        value, proven = value_for(at, most), value_for(at, most_proven)
        if value <= 0 or (math.isinf(value) and math.isinf(proven)):
            return Limit()
        if not (_fails(at) or _outgrows_a_joint(at, side, most)):
            break
        before, at = at, judge(min(value, 1e9))
        if _own_inertias(at) == _own_inertias(before):
            break
    if _fails(at):
        return Limit()
    is_news = start.status is Status.SUITABLE and 0 < proven < math.inf
    return _limit(value if math.isfinite(value) else None, proven if is_news else None)


def peak_limit(assessor: Assessor, candidate: Candidate, side: Side) -> Limit:
    """The largest peak torque from one side, in Nm."""
    duty, machine = assessor.duty, assessor.duty.machine(side)
    others = {"peak_torque_ratio": None} if side is Side.DRIVE else {}
    judge = _judge(
        assessor,
        candidate,
        lambda peak: duty.with_values(
            **{side.value: machine.with_values(peak_torque_nm=peak, no_shocks=False, **others)}
        ),
    )

    def peak_for(at: Candidate, t_s: float) -> float:
        mass_factor = at.assembly.m_a if side is Side.DRIVE else at.assembly.m_l
        return t_s / (mass_factor * _shock(at, side).factor.least)

    is_checked = any(shock.side is side and shock.peak_nm for shock in candidate.loading.shocks)
    start = candidate if is_checked else judge(1e-4)
    check = start.check(f"shock-{side}")
    return Limit() if check is None or check.gaps else _shock_limit(assessor, start, side, judge, peak_for)


def _starting_torque_limit(assessor: Assessor, candidate: Candidate) -> Limit:
    peak, rated = peak_limit(assessor, candidate, Side.DRIVE), assessor.duty.drive.rated_torque
    return Limit(*(value and value / rated for value in (peak.holds_up_to, peak.proven_up_to)))


def start_for_the_joints(assessor: Assessor, candidate: Candidate) -> Assumption | None:
    """A maker's factor covers the typical start, but not for keys and clamps."""
    duty, path = candidate.duty, "drive.peak_torque_ratio"
    if not assumed_start(duty, candidate.loading):
        return None
    joints = joint_limits(duty, candidate.assembly, candidate.loading.t_n, assessor.catalogue)
    holds, proven = (
        torque / duty.drive.rated_torque / candidate.assembly.m_a if math.isfinite(torque) else None
        for torque in joints
    )
    return Assumption(path, duty.typical[path], _limit(holds, proven)) if holds or proven else None


def _mass_factor_for(at: Candidate, t_s: float) -> float:
    shock = _shock(at, Side.DRIVE)
    return t_s / ((shock.peak_nm or 0) * shock.factor.least)


def _load_inertia_limit(assessor: Assessor, candidate: Candidate) -> Limit:
    duty = assessor.duty
    j_drive, _ = duty.shock_inertias or (0, 0)

    def inertia_for(at: Candidate, t_s: float) -> float:
        """From M_A = J_L / (J_A + J_L)."""
        m_a, assembly = _mass_factor_for(at, t_s), at.assembly
        return (
            math.inf if m_a >= 1 else (j_drive + assembly.own_j_drive) * m_a / (1 - m_a) - assembly.own_j_load
        )

    judge = _judge(
        assessor,
        candidate,
        lambda value: duty.with_values(typical={**duty.typical, "load.inertia_kgm2": value}),
    )
    return _shock_limit(assessor, candidate, Side.DRIVE, judge, inertia_for)


def _drive_inertia_limit(assessor: Assessor, candidate: Candidate) -> Limit:
    """A heavier rotor keeps more of its shock to itself, so what has an upper limit is 1 / J_A."""
    duty = assessor.duty
    _, j_load = duty.shock_inertias or (0, 0)

    def reciprocal_for(at: Candidate, t_s: float) -> float:
        m_a, assembly = _mass_factor_for(at, t_s), at.assembly
        if m_a <= 0:
            return 0
        least = (j_load + assembly.own_j_load) * (1 / m_a - 1) - assembly.own_j_drive
        return duty.drive.speed_ratio**2 / least if least > 0 else math.inf

    judge = _judge(
        assessor,
        candidate,
        lambda value: duty.with_values(typical={**duty.typical, "drive.inertia_kgm2": 1 / value}),
    )
    most = _shock_limit(assessor, candidate, Side.DRIVE, judge, reciprocal_for).holds_up_to
    return Limit(holds_down_to=most and 1 / most)


def _temperature_steps(candidate: Candidate) -> list[float]:
    """The temperatures just above which something changes, and one past them all."""
    coupling = candidate.coupling
    element, table = coupling.element, coupling.range.application_table
    ends = {element.max_c, *(step.up_to_c for step in element.temperature_steps)}
    ends |= {step.up_to for step in table.modifiers if step.quantity == "temperature_c"} if table else set()
    ends |= {
        mount.hub.material.up_to_c for mount in candidate.assembly.mounts if mount.hub and mount.hub.material
    }
    if element.max_c is None:
        ends.add(ORDINARY_TEMPERATURES_C[1])
    lowest = min(candidate.duty.conditions.temperature_c, ORDINARY_TEMPERATURES_C[0])
    found = sorted(end for end in ends if end is not None and lowest <= end <= (element.max_c or math.inf))
    return [*found, found[-1] + 1] if found else []


def temperature_limit(assessor: Assessor, candidate: Candidate) -> Limit:
    duty, now = assessor.duty, assessor.duty.conditions.temperature_c
    judge = _judge(
        assessor,
        candidate,
        lambda t: duty.with_values(conditions=duty.conditions.with_values(temperature_c=t)),
    )
    at = cache(lambda t: candidate if t == now else judge(t))
    steps = _temperature_steps(candidate)
    if not _fails(candidate):
        steps = [now, *(t for t in steps if t > now)]
    failing = bisect_left(steps, True, key=lambda t: _fails(at(t)))
    if failing == 0:
        return Limit()
    holds = steps[failing - 1] if failing < len(steps) else None
    if holds is not None:
        failed = {check.key for check in at(steps[failing]).with_verdict(Verdict.FAIL)}
        if failed <= SMOOTH_IN_TEMPERATURE:
            holds = _last_good(lambda t: _fails(at(t)), holds, steps[failing])
    if candidate.status is not Status.SUITABLE or at(steps[failing - 1]).status is Status.SUITABLE:
        return Limit(holds)
    unproven = bisect_left(steps, True, hi=failing, key=lambda t: at(t).status is not Status.SUITABLE)
    return _limit(holds, steps[unproven - 1])


def _speed_limit(assessor: Assessor, candidate: Candidate, name: str) -> float | None:
    duty = assessor.duty

    def fails_at(log_speed: float) -> bool:
        faster = duty.with_values(drive=duty.drive.with_values(**{name: math.exp(log_speed)}))
        return _fails(Assessor(faster, assessor.catalogue).assess(candidate.coupling))

    now, top = math.log(getattr(duty.drive, name)), math.log(FASTEST_RPM)
    return math.exp(_last_good(fails_at, now, top)) if fails_at(top) and not _fails(candidate) else None


def _slowest(candidate: Candidate) -> float | None:
    """Every torque that follows from the power rises as the speed falls."""
    shares = [check.least_utilisation or 0 for check in candidate.checks if check.unit == "Nm"]
    drive = candidate.duty.drive
    return drive.speed_rpm * max(shares) if drive.torque_nm is None and any(shares) else None


LIMITS: dict[str, Callable[[Assessor, Candidate], Limit]] = {
    "load.inertia_kgm2": _load_inertia_limit,
    "drive.inertia_kgm2": _drive_inertia_limit,
    "drive.peak_torque_ratio": _starting_torque_limit,
    "conditions.temperature_c": temperature_limit,
}


def assumptions(assessor: Assessor, candidate: Candidate, with_speeds: bool = True) -> list[Assumption]:
    """Each typical value with its limit. That of a highest speed is slow to find."""
    typical = candidate.typical
    found = [
        Assumption(path, typical[path], find(assessor, candidate))
        for path, find in LIMITS.items()
        if path in typical
    ]
    for path, value in typical.items():
        if path not in LIMITS:
            name = path.removeprefix("drive.")
            is_searched = with_speeds and name in ("speed_rpm", "speed_max_rpm")
            limit = Limit(
                _speed_limit(assessor, candidate, name) if is_searched else None,
                holds_down_to=_slowest(candidate) if name == "speed_rpm" else None,
            )
            found.append(Assumption(path, value, limit))
    return found
