"""One coupling judged against one duty."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from .coupling import Catalogue, Coupling
from .duty import Duty
from .fit.assembly import Assembly, assemble
from .fit.checks import (
    FIT_CHECKS,
    fit_checks,
)
from .loading import Loading
from .methods import loading_for
from .result import Check, Status, Verdict
from .torque import check_rated_torque, check_shock
from .vibration.checks import VIBRATION_CHECKS, PeriodicTorque
from .vibration.oscillator import Oscillator, Response, oscillator_for, stiffness_at

CHECK_ORDER = (
    "connection",
    "rated-torque",
    "shock-drive",
    "shock-load",
    *VIBRATION_CHECKS,
    "speed",
    "temperature",
    "temperature-peak",
    "starts",
    *FIT_CHECKS,
)
_POSITION = {key: position for position, key in enumerate(CHECK_ORDER)}


@dataclass(frozen=True, slots=True)
class Candidate:
    status: Status
    checks: tuple[Check, ...]
    loading: Loading
    assembly: Assembly
    oscillator: Oscillator | None
    f_e_hz: float | None
    """The lowest natural frequency, at T_N."""

    @property
    def coupling(self) -> Coupling:
        return self.assembly.coupling

    @property
    def stiffness(self) -> float | None:
        return stiffness_at(self.coupling, self.loading.t_n)

    def check(self, key: str) -> Check | None:
        return next((check for check in self.checks if check.key == key), None)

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


class Assessor:
    """Applies every check of one duty. It remembers its work, so that a further question costs little."""

    def __init__(self, duty: Duty, catalogue: Catalogue) -> None:
        self.duty = duty
        self.catalogue = catalogue
        self.vibration = PeriodicTorque(duty)
        self.is_excited = bool(self.vibration.orders) and duty.knows_inertias
        self._loadings: dict[tuple[str, str], Loading] = {}
        self._trials: dict[int, Trial] = {}

    def loading(self, coupling: Coupling) -> Loading:
        key = coupling.range.key, coupling.element.key
        if key not in self._loadings:
            self._loadings[key] = loading_for(self.duty, coupling.range, coupling.element, self.catalogue)
        return self._loadings[key]

    def trial(self, coupling: Coupling) -> Trial:
        # The trial keeps its coupling alive, so the id stays that coupling's.
        if (trial := self._trials.get(id(coupling))) is None:
            trial = self._trials[id(coupling)] = Trial(self.loading(coupling), assemble(self.duty, coupling))
        return trial

    def excite(self, trials: Iterable[Trial]) -> None:
        """Work out the forced response of all the trials in one sweep."""
        if not self.is_excited:
            return
        damped = []
        for trial in trials:
            if trial.is_excited:
                continue
            trial.is_excited = True
            trial.oscillator = oscillator = oscillator_for(self.duty, trial.loading, trial.assembly)
            if oscillator and oscillator.psi:
                damped.append((trial, oscillator))
        responses = self.vibration.model.responses([oscillator for _, oscillator in damped]) if damped else []
        for (trial, _), response in zip(damped, responses, strict=True):
            trial.response = response

    def _deciding_checks(self, trial: Trial) -> Iterator[Check | None]:
        """Those that most often rule a size out come first, so that a search can stop early."""
        duty, loading, assembly = self.duty, trial.loading, trial.assembly
        coupling = assembly.coupling
        yield from self.vibration.checks(loading, coupling, trial.response)
        for shock in loading.shocks:
            yield check_shock(shock, loading, assembly)
        yield from loading.checks
        yield from fit_checks(duty, loading, assembly, self.catalogue)
        yield check_rated_torque(loading, coupling)

    def judge_unless(self, trial: Trial, verdicts: tuple[Verdict, ...]) -> Candidate | None:
        """The candidate, or nothing as soon as a check has one of these verdicts."""
        checks = []
        for check in self._deciding_checks(trial):
            if check:
                if check.verdict in verdicts:
                    return None
                checks.append(check)
        return self._candidate(trial, checks)

    def judge(self, trial: Trial) -> Candidate:
        return self._candidate(trial, [check for check in self._deciding_checks(trial) if check])

    def assess_all(self, couplings: Iterable[Coupling]) -> list[Candidate]:
        trials = [self.trial(coupling) for coupling in couplings]
        self.excite(trials)
        return [self.judge(trial) for trial in trials]

    def assess(self, coupling: Coupling) -> Candidate:
        return self.assess_all([coupling])[0]

    def _candidate(self, trial: Trial, checks: list[Check]) -> Candidate:
        oscillator = trial.oscillator or oscillator_for(self.duty, trial.loading, trial.assembly)
        f_e = None
        if oscillator:
            f_e = self.vibration.model.natural_frequencies(oscillator, oscillator.stiffness)[0]
            if distance := self.vibration.check_distance(oscillator):
                checks.append(distance)
        checks.sort(key=lambda check: _POSITION[check.key])
        verdicts = [check.verdict for check in checks]
        if Verdict.FAIL in verdicts:
            status = Status.UNSUITABLE
        elif Verdict.OPEN in verdicts or self.duty.is_estimated:
            status = Status.OPEN
        else:
            status = Status.SUITABLE
        return Candidate(status, tuple(checks), trial.loading, trial.assembly, oscillator, f_e)
