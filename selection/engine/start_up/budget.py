"""The work that one start-up may take. All of its runs share it, so that no input makes it slow."""

import math

from .plant import Plant, Shaft
from .simulation import Run, Simulation

EVALUATIONS = 50_000
# Of what is left, so that a shaft that never stops swinging leaves room for the runs after it.
SHARE_OF_A_WHOLE_START, SHARE_OF_A_TRIAL = 0.35, 0.2


class Budget:
    def __init__(self) -> None:
        self._left = EVALUATIONS
        self._trials: dict[tuple[Plant, Shaft, float], Run] = {}

    def _run(self, plant: Plant, shaft: Shaft, share: float, stop_above_nm: float, *, to_peak: bool) -> Run:
        simulation = Simulation(plant, shaft)
        try:
            return simulation.run(int(share * self._left), stop_above_nm, to_peak=to_peak)
        finally:
            self._left -= simulation.evaluations

    def whole_start(self, plant: Plant, shaft: Shaft) -> Run:
        return self._run(plant, shaft, SHARE_OF_A_WHOLE_START, math.inf, to_peak=False)

    def trial(self, plant: Plant, shaft: Shaft, stop_above_nm: float = math.inf) -> Run:
        """The whole start up to its peak. Couplings with the same spring and limit share one."""
        key = plant, shaft, stop_above_nm
        if key not in self._trials:
            self._trials[key] = self._run(plant, shaft, SHARE_OF_A_TRIAL, stop_above_nm, to_peak=True)
        return self._trials[key]
