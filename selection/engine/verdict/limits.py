"""How far a value may be off before one coupling no longer holds, all other values unchanged."""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from pydantic import ValidationError

from selection.engine.duty import Duty, Side
from selection.engine.fit.assembly import Assembly
from selection.engine.fit.keys import clamp_shock_factor
from selection.engine.fit.limits import joint_limits
from selection.engine.methods.application_factor import ORDINARY_TEMPERATURES_C
from selection.engine.parts.coupling import Catalogue
from selection.engine.result import Status, Verdict

from .candidate import Assessor, Candidate
from .torque import unrated_peak_limit
from .typical import INERTIAS

Judge = Callable[[float], Candidate]
SMOOTH_IN_TEMPERATURE = {"damping-power", "misfire"}
HALVINGS = 16
FASTEST_RPM = 2e5
STRONGEST_ENGINE = 20
"""Times the typical power."""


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


def shock_room(candidate: Candidate, side: Side, catalogue: Catalogue) -> tuple[float, float]:
    """The largest peak times mass factor from one side that fails no check, and that leaves no other open."""
    duty, loading, coupling = candidate.duty, candidate.loading, candidate.coupling
    carried = duty.running_torque if duty.machine(side).shock_under_load else 0
    slips, key_is_open = joint_limits(duty, candidate.assembly, duty.running_torque, catalogue)
    holds = (slips - carried) / clamp_shock_factor(loading, side).least
    proven = math.inf if candidate.joint is Verdict.OPEN else key_is_open - carried
    if check := candidate.check(f"shock-{side}"):
        s, s_z, s_t, t_n = (check.terms.get(name) or 0 for name in ("s", "s_z", "s_t", "t_n"))
        if most := loading.rules.peak_limit(coupling, math.inf):
            holds = min(holds, (most - t_n * s_t) / (s * s_z * s_t))
        elif check.verdict is Verdict.PASS:
            proven = min(proven, unrated_peak_limit(side, loading, coupling) - t_n)
    return holds, proven


def peak_ceiling(candidate: Candidate, side: Side) -> float:
    """The largest peak however small the mass factor is. Infinite unless the method counts it in full."""
    shock, check = candidate.loading.shock(side), candidate.check(f"shock-{side}")
    if not (shock and shock.counts_in_full and check and check.limit):
        return math.inf
    return check.limit / candidate.loading.s_t.least - (check.terms["t_n"] or 0)


def judged_assembly(candidate: Candidate) -> Assembly:
    return candidate.usual_assembly or candidate.assembly


def _shock_limit(
    assessor: Assessor,
    start: Candidate,
    side: Side,
    judge: Judge,
    value_for: Callable[[Assembly, float], float],
) -> Limit:
    """`value_for` gives the value at which the peak times its mass factor reaches a torque, or infinity."""
    most, most_proven = shock_room(start, side, assessor.catalogue)
    assembly = judged_assembly(start)
    value, proven = value_for(assembly, most), value_for(assembly, most_proven)
    if value <= 0:
        return Limit()
    if math.isfinite(value) and any(mount.is_clamped for mount in assembly.mounts):
        # At the limit a clamp may need another hub, whose inertia moves the limit a little.
        value = value_for(judged_assembly(judge(value)), most)
    if _fails(start) and (math.isinf(value) or _fails(judge(value))):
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

    start = candidate if duty.peak_torque(side) else judge(1e-4)
    check, ceiling = start.check(f"shock-{side}"), peak_ceiling(start, side)

    def peak_for(assembly: Assembly, torque: float) -> float:
        return min(torque / (assembly.m_a if side is Side.DRIVE else assembly.m_l), ceiling)

    return (
        Limit()
        if check is None or check.limit is None
        else _shock_limit(assessor, start, side, judge, peak_for)
    )


def _starting_torque_limit(assessor: Assessor, candidate: Candidate) -> Limit:
    peak, rated = peak_limit(assessor, candidate, Side.DRIVE), assessor.duty.drive.rated_torque
    return Limit(*(value and value / rated for value in (peak.holds_up_to, peak.proven_up_to)))


def _load_inertia_limit(assessor: Assessor, candidate: Candidate) -> Limit:
    duty = assessor.duty
    j_drive, _ = duty.shock_inertias or (0, 0)

    def inertia_for(assembly: Assembly, torque: float) -> float:
        """From M_A = J_L / (J_A + J_L)."""
        m_a = torque / (duty.drive.peak_torque or 0)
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

    def reciprocal_for(assembly: Assembly, torque: float) -> float:
        m_a = torque / (duty.drive.peak_torque or 0)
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


def temperature_steps(candidate: Candidate) -> list[float]:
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
    steps = temperature_steps(candidate)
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


def _searched_limit(assessor: Assessor, candidate: Candidate, name: str, end: float) -> float | None:
    """For a value of the drive that other typical values follow, or that moves the vibration."""
    duty, catalogue = assessor.duty, assessor.catalogue

    def fails_at(logarithm: float) -> bool:
        drive = duty.drive.model_copy(update={name: math.exp(logarithm)})
        try:
            return _fails(
                Assessor(duty.model_copy(update={"drive": drive}), catalogue).assess(candidate.coupling)
            )
        except ValidationError:  # It has left the speed range that was entered.
            return False

    now, last = math.log(getattr(assessor.duty.drive, name)), math.log(end)
    return math.exp(_last_good(fails_at, now, last)) if fails_at(last) and not _fails(candidate) else None


LIMITS: dict[str, Callable[[Assessor, Candidate], Limit]] = {
    "load.inertia_kgm2": _load_inertia_limit,
    "drive.inertia_kgm2": _drive_inertia_limit,
    "drive.peak_torque_ratio": _starting_torque_limit,
    "conditions.temperature_c": temperature_limit,
}


def assumptions(assessor: Assessor, candidate: Candidate, with_speeds: bool = True) -> list[Assumption]:
    """Each typical value with its limit. Those of the speeds and the gearbox are slow to find."""
    typical, drive = candidate.typical, assessor.duty.drive
    # Entering the inertias of an excited drive starts its vibration check, of which nothing is known yet.
    unknown = INERTIAS if assessor.vibration.orders or assessor.duty.typical_alternator else ()
    found = [
        Assumption(path, typical[path], Limit() if path in unknown else find(assessor, candidate))
        for path, find in LIMITS.items()
        if path in typical
    ]
    searched: dict[str, tuple[float | None, float | None]] = {
        "speed_rpm": (FASTEST_RPM, drive.speed_rpm / 100),
        "speed_max_rpm": (FASTEST_RPM, None),
        "power_kw": (STRONGEST_ENGINE * drive.rated_power_kw, None),
    }
    if (drive.inertia_kgm2 or assessor.duty.load.inertia) and not drive.inertia_is_referred:
        searched["speed_ratio"] = (None, 1.0)
    for path, value in typical.items():
        if path not in LIMITS:
            name = path.removeprefix("drive.")
            up, down = (
                _searched_limit(assessor, candidate, name, end) if end and with_speeds else None
                for end in searched.get(name, (None, None))
            )
            found.append(Assumption(path, value, Limit(up, holds_down_to=down)))
    return found
