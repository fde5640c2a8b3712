"""The forced response of two masses, for many couplings at once.

V depends only on η = i · n / (60 f_e), so the search runs over one ratio, r = n / (60 f_e), and
couplings of equal damping share one table of V. Summing the orders is then a matrix product.
"""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from selection.engine.duty import Duty, Side
from selection.engine.methods.vibration_rules import HEAT_ABOVE_HZ

from .oscillator import Floats, Oscillator, Passage, Response, Worst, natural_frequency
from .pulses import Pulse, orders_of, pulses_of

# V² falls by 4 δ² / d² at δ from a peak, so steps of 0.07 d miss no peak by more than 0.5 %.
STEP_PER_DAMPING = 0.07
FINEST_STEP, COARSEST_STEP = 0.004, 0.02


def magnification(eta: Floats, d: float | Floats) -> Floats:
    """V of a spring with complex stiffness C (1 + j d), where d = ψ / 2π.

    >>> magnification(np.array([0.0, 1.0]), 0.8 / math.tau).round(2).tolist()
    [1.0, 7.92]
    """
    return np.sqrt((1 + d * d) / ((1 - eta * eta) ** 2 + d * d))


def capped_magnification(eta: Floats, resonance_factor: float | Floats) -> Floats:
    """V = min(1 / |1 - η²|, V_R), as the frequency-factor method has it."""
    return 1 / np.maximum(np.abs(1 - eta * eta), 1 / resonance_factor)


def frequency_factor(frequency_hz: Floats) -> Floats:
    """S_f = sqrt(f / 10 Hz), and 1 up to 10 Hz."""
    return np.sqrt(np.maximum(frequency_hz / HEAT_ABOVE_HZ, 1))


def _search_grid(orders: Floats, d: float, lowest: float, highest: float, corners: list[float]) -> Floats:
    """Ratios between `lowest` and `highest` that hold every peak, each resonance exactly."""
    step = min(max(STEP_PER_DAMPING * d, FINEST_STEP), COARSEST_STEP)
    etas = np.array([1.0, *corners])
    if STEP_PER_DAMPING * d < FINEST_STEP:
        # A peak too narrow for the even grid gets points of its own, closer towards its middle.
        reach = math.asinh(20 * FINEST_STEP / d)
        etas = np.append(etas, 1 + d / 2 * np.sinh(np.arange(-reach, reach, 2 * STEP_PER_DAMPING)))
    # Below the first resonance everything rises, and well past the last one everything falls.
    start, stop = max(lowest, 0.9 / orders[-1]), min(highest, 2 / orders[0])
    even = np.exp(np.arange(math.log(start), math.log(stop), step)) if start < stop else np.empty(0)
    return np.concatenate([even, (etas / orders[:, None]).ravel()])


class TwoMasses:
    is_large = False

    def __init__(
        self,
        duty: Duty,
        pulses: Sequence[Pulse] | None = None,
        speeds_rpm: tuple[float, float] | None = None,
    ) -> None:
        """By default with the duty's own excitations and speed range."""
        self.pulses = pulses = pulses_of(duty, duty.vibration.all_rows) if pulses is None else pulses
        orders = orders_of(pulses)
        self.orders: Floats = np.array(orders, dtype=float)
        # Rows of one order are one vibration: their amplitudes add before the heat squares them.
        self._amplitudes = np.zeros((2, len(orders)))
        for pulse in pulses:
            self._amplitudes[int(pulse.side is Side.LOAD), orders.index(pulse.order)] += (
                pulse.on_a_rigid_shaft(0)
            )
        slowest, fastest = speeds_rpm or (duty.drive.lowest_speed, duty.drive.highest_speed)
        self._slowest, self._fastest = slowest / 60, fastest / 60

    def natural_frequencies(self, oscillator: Oscillator, stiffness: float) -> Sequence[float]:
        return (natural_frequency(stiffness, oscillator.j_drive, oscillator.j_load),)

    def _transmitted(self, oscillators: Sequence[Oscillator]) -> Floats:
        """M · T_i: a row for each coupling, a column for each order."""
        opposite = np.array([(each.j_load, each.j_drive) for each in oscillators])
        return opposite / opposite.sum(axis=1, keepdims=True) @ self._amplitudes

    def sweep(
        self, oscillators: Sequence[Oscillator], stiffnesses: Sequence[float], speeds_rpm: Floats
    ) -> Floats:
        """T_W,i by coupling, order and speed, for couplings of one method."""
        pairs = zip(oscillators, stiffnesses, strict=True)
        f_e = np.array([natural_frequency(c, each.j_drive, each.j_load) for each, c in pairs])
        frequencies = self.orders[:, None] * speeds_rpm / 60
        eta = frequencies / f_e[:, None, None]
        if oscillators[0].by_frequency_factor:
            caps = np.array([each.resonance_factor for each in oscillators])[:, None, None]
            gain = capped_magnification(eta, caps) * frequency_factor(frequencies)
        else:
            gain = magnification(eta, np.array([each.psi for each in oscillators])[:, None, None] / math.tau)
        return self._transmitted(oscillators)[:, :, None] * gain

    def order_torques(self, oscillator: Oscillator, stiffness: float, speeds_rpm: Floats) -> Floats:
        return self.sweep([oscillator], [stiffness], speeds_rpm)[0]

    def peaks(self, oscillator: Oscillator, stiffness: float, up_to_hz: float) -> tuple[Floats, Floats]:
        heights = self._transmitted([oscillator]).T * (oscillator.resonance_factor or 0)
        return np.array(self.natural_frequencies(oscillator, stiffness)), heights

    def responses(self, oscillators: Sequence[Oscillator], with_passage: bool = True) -> list[Response]:
        groups: dict[object, list[int]] = defaultdict(list)
        for index, each in enumerate(oscillators):
            # S_f depends on the frequency itself, so those couplings cannot share a table.
            groups[(index,) if each.by_frequency_factor else each.psi].append(index)
        found: dict[int, Response] = {}
        for indices in groups.values():
            found.update(
                zip(indices, self._search([oscillators[i] for i in indices], with_passage), strict=True)
            )
        return [found[index] for index in range(len(oscillators))]

    def lower_bounds(self, oscillators: Sequence[Oscillator], with_passage: bool = True) -> list[Response]:
        return self.responses(oscillators, with_passage)

    def _search(self, group: list[Oscillator], with_passage: bool) -> list[Response]:
        first, orders, slowest, fastest = group[0], self.orders, self._slowest, self._fastest
        psi, cap = first.psi or 0.0, first.resonance_factor or 0.0
        rows = np.array(
            [(*each.band, each.stiffness, each.softest, each.j_drive, each.j_load) for each in group]
        )
        per_hz2 = (math.tau**2 / (1 / rows[:, 4] + 1 / rows[:, 5]))[:, None]  # C = per_hz2 · f_e²
        f_low, f_high, f_rated, f_softest = np.sqrt(rows[:, :4] / per_hz2).T[:, :, None]
        transmitted = self._transmitted(group)

        # Each coupling's own ends of the search, and the ratios where its worst stiffness changes over.
        own = np.hstack([slowest / f_high, slowest / f_low, fastest / f_high, fastest / f_low]) + 1e-30
        lowest, highest = own[:, :1], own[:, 3:]
        if first.by_frequency_factor:
            d, corners = 1 / cap, [math.sqrt(max(1 - 1 / cap, 1e-12)), math.sqrt(1 + 1 / cap)]
        else:
            d, corners = psi / math.tau, []
        grid = _search_grid(orders, d, lowest.min(), highest.max(), corners)
        ratios = np.hstack([own, np.broadcast_to(grid, (len(group), len(grid)))])
        inside = (ratios >= lowest) & (ratios <= highest)
        softest_f, stiffest_f = np.maximum(f_low, slowest / ratios), np.minimum(f_high, fastest / ratios)

        if first.by_frequency_factor:
            eta = orders[:, None] * ratios
            torque = transmitted @ (capped_magnification(eta, cap) * frequency_factor(eta * stiffest_f))
            heat, torque_f = np.zeros_like(torque), stiffest_f
        else:
            shared_v = magnification(orders[:, None] * grid, d)
            own_v = magnification(orders[:, None] * own[:, None, :], d)
            weights = transmitted**2 * orders
            torque = np.hstack([(transmitted[:, None, :] @ own_v)[:, 0], transmitted @ shared_v])
            heat = np.hstack([(weights[:, None, :] @ own_v**2)[:, 0], weights @ shared_v**2])
            torque_f = np.minimum(np.maximum(f_rated, softest_f), stiffest_f)
        # P_W = Σ ψ T_W,i² f_i / (2 C) is largest at the softest stiffness that gives the ratio.
        power = heat * ratios / softest_f * (psi / 2 / per_hz2)

        def worst(values: Floats, f_e: Floats) -> list[Worst]:
            at = np.arange(len(group)), (values * inside).argmax(axis=1)
            speeds = np.minimum(np.maximum(ratios[at] * f_e[at], slowest), fastest) * 60
            stiffnesses = per_hz2[:, 0] * f_e[at] ** 2
            return list(map(Worst, values[at].tolist(), speeds.tolist(), stiffnesses.tolist()))

        passages = self._passages(group, transmitted, f_softest) if with_passage else [None] * len(group)
        return list(map(Response, worst(torque, torque_f), worst(power, softest_f), passages))

    def _passages(
        self, group: list[Oscillator], transmitted: Floats, f_softest: Floats
    ) -> list[Passage | None]:
        """T_S = M · T_i · V_R for the orders whose resonance is at or below the highest speed."""
        passed = np.where(f_softest / self.orders <= self._fastest * (1 + 1e-9), transmitted, -1.0)
        largest = zip(
            group,
            passed.max(axis=1).tolist(),
            self.orders[passed.argmax(axis=1)].tolist(),
            f_softest[:, 0].tolist(),
            strict=True,
        )
        return [
            Passage(torque * (each.resonance_factor or 0), order, 60 * f_e / order) if torque >= 0 else None
            for each, torque, order, f_e in largest
        ]
