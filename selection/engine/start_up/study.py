"""The start of a duty with one coupling. It is advice, and never part of a verdict."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from selection.engine.choice.choose import select
from selection.engine.duty import Duty
from selection.engine.kinds import LoadClass, LoadKind
from selection.engine.parts.coupling import Catalogue, Curve
from selection.engine.result import Status, holds
from selection.engine.validation import refuse
from selection.engine.verdict.candidate import Assessor, Candidate
from selection.engine.verdict.typical import INERTIAS, completed
from selection.engine.vibration.oscillator import damping_of, stiffness_tolerance

from .budget import Budget
from .motor import InductionMachine, Motor
from .motor_estimate import Match, estimate_machine
from .plant import LoadCurve, Plant, Shaft
from .simulation import Run, TooMuchWork
from .springs import Spring, springs_of
from .supply import DIRECT_ON_IDEAL_MAINS, Feed, SoftStarter

SMALLEST_RATED_SLIP, LARGEST_RATED_SLIP = 1e-3, 0.25
LIGHT_STARTERS = (LoadKind.CENTRIFUGAL_PUMP, LoadKind.FAN, LoadKind.SCREW_COMPRESSOR, LoadKind.GENERATOR)
LARGER_SIZES_TRIED = 3


@dataclass(frozen=True, slots=True)
class Peak:
    """A coupling's simulated peak, against T_Kmax ≥ T_S · S_t."""

    candidate: Candidate
    torque_nm: float
    is_partial: bool = False
    """Of a part of the start only, so the whole start's may be higher."""

    @property
    def demand_nm(self) -> float:
        return self.torque_nm * self.candidate.loading.s_t.least

    @property
    def exceeds(self) -> bool | None:
        """Unknown without T_Kmax, and without S_t or of a part, unless the peak is already over."""
        t_kmax = self.candidate.coupling.t_kmax_nm
        if t_kmax is not None and not holds(self.demand_nm, t_kmax):
            return True
        return None if t_kmax is None or self.candidate.loading.s_t.gaps or self.is_partial else False


@dataclass(frozen=True, slots=True)
class StartUp:
    run: Run
    peak: Peak
    band: tuple[tuple[float, Peak], ...]
    """The peak with a linear spring of the lowest and of the highest stiffness."""
    plant: Plant
    matches: tuple[Match, ...]
    """How well an estimated circuit reproduces the nameplate."""
    under_limit: tuple[Peak, ...]
    undecided: tuple[Candidate, ...]
    """Options that could not be simulated. Like `under_limit`, only when the range exceeds T_Kmax."""
    springs: Mapping[Spring, Peak] = field(default_factory=dict)
    """The peak with each reading of the spring. `peak` and `run` are those of the published stiffness."""
    feed: Feed = DIRECT_ON_IDEAL_MAINS
    with_soft_starter: Peak | None = None
    """The top of the range, had a usual soft starter been used."""

    @property
    def range(self) -> tuple[Peak, Peak]:
        ordered = sorted((self.peak, *self.springs.values()), key=lambda peak: peak.torque_nm)
        return ordered[0], ordered[-1]

    @property
    def is_beyond_curve(self) -> bool:
        """Above T_Kmax nothing is published of the spring."""
        t_kmax = self.peak.candidate.coupling.t_kmax_nm
        return t_kmax is not None and not holds(self.range[1].torque_nm, t_kmax)

    @property
    def stall_rpm(self) -> float | None:
        """Where a motor that cannot start its load stays."""
        return max(float(self.run.speed_rpm[-1]), 0) if self.run.run_up_s is None else None

    @property
    def catalogue_peak_nm(self) -> float | None:
        """T_S = T_AS · M_A · S_A."""
        check = self.peak.candidate.check("shock-drive")
        return check.terms.get("t_s") if check and not check.gaps else None

    @property
    def warnings(self) -> list[str]:
        flags = {
            "not-validated-by-measurement": True,
            "motor-cannot-start": self.run.run_up_s is None and not self.feed.is_in_star,
            "stalls-in-star": self.run.run_up_s is None and self.feed.is_in_star,
            "changeover-not-simulated": self.feed.is_in_star,
            "peak-exceeds-t-kmax": self.peak.exceeds,
            "range-exceeds-t-kmax": not self.peak.exceeds and self.range[1].exceeds,
            "band-exceeds-t-kmax": not self.peak.exceeds and any(peak.exceeds for _, peak in self.band),
            "nameplate-not-matched": any(match.is_off for match in self.matches),
            "typical-inertia": bool(typical_inertias(self.peak.candidate.duty)),
            "cut-short": self.run.cut_short,
        }
        return [key for key, applies in flags.items() if applies]


def missing_for_start_up(candidate: Candidate) -> list[str]:
    """What the simulation needs of a coupling and is not published."""
    coupling = candidate.coupling
    known = {"stiffness": coupling.stiffness and coupling.t_kn_nm, "damping": damping_of(coupling)[0]}
    return [name for name, value in known.items() if not value]


def typical_inertias(duty: Duty) -> dict[str, float]:
    return {path: duty.typical[path] for path in INERTIAS if path in duty.typical}


def usual_load_curve(duty: Duty) -> LoadCurve:
    """Pumps and fans, and machines that start unloaded, take their torque only as they gain speed."""
    load = duty.load
    is_even = load.behaves_as in (None, LoadKind.OTHER) and load.load_class in (None, LoadClass.UNIFORM)
    return LoadCurve.QUADRATIC if is_even or load.behaves_as in LIGHT_STARTERS else LoadCurve.CONSTANT


def is_rated_slip(speed_rpm: float, synchronous_rpm: float) -> bool:
    return SMALLEST_RATED_SLIP <= 1 - speed_rpm / synchronous_rpm <= LARGEST_RATED_SLIP


def _shaft(candidate: Candidate, spring: Curve) -> Shaft:
    assembly, (j_drive, j_load) = candidate.assembly, candidate.duty.shock_inertias or (0, 0)
    psi = damping_of(candidate.coupling)[0] or 0
    return Shaft(j_drive + assembly.own_j_drive, j_load + assembly.own_j_load, spring, psi)


def _springs(candidate: Candidate) -> dict[Spring, Curve]:
    return springs_of(candidate.coupling, stiffness_tolerance(candidate.duty, candidate.coupling))


def _validate(duty: Duty, candidate: Candidate) -> None:
    if not duty.drive.is_electric:
        refuse(("drive", "kind"), "not_electric", "Only an electric motor starts direct on line")
    if duty.drive.inverter:
        refuse(
            ("drive", "inverter"), "not_electric", "A motor behind an inverter does not start on the mains"
        )
    if duty.shock_inertias is None:
        side = "load" if duty.drive.inertia or (duty.assume and not duty.load.inertia) else "drive"
        refuse((side, "inertia_kgm2"), "inertia_needed", "The start-up needs both inertias")
    if missing := missing_for_start_up(candidate):
        reason = f"The start-up needs the coupling's {' and '.join(missing)}"
        refuse(
            ("coupling", "data_sheet" if candidate.coupling.data_sheet else "element"), "unpublished", reason
        )


def _motor_speed(duty: Duty, motor: Motor) -> float:
    drive, nameplate = duty.drive, motor.nameplate
    speeds = [drive.speed_rpm * drive.motor_speed_ratio]
    if nameplate and nameplate.rated_speed_rpm:
        speeds = [nameplate.rated_speed_rpm]
    elif drive.chain:  # A geared chain's motor may also be given as the coupling sees it.
        speeds.append(drive.speed_rpm)
    synchronous = motor.synchronous_rpm
    fitting = [
        each for each in speeds if (is_rated_slip(each, synchronous) if nameplate else each <= synchronous)
    ]
    if not fitting:
        reason = f"The motor's {speeds[0]:g} rpm must be a little below the synchronous {synchronous:g} rpm"
        refuse(("motor", "poles"), "speed_and_poles", reason)
    return fitting[0]


def _plant(duty: Duty, motor: Motor, load_curve: LoadCurve, feed: Feed) -> tuple[Plant, tuple[Match, ...]]:
    drive, speed = duty.drive, _motor_speed(duty, motor)
    ratio = speed / drive.speed_rpm
    if motor.nameplate:
        machine, matches = estimate_machine(motor, motor.nameplate, drive.rated_torque / ratio, speed)
    else:
        assert motor.circuit
        machine, matches = InductionMachine.from_circuit(motor, motor.circuit), ()
    machine, load_nm = (
        feed.connected(replace(machine, speed_ratio=ratio)),
        duty.load.torque_nm or drive.rated_torque,
    )
    return Plant(machine, drive.speed_rpm * math.tau / 60, load_nm, load_curve, feed.ramp), matches


def _alternatives(duty: Duty, chosen: Candidate, catalogue: Catalogue) -> Iterator[Candidate]:
    """The selection's other options, then the next larger sizes of the chosen coupling."""
    duty = duty.model_copy(update={"vibration": duty.vibration.model_copy(update={"study": None})})
    coupling = chosen.coupling
    assessor = Assessor(duty, catalogue)
    # For a large drive train a second selection would take longer than all the runs together.
    options = () if assessor.vibration.model.is_large else select(duty, catalogue).options
    yield from (option for option in options if option.coupling is not coupling)
    sizes = catalogue.series[coupling.range.key, coupling.element.key].couplings
    position = next((index for index, each in enumerate(sizes) if each is coupling), len(sizes))
    for larger in sizes[position + 1 : position + 1 + LARGER_SIZES_TRIED]:
        is_new = not larger.discontinued and all(option.coupling is not larger for option in options)
        if is_new and (candidate := assessor.assess(larger)).status is not Status.UNSUITABLE:
            yield candidate


def _trial_peaks(budget: Budget, plant: Plant, candidate: Candidate) -> Iterator[Peak]:
    """With each spring, the published one first. One that cannot be finished is partial."""
    t_kmax = candidate.coupling.t_kmax_nm
    if t_kmax is None or missing_for_start_up(candidate):
        yield Peak(candidate, 0, is_partial=True)
        return
    for spring in _springs(candidate).values():
        try:
            run = budget.trial(plant, _shaft(candidate, spring), t_kmax / candidate.loading.s_t.least)
        except TooMuchWork:
            yield Peak(candidate, 0, is_partial=True)
        else:
            yield Peak(candidate, run.peak_nm, run.cut_short)


def _sort_out(
    budget: Budget, plant: Plant, candidates: Iterator[Candidate]
) -> tuple[tuple[Peak, ...], tuple[Candidate, ...]]:
    """Those whose whole range stays under T_Kmax, and those of which it is not known."""
    under, undecided = [], []
    for candidate in candidates:
        held = []
        for peak in _trial_peaks(budget, plant, candidate):
            if peak.exceeds is not False:
                undecided += [] if peak.exceeds else [candidate]
                break
            held.append(peak)
        else:
            under.append(held[0])
    return tuple(under), tuple(undecided)


def _with_soft_starter(budget: Budget, plant: Plant, candidate: Candidate) -> Peak | None:
    softly = replace(plant, ramp=SoftStarter())
    try:
        runs = [budget.trial(softly, _shaft(candidate, spring)) for spring in _springs(candidate).values()]
    except TooMuchWork:
        return None
    return Peak(candidate, max(run.peak_nm for run in runs), any(run.cut_short for run in runs))


def simulate_start_up(
    duty: Duty,
    candidate: Candidate,
    motor: Motor,
    load_curve: LoadCurve,
    catalogue: Catalogue,
    feed: Feed = DIRECT_ON_IDEAL_MAINS,
) -> StartUp:
    duty = completed(duty, catalogue)
    _validate(duty, candidate)
    plant, matches = _plant(duty, motor, load_curve, feed)
    # The band spans the whole published curve already, so only an entered tolerance widens it.
    published, tolerance = (
        [c for _, c in candidate.coupling.stiffness],
        duty.vibration.stiffness_tolerance or 0,
    )
    ends = min(published) * (1 - tolerance), max(published) * (1 + tolerance)
    budget = Budget()
    try:
        runs = {
            name: budget.whole_start(plant, _shaft(candidate, c)) for name, c in _springs(candidate).items()
        }
        run = runs[Spring.PUBLISHED]
        at_ends = [
            run if ends[0] == ends[1] else budget.trial(plant, _shaft(candidate, ((0, c),))) for c in ends
        ]
    except TooMuchWork:
        refuse(("motor",), "too_fast", "This motor, coupling and these inertias swing too fast to simulate")
    run = replace(run, cut_short=any(each.cut_short for each in (*runs.values(), *at_ends)))
    springs = {name: Peak(candidate, each.peak_nm, feed.is_in_star) for name, each in runs.items()}
    band = tuple(
        (c, Peak(candidate, each.peak_nm, feed.is_in_star)) for c, each in zip(ends, at_ends, strict=True)
    )
    start = StartUp(run, springs[Spring.PUBLISHED], band, plant, matches, (), (), springs, feed)
    if not start.range[1].exceeds or feed.is_in_star:  # The star stage alone proves no other coupling.
        return start
    softly = None if feed.ramp else _with_soft_starter(budget, plant, candidate)
    under, undecided = _sort_out(budget, plant, _alternatives(duty, candidate, catalogue))
    return replace(start, under_limit=under, undecided=undecided, with_soft_starter=softly)
