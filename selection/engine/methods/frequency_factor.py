"""DIN 740-2 as sheet A 318 applies it: the same factors, and vibration weighted by its frequency."""

from selection.engine.coupling import Method

from .damping_power import DampingPower


class FrequencyFactor(DampingPower):
    key = Method.FREQUENCY_FACTOR
    takes_larger_torque = True
    adds_rated_torque_to_shocks = False
    weights_frequency = True
    maximum_per_rated = 3
