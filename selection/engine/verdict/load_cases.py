"""One coupling's vibration as a specialist reads it: case by case, and shaft by shaft."""

from dataclasses import dataclass
from enum import StrEnum

from selection.engine.duty import Side
from selection.engine.duty.chain import spring_ratios, spring_starts
from selection.engine.duty.excitation import Misfire
from selection.engine.kinds import LoadKind
from selection.engine.result import Check, Verdict
from selection.engine.vibration.checks import governing, model_for, running_checks
from selection.engine.vibration.shaft_torques import ShaftTorques
from selection.engine.vibration.train import DriveTrain

from .candidate import Assessor, Candidate


class Case(StrEnum):
    NORMAL = "normal"
    IDLE = "idle"
    MISFIRE = "misfire"
    PASSAGE = "resonance-passage"
    SHORT_CIRCUIT = "short-circuit"


@dataclass(frozen=True, slots=True)
class LoadCase:
    case: Case
    check: Check | None
    """The one that governs; None where the case applies but lacks an input."""

    @property
    def speed_rpm(self) -> float | None:
        return self.check.terms.get("n_r", self.check.terms.get("n")) if self.check else None


@dataclass(frozen=True, slots=True)
class ShaftTorque:
    side: Side
    from_mass: int
    to_mass: int
    """Both count from 1 within the side."""
    torque_nm: float
    """Σ T_W,i at the shaft's own speed, before any factor."""
    speed_rpm: float
    """The coupling's speed at which it is largest."""


def _at_idle(assessor: Assessor, candidate: Candidate) -> Check | None:
    duty, idle, oscillator = assessor.duty, assessor.duty.drive.speed_min_rpm, candidate.oscillator
    if idle is None or oscillator is None:
        return None
    model = model_for(duty, assessor.vibration.pulses, (idle, idle))
    (response,) = model.responses([oscillator], with_passage=False)
    return governing(running_checks(duty, candidate.loading, candidate.coupling, response, model.orders[-1]))


def is_computed(candidate: Candidate) -> bool:
    """Whether the forced response is known, and not only an outside study's figures."""
    check = candidate.check("vibratory-torque")
    return check is not None and "n" in check.terms


def load_cases(assessor: Assessor, candidate: Candidate) -> list[LoadCase]:
    running = [check for key in ("vibratory-torque", "damping-power") if (check := candidate.check(key))]
    if not running or running[0].demand is None:
        return []
    duty, found = assessor.duty, [LoadCase(Case.NORMAL, governing(running))]
    is_generator = duty.load.behaves_as is LoadKind.GENERATOR
    if duty.drive.is_engine and is_computed(candidate) and candidate.loading.uses_estimates:
        if not is_generator and duty.drive.lowest_speed >= 1:
            found.append(LoadCase(Case.IDLE, _at_idle(assessor, candidate)))
        found.append(LoadCase(Case.MISFIRE, candidate.check("misfire")))
    if passage := candidate.check("resonance-passage"):
        found.append(LoadCase(Case.PASSAGE, passage))
    if is_generator:
        key = "shock-load" if duty.load.peak_torque_nm else "short-circuit"
        found.append(LoadCase(Case.SHORT_CIRCUIT, candidate.check(key)))
    return found


def excitation_margin(candidate: Candidate) -> float | None:
    """By what factor estimated excitations may all grow before a limit is met. Heat goes with its square."""
    if not (candidate.estimated_sides and is_computed(candidate)):
        return None
    keys = ["vibratory-torque", "damping-power", "resonance-passage"]
    keys += ["misfire"] if candidate.duty.vibration.misfire is Misfire.REQUIRED else []
    checks = [check for key in keys if (check := candidate.check(key))]
    if any(check.least_utilisation is None or check.verdict is Verdict.FAIL for check in checks):
        return None
    used = max((check.least_utilisation or 0) ** (0.5 if check.unit == "W" else 1) for check in checks)
    return 1 / used if used else None


def shaft_torques(assessor: Assessor, candidate: Candidate) -> list[ShaftTorque]:
    duty, train = assessor.duty, assessor.vibration.model_under(candidate.loading)
    response = candidate.response
    if not (duty.is_drive_train and isinstance(train, DriveTrain) and candidate.oscillator and response):
        return []
    worst = ShaftTorques(train, candidate.oscillator).worst(response.torque)
    found = []
    for side, springs in ((Side.DRIVE, worst[: train.joint]), (Side.LOAD, worst[train.joint + 1 :])):
        chain = duty.machine(side).chain
        each_spring = zip(spring_starts(chain), spring_ratios(chain), springs, strict=True)
        for to_mass, (start, ratio, each) in enumerate(each_spring, 2):
            found.append(ShaftTorque(side, start + 1, to_mass, each.value / ratio, each.speed_rpm))
    return found
