"""One coupling judged against one duty."""

import math
from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import dataclass, replace
from enum import StrEnum

from selection.engine.duty import Duty, Side
from selection.engine.fit.assembly import Assembly, assemble
from selection.engine.fit.keyway import KEY_CHECKS, another_hub_may_help, key_checks
from selection.engine.methods import loading_for
from selection.engine.methods.loading import Loading
from selection.engine.parts.coupling import Catalogue, Coupling
from selection.engine.result import Check, Gap, Status, Verdict
from selection.engine.value_type import value_type
from selection.engine.vibration.checks import PeriodicTorque, is_provisional
from selection.engine.vibration.oscillator import Oscillator, Response, oscillator_for, stiffness_at
from selection.engine.vibration.short_circuit import check_short_circuit

from .checks import POSITION, coupling_checks
from .typical import INERTIAS, completed

JOINT_CHECKS = (*KEY_CHECKS, "clamp-drive", "clamp-load")
BEST_TO_WORST = (Verdict.PASS, Verdict.WARN, Verdict.OPEN, Verdict.FAIL)


class Basis(StrEnum):
    ENTERED = "entered"
    TYPICAL = "typical"


@value_type
class Candidate:
    """A coupling with its hubs and its checks for one duty. Torques are in Nm and lengths in mm.

    >>> from selection import Duty, select
    >>> best = select(Duty(drive={"torque_nm": 150, "speed_rpm": 1470, "shaft_mm": 38})).recommended
    >>> best.coupling.outer_diameter_mm, best.coupling_status.value, best.joint.value
    (80.0, 'suitable', 'pass')
    """

    status: Status
    checks: tuple[Check, ...]
    loading: Loading
    assembly: Assembly
    oscillator: Oscillator | None
    f_e_hz: float | None
    """The lowest natural frequency, at T_N."""
    duty: Duty = None  # type: ignore[assignment]  # the first release's arguments end above
    """With its typical values."""
    response: Response | None = None
    usual_assembly: Assembly | None = None
    """With the hubs that the size was judged on, before a key picked a stronger one."""

    @property
    def open_checks(self) -> list[Check]:
        """Those of the coupling itself. A key is the customer's, and has no say in the choice."""
        if self.status is Status.SUITABLE:
            return []
        return [check for check in self.with_verdict(Verdict.OPEN) if check.key not in KEY_CHECKS]

    @property
    def coupling_status(self) -> Status:
        """What `status` would be if no key were checked."""
        if self.status is Status.OPEN and not (self.open_checks or is_provisional(self.duty, self.loading)):
            return Status.SUITABLE
        return self.status

    @property
    def joint(self) -> Verdict | None:
        """The worst verdict of the keys and clamps that hold the hubs on the shafts, if any is checked."""
        verdicts = (check.verdict for check in self.checks if check.key in JOINT_CHECKS)
        return max(verdicts, key=BEST_TO_WORST.index, default=None)

    @property
    def coupling(self) -> Coupling:
        return self.assembly.coupling

    @property
    def stiffness(self) -> float | None:
        return stiffness_at(self.coupling, self.loading.t_n)

    @property
    def typical(self) -> dict[str, float]:
        """Those of the duty's typical values that this coupling's checks rest on."""
        loading, unused = self.loading, list(self.loading.rules.unused_inputs)
        if not any(shock.side is Side.DRIVE for shock in loading.shocks):
            unused += ["drive.peak_torque_ratio", *(() if self.duty.typical_alternator else INERTIAS)]
        if self.duty.typical_alternator and not (loading.rules.vibration and self.oscillator):
            unused.append("load.inertia_kgm2")
        if not (loading.rules.vibration and self.check("vibratory-torque")):
            unused += ["drive.speed_min_rpm", *(path for path in self.duty.typical if ".chain." in path)]
        if self.duty.drive.speed_max_rpm == self.duty.drive.speed_rpm:
            unused.append("drive.speed_max_rpm")
        return {path: value for path, value in self.duty.typical.items() if path not in unused}

    @property
    def rests_on_machine_class(self) -> bool:
        """A general factor stands in for the load's peak, where the maker's method would ask for one."""
        return self.loading.application is not None and self.loading.application.stands_in_for_peak

    @property
    def basis(self) -> Basis:
        return Basis.TYPICAL if self.typical or self.rests_on_machine_class else Basis.ENTERED

    @property
    def estimated_sides(self) -> list[Side]:
        """Those whose estimated excitations keep it open."""
        return self.duty.vibration.estimated_sides if is_provisional(self.duty, self.loading) else []

    @property
    def must_run_up_unloaded(self) -> bool:
        """With the harmonics of full load, passing through its resonance would be too much."""
        check = self.check("resonance-passage")
        return check is not None and Gap.RUN_UP_EXCITATION in check.gaps

    @property
    def bears_misfire(self) -> bool:
        """If only with a typical alternator, which leaves the check open."""
        check = self.check("misfire")
        if check is None or check.verdict is not Verdict.OPEN:
            return check is not None and check.verdict is Verdict.PASS
        return check.demand is not None and check.gaps == (Gap.LOAD_INERTIA,)

    @property
    def twist_deg(self) -> float | None:
        """Of a backlash-free coupling under the drive's peak, or else under T_N: what an axis lags by."""
        if not (self.coupling.range.is_backlash_free and (stiffness := self.stiffness)):
            return None
        return math.degrees((self.duty.drive.peak_torque or self.loading.t_n) / stiffness)

    def check(self, key: str) -> Check | None:
        for check in self.checks:
            if check.key == key:
                return check
        return None

    def verdict(self, key: str) -> Verdict | None:
        return check.verdict if (check := self.check(key)) else None

    def with_verdict(self, verdict: Verdict) -> list[Check]:
        return [check for check in self.checks if check.verdict is verdict]


@dataclass(slots=True)
class Trial:
    """A coupling on its way to a verdict."""

    loading: Loading
    assembly: Assembly
    oscillator: Oscillator | None = None
    response: Response | None = None
    is_excited: bool = False

    @property
    def is_bounded(self) -> bool:
        """Its response can rule it out, but not prove it."""
        return self.response is not None and self.response.is_lower_bound


def _doubts(checks: list[Check]) -> dict[str, Verdict]:
    return {check.key: check.verdict for check in checks if check.verdict is not Verdict.PASS}


def _vibrate_alike(duty: Duty, one: Assembly, other: Assembly) -> bool:
    if duty.typical_alternator:
        return (one.own_j_drive, one.own_j_load) == (other.own_j_drive, other.own_j_load)
    return (one.j_drive, one.j_load) == (other.j_drive, other.j_load)


class Assessor:
    """Applies every check of one duty. It remembers its work, so that a further question costs little."""

    def __init__(self, duty: Duty, catalogue: Catalogue) -> None:
        self.duty = duty = completed(duty, catalogue)
        self.catalogue = catalogue
        self.vibration = PeriodicTorque(duty, catalogue)
        self.is_excited = bool(self.vibration.orders) and duty.can_vibrate
        self._loadings: dict[tuple[str, str, float | None], Loading] = {}
        self._trials: dict[int, Trial] = {}
        self._origin: dict[int, Trial] = {}

    def varied(self, duty: Duty) -> "Assessor":
        """For a completed duty that vibrates like this one: another temperature, peak or typical inertia."""
        other = copy(self)
        other.duty, other.vibration, other._loadings, other._trials = duty, copy(self.vibration), {}, {}
        other.vibration.duty, other._origin = duty, self._trials or self._origin
        return other

    def loading(self, coupling: Coupling) -> Loading:
        key = coupling.range.key, coupling.element.key, coupling.element.max_c
        if key not in self._loadings:
            self._loadings[key] = loading_for(self.duty, coupling.range, coupling.element, self.catalogue)
        return self._loadings[key]

    def trial(self, coupling: Coupling) -> Trial:
        # The trial keeps its coupling alive, so the id stays that coupling's.
        if (trial := self._trials.get(id(coupling))) is None:
            loading = self.loading(coupling)
            trial = self._trials[id(coupling)] = Trial(
                loading, assemble(self.duty, coupling, loading, self.catalogue, for_keys=False)
            )
            before, now = self._origin.get(id(coupling)), trial.assembly
            if before and _vibrate_alike(self.duty, before.assembly, now):
                trial = self._trials[id(coupling)] = replace(before, loading=loading, assembly=now)
        return trial

    def excite(self, trials: Iterable[Trial], roughly: bool = False) -> None:
        """Work out the forced response of all the trials in one sweep. `roughly` lets lower bounds do."""
        if not self.is_excited:
            return
        damped = []
        for trial in trials:
            if not trial.loading.rules.vibration or (trial.is_excited and (roughly or not trial.is_bounded)):
                continue
            trial.is_excited = True
            trial.oscillator = trial.oscillator or oscillator_for(self.duty, trial.loading, trial.assembly)
            if trial.oscillator and trial.oscillator.psi:
                damped.append((trial, trial.oscillator))
        responses = self.vibration.responses([(trial.loading, each) for trial, each in damped], roughly)
        for (trial, _), response in zip(damped, responses, strict=True):
            trial.response = response

    def _deciding_checks(self, trial: Trial) -> Iterator[Check | None]:
        """All but the keys'. Those that most often rule a size out come first, so that a search can stop."""
        if trial.loading.rules.vibration:
            yield from self.vibration.checks(trial.loading, trial.assembly.coupling, trial.response)
        yield from coupling_checks(self.duty, trial.loading, trial.assembly, self.catalogue)
        if self.duty.load.subtransient_reactance:
            duty, loading, assembly = self.duty, trial.loading, trial.assembly
            oscillator = trial.oscillator or oscillator_for(duty, loading, assembly)
            yield check_short_circuit(duty, loading, assembly.coupling, oscillator, self.vibration.model)

    def checks_unless(self, trial: Trial, verdicts: tuple[Verdict, ...]) -> list[Check] | None:
        """The checks, or nothing as soon as one has one of these verdicts."""
        checks = []
        for check in self._deciding_checks(trial):
            if check:
                if check.verdict in verdicts:
                    return None
                checks.append(check)
        return checks

    def judge_unless(self, trial: Trial, verdicts: tuple[Verdict, ...]) -> Candidate | None:
        checks = self.checks_unless(trial, verdicts)
        if checks is not None and trial.is_bounded:
            self.excite([trial])
            checks = self.checks_unless(trial, verdicts)
        return None if checks is None else self._candidate(trial, checks)

    def judge(self, trial: Trial) -> Candidate:
        return self._candidate(trial, [check for check in self._deciding_checks(trial) if check])

    def assess_all(self, couplings: Iterable[Coupling]) -> list[Candidate]:
        trials = [self.trial(coupling) for coupling in couplings]
        self.excite(trials)
        return [self.judge(trial) for trial in trials]

    def assess(self, coupling: Coupling) -> Candidate:
        return self.assess_all([coupling])[0]

    def _with_keys(self, trial: Trial, checks: list[Check]) -> tuple[Trial, list[Check]]:
        """An overloaded key takes a stronger hub, unless that would change a verdict of the coupling."""
        duty, loading, usual = self.duty, trial.loading, trial.assembly
        keys = key_checks(duty, loading, usual)
        if not any(another_hub_may_help(duty, usual, key, self.catalogue) for key in keys):
            return trial, checks + keys
        assembly = assemble(duty, usual.coupling, loading, self.catalogue)
        if assembly.mounts == usual.mounts:
            return trial, checks + keys
        vibrates_alike = _vibrate_alike(duty, assembly, usual)
        stronger = replace(trial, assembly=assembly) if vibrates_alike else Trial(loading, assembly)
        self.excite([stronger])
        again = [check for check in self._deciding_checks(stronger) if check]
        if _doubts(again) != _doubts(checks):
            return trial, checks + keys
        return stronger, again + key_checks(duty, loading, assembly)

    def _candidate(self, trial: Trial, checks: list[Check]) -> Candidate:
        usual = trial.assembly
        trial, checks = self._with_keys(trial, checks)
        oscillator = trial.oscillator or oscillator_for(self.duty, trial.loading, trial.assembly)
        f_e = None
        if oscillator:
            f_e = self.vibration.model.natural_frequencies(oscillator, oscillator.stiffness)[0]
            if distance := self.vibration.check_distance(oscillator, trial.loading):
                checks.append(distance)
        checks.sort(key=lambda check: POSITION[check.key])
        verdicts = [check.verdict for check in checks]
        if Verdict.FAIL in verdicts:
            status = Status.UNSUITABLE
        elif Verdict.OPEN in verdicts or is_provisional(self.duty, trial.loading):
            status = Status.OPEN
        else:
            status = Status.SUITABLE
        return Candidate(
            status,
            tuple(checks),
            trial.loading,
            trial.assembly,
            oscillator,
            f_e,
            self.duty,
            trial.response,
            usual,
        )
