"""Spares a drive train's search for the sizes that a lower bound of its response already rules out."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import nsmallest
from itertools import pairwise

from selection.engine.parts.coupling import Coupling
from selection.engine.result import Check, Verdict
from selection.engine.verdict.candidate import Assessor, Candidate, Trial

MISSES_AT_ONCE = 3
SERIES_WITH_THE_SIZE_BELOW = 4


def _sizes_still_in_doubt(assessor: Assessor, trials: Sequence[Trial], ahead: int) -> Iterator[Trial]:
    """Of one series, the first size that nothing rules out and the first that also bears a misfire.

    Up to `ahead` of each, as far as they are only bounded.
    """
    holding = bearing = ahead
    for trial in trials:
        if trial.response is None or (checks := assessor.checks_unless(trial, (Verdict.FAIL,))) is None:
            continue
        bears = not any(check.key == "misfire" and check.verdict is Verdict.WARN for check in checks)
        if not trial.is_bounded:
            holding, bearing = 0, 0 if bears else bearing
        elif holding > 0 or bears:
            holding, bearing = holding - 1, bearing - bears
            yield trial
        if bearing <= 0:
            return


def screen(assessor: Assessor, series: Sequence[Sequence[Trial]]) -> None:
    """Works out the responses that each series' option depends on, from its sizes in order.

    Unless the train is large, a search costs much the same for a few more: so it takes in the size below,
    which will be asked about, and after a miss the next sizes too.
    """
    assessor.excite((trial for trials in series for trial in trials), roughly=True)
    ahead, is_cheap = 1, not assessor.vibration.model.is_large
    while series := [trials for trials in series if any(trial.is_bounded for trial in trials)]:
        in_doubt = [
            (trials, tried)
            for trials in series
            if (tried := list(_sizes_still_in_doubt(assessor, trials, ahead)))
        ]
        wanted = [trial for _, tried in in_doubt for trial in tried]
        below = [
            smaller
            for trials, tried in in_doubt[: SERIES_WITH_THE_SIZE_BELOW if is_cheap else 0]
            for smaller, trial in pairwise(trials)
            if any(trial is each for each in tried)
        ]
        assessor.excite({id(trial): trial for trial in wanted + below}.values())
        series, ahead = [trials for trials, _ in in_doubt], 2 * ahead if is_cheap else 1


def least(
    assessor: Assessor, couplings: Iterable[Coupling], cost: Callable[[list[Check]], float]
) -> Candidate | None:
    """The coupling whose checks cost least. A larger response must never cost less."""
    trials = [assessor.trial(coupling) for coupling in couplings]
    assessor.excite(trials, roughly=True)
    costs = [cost(assessor.checks_unless(trial, ()) or []) for trial in trials]
    count = MISSES_AT_ONCE
    while leading := nsmallest(count, range(len(trials)), key=costs.__getitem__):
        if not trials[leading[0]].is_bounded:
            return assessor.judge(trials[leading[0]])
        assessor.excite(trials[index] for index in leading)
        for index in leading:
            costs[index] = cost(assessor.checks_unless(trials[index], ()) or [])
        count += MISSES_AT_ONCE
    return None
