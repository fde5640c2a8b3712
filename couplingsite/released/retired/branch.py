"""Version 1's side of a drive train: a plain chain, given as arrays."""

import numpy as np

from selection.engine.duty import Side
from selection.engine.vibration import train_response
from selection.engine.vibration.oscillator import Complexes, Floats
from selection.engine.vibration.pulses import Pulse
from selection.engine.vibration.shafting import Shafting


class Branch(train_response.Branch):
    """From the free end to the coupling. `amplitudes` has a row for each mass, a column for each order."""

    def __init__(self, inertias: Floats, springs: Complexes, amplitudes: Floats) -> None:
        self.inertias, self.springs, self.amplitudes = inertias, springs, amplitudes
        masses, orders = amplitudes.shape
        chain = Shafting(inertias, springs.astype(complex), tuple(range(masses - 1)), np.zeros(masses))
        # A pulse for each torque, since their phases are unknown. Only the orders' places matter here.
        pulses = [
            Pulse(Side.DRIVE, order, {mass: complex(amplitude)})
            for (mass, order), amplitude in np.ndenumerate(amplitudes)
            if amplitude
        ]
        super().__init__(chain, masses - 1, pulses, range(orders))

    def reduce(self, omega2: Floats) -> tuple[Complexes, Floats]:
        """Z and F. A side without torques has an F of zeros."""
        dynamic, torque = super().reduce(omega2)
        return dynamic, self.silence(omega2) if torque is None else torque
