"""The direct-on-line start of a duty with one coupling. It is advice, and never part of a verdict."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from selection.engine.candidate import Assessor, Candidate
from selection.engine.choose import select
from selection.engine.coupling import Catalogue
from selection.engine.duty import Duty, Side
from selection.engine.result import Status, holds
from selection.engine.validation import refuse
from selection.engine.vibration.oscillator import damping_of

from .motor import InductionMachine, Motor
from .motor_estimate import Match, estimate_machine
from .simulation import MOST_EVALUATIONS, LoadCurve, Plant, Run, Shaft, Simulation, TooMuchWork

LARGEST_RATED_SLIP = 0.25
LARGER_SIZES_TRIED = 3
EVALUATIONS_FOR_OPTIONS = 100_000


@dataclass(frozen=True, slots=True)
class Peak:
    """A coupling's simulated peak, against T_Kmax ≥ T_S · S_t."""

    candidate: Candidate
    torque_nm: float

    @property
    def demand_nm(self) -> float:
        return self.torque_nm * self.candidate.loading.s_t.least

    @property
    def exceeds(self) -> bool | None:
        """Unknown without T_Kmax, and without S_t unless the peak is already over."""
        t_kmax = self.candidate.coupling.t_kmax_nm
        if t_kmax is not None and not holds(self.demand_nm, t_kmax):
            return True
        return None if t_kmax is None or self.candidate.loading.s_t.gaps else False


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
    """Options that could not be simulated. Like `under_limit`, only when the peak exceeds T_Kmax."""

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
            "motor-cannot-start": self.run.run_up_s is None,
            "peak-exceeds-t-kmax": self.peak.exceeds,
            "band-exceeds-t-kmax": not self.peak.exceeds and any(peak.exceeds for _, peak in self.band),
            "nameplate-not-matched": any(match.is_off for match in self.matches),
            "cut-short": self.run.cut_short,
        }
        return [key for key, applies in flags.items() if applies]


def missing_for_start_up(candidate: Candidate) -> list[str]:
    """What the simulation needs of a coupling and is not published."""
    coupling = candidate.coupling
    known = {"stiffness": coupling.stiffness and coupling.t_kn_nm, "damping": damping_of(coupling)[0]}
    return [name for name, value in known.items() if not value]


def _shaft(candidate: Candidate, stiffness: float | None = None) -> Shaft:
    """With the published progressive spring, or with a linear one."""
    coupling, assembly = candidate.coupling, candidate.assembly
    curve = tuple((share * (coupling.t_kn_nm or 0), c) for share, c in coupling.stiffness)
    spring = ((0.0, stiffness),) if stiffness else curve
    return Shaft(assembly.j_drive or 0, assembly.j_load or 0, spring, damping_of(coupling)[0] or 0)


def _validate(duty: Duty, candidate: Candidate, motor: Motor) -> None:
    if not duty.drive.is_electric:
        refuse(("drive", "kind"), "not_electric", "Only an electric motor starts direct on line")
    for side in Side:
        if duty.machine(side).inertia is None:
            refuse((side.value, "inertia_kgm2"), "inertia_needed", "The start-up needs both inertias")
    if missing := missing_for_start_up(candidate):
        reason = f"The start-up needs the coupling's {' and '.join(missing)}"
        refuse(
            ("coupling", "data_sheet" if candidate.coupling.data_sheet else "element"), "unpublished", reason
        )
    slip = 1 - duty.drive.speed_rpm / motor.synchronous_rpm
    if slip < 0 or (motor.nameplate and not 1e-3 <= slip <= LARGEST_RATED_SLIP):
        reason = f"drive.speed_rpm must be a little below the synchronous {motor.synchronous_rpm:g} rpm"
        refuse(("motor", "poles"), "speed_and_poles", reason)


def _plant(duty: Duty, motor: Motor, load_curve: LoadCurve) -> tuple[Plant, tuple[Match, ...]]:
    drive = duty.drive
    if motor.nameplate:
        machine, matches = estimate_machine(motor, motor.nameplate, drive.rated_torque, drive.speed_rpm)
    else:
        assert motor.circuit
        machine, matches = InductionMachine.from_circuit(motor, motor.circuit), ()
    load_nm = duty.load.torque_nm or drive.rated_torque
    return Plant(machine, drive.speed_rpm * math.tau / 60, load_nm, load_curve), matches


def _alternatives(duty: Duty, chosen: Candidate, catalogue: Catalogue) -> Iterator[Candidate]:
    """The selection's other options, then the next larger sizes of the chosen coupling."""
    duty = duty.model_copy(update={"vibration": duty.vibration.model_copy(update={"study": None})})
    coupling = chosen.coupling
    options = select(duty, catalogue).options
    yield from (option for option in options if option.coupling is not coupling)
    sizes = catalogue.series[coupling.range.key, coupling.element.key].couplings
    position = next((index for index, each in enumerate(sizes) if each is coupling), len(sizes))
    assessor = Assessor(duty, catalogue)
    for larger in sizes[position + 1 : position + 1 + LARGER_SIZES_TRIED]:
        is_new = not larger.discontinued and all(option.coupling is not larger for option in options)
        if is_new and (candidate := assessor.assess(larger)).status is not Status.UNSUITABLE:
            yield candidate


def _sort_out(
    plant: Plant, candidates: Iterator[Candidate]
) -> tuple[tuple[Peak, ...], tuple[Candidate, ...]]:
    """Those that stay under T_Kmax, and those of which it is not known. All share one budget of work."""
    under, undecided, budget = [], [], EVALUATIONS_FOR_OPTIONS
    for candidate in candidates:
        t_kmax = candidate.coupling.t_kmax_nm
        if t_kmax is None or missing_for_start_up(candidate):
            undecided.append(candidate)
            continue
        simulation = Simulation(plant, _shaft(candidate))
        try:
            run = simulation.run(min(budget, MOST_EVALUATIONS), t_kmax / candidate.loading.s_t.least)
        except TooMuchWork:
            undecided.append(candidate)
        else:
            peak = Peak(candidate, run.peak_nm)
            if peak.exceeds is False and not run.cut_short:
                under.append(peak)
            elif not peak.exceeds:
                undecided.append(candidate)
        budget -= simulation.evaluations
    return tuple(under), tuple(undecided)


def simulate_start_up(
    duty: Duty, candidate: Candidate, motor: Motor, load_curve: LoadCurve, catalogue: Catalogue
) -> StartUp:
    _validate(duty, candidate, motor)
    plant, matches = _plant(duty, motor, load_curve)
    published, tolerance = [c for _, c in candidate.coupling.stiffness], duty.vibration.stiffness_tolerance
    ends = min(published) * (1 - tolerance), max(published) * (1 + tolerance)
    try:
        run = Simulation(plant, _shaft(candidate)).run()
        at_ends = [run if ends[0] == ends[1] else Simulation(plant, _shaft(candidate, c)).run() for c in ends]
    except TooMuchWork:
        refuse(("motor",), "too_fast", "This motor, coupling and these inertias swing too fast to simulate")
    peak = Peak(candidate, run.peak_nm)
    band = tuple((c, Peak(candidate, each.peak_nm)) for c, each in zip(ends, at_ends, strict=True))
    under, undecided = (
        _sort_out(plant, _alternatives(duty, candidate, catalogue)) if peak.exceeds else ((), ())
    )
    return StartUp(run, peak, band, plant, matches, under, undecided)
