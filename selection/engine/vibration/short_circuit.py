"""A line-to-line short circuit, which gives T_b (sin ωt - ½ sin 2ωt) in a generator's air gap."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from selection.engine.duty import Duty
from selection.engine.duty.generator import air_gap_torque, rotor_index, supply_frequencies
from selection.engine.methods.loading import Loading
from selection.engine.parts.coupling import Coupling
from selection.engine.result import Check, Gap, Verdict, compare, holds

from .gaps import missing_for_a_response
from .oscillator import Oscillator, VibrationModel, interpolate, natural_frequency, stiffness_tolerance
from .train import DriveTrain

KEY = "short-circuit"


def onset_gain(eta: float, resonance_factor: float) -> float:
    """k(η) = min(1 / |1 - η|, V_R): the peak under a sine that sets in at once, over its amplitude.

    >>> [onset_gain(eta, 8) for eta in (0.5, 1, 3)]
    [2.0, 8.0, 0.5]
    """
    return 1 / max(abs(1 - eta), 1 / resonance_factor)


def _gain(eta: float, resonance_factor: float) -> float:
    return onset_gain(eta, resonance_factor) + onset_gain(2 * eta, resonance_factor) / 2


def _worst_eta(supply_hz: float, band_hz: Sequence[float], resonance_factor: float) -> float:
    """Between the corners where V_R caps it the gain is convex, so it is largest at a corner or an end."""
    lowest, highest = supply_hz / max(band_hz), supply_hz / min(band_hz)
    corners = [(1 + sign / resonance_factor) / order for sign in (-1, 1) for order in (1, 2)]
    inside = [eta for eta in corners if lowest < eta < highest]
    return max([lowest, highest, *inside], key=lambda eta: _gain(eta, resonance_factor))


def _modes(
    duty: Duty, model: VibrationModel, oscillator: Oscillator, stiffness: float
) -> list[tuple[float, float]]:
    """Each frequency, with the share of a torque on the rotor that reaches the coupling in that mode."""
    j_drive, j_load = oscillator.j_drive, oscillator.j_load
    if not (duty.is_drive_train and isinstance(model, DriveTrain)):
        return [(natural_frequency(stiffness, j_drive, j_load), j_drive / (j_drive + j_load))]
    train, shapes = model.joined(oscillator, np.array([stiffness])), model.mode_shapes(oscillator, stiffness)
    frequencies, hub = np.array(model.natural_frequencies(oscillator, stiffness)), model.joint + 1
    twists = shapes[:, train.starts[model.joint]] - shapes[:, hub]
    modal_stiffnesses = (math.tau * frequencies) ** 2 * (shapes**2 @ train.inertias[0])
    shares = np.abs(stiffness * twists * shapes[:, hub + rotor_index(duty)] / modal_stiffnesses)
    return list(zip(frequencies.tolist(), shares.tolist(), strict=True))


def _worst_case(
    duty: Duty, model: VibrationModel, oscillator: Oscillator, band: tuple[float, float]
) -> dict[str, float]:
    """Over the band and the possible supplies. The modes add by amplitude; the strongest is named."""
    v_r, cases = oscillator.resonance_factor or 1, []
    ends = list(zip(*(_modes(duty, model, oscillator, stiffness) for stiffness in band), strict=True))
    for supply in supply_frequencies(duty):
        modes = []
        for (soft_hz, soft_share), (stiff_hz, stiff_share) in ends:
            eta, share = _worst_eta(supply, (soft_hz, stiff_hz), v_r), max(soft_share, stiff_share)
            modes.append((share * _gain(eta, v_r), share, eta))
        _, share, eta = max(modes)
        gains = {"k_1": onset_gain(eta, v_r), "k_2": onset_gain(2 * eta, v_r)}
        cases.append(
            {"gain": sum(each[0] for each in modes), "m": share, "f": supply, "f_e": supply / eta, **gains}
        )
    return max(cases, key=lambda case: case["gain"])


def _stiffens_into_resonance(
    duty: Duty, model: VibrationModel, oscillator: Oscillator, coupling: Coupling, check: Check
) -> bool:
    """The band ends at T_N, but a progressive element is stiffer under the peak, and may then resonate."""
    t_n, t_b, s_t, gain = (check.terms[name] or 0 for name in ("t_n", "t_b", "s_t", "gain"))
    softest, stiffest = oscillator.band
    scatter = 1 + stiffness_tolerance(duty, coupling)
    while (
        reached := scatter * interpolate(coupling.stiffness, (t_n + t_b * gain) / (coupling.t_kn_nm or 1))
    ) > 1.01 * stiffest:
        stiffest = reached
        gain = _worst_case(duty, model, oscillator, (softest, stiffest))["gain"]
    return not holds(s_t * (t_n + t_b * gain), check.limit or 0)


def check_short_circuit(
    duty: Duty, loading: Loading, coupling: Coupling, oscillator: Oscillator | None, model: VibrationModel
) -> Check | None:
    """T_Kmax ≥ S_t (T_N + M_L T_b (k(f / f_e) + ½ k(2 f / f_e))), at its worst over the stiffness band."""
    if (t_b := air_gap_torque(duty)) is None:
        return None
    if oscillator is None or not oscillator.resonance_factor:
        return Check(KEY, Verdict.OPEN, gaps=missing_for_a_response(duty, coupling), unit="Nm")
    t_n, s_t = loading.t_n, loading.s_t
    worst = _worst_case(duty, model, oscillator, oscillator.band)
    terms = {"t_n": t_n, "t_b": t_b, "s_t": s_t.least, **worst}
    gaps = s_t.gaps + ((Gap.LOAD_INERTIA,) if duty.typical_alternator else ())
    demand = s_t.least * (t_n + t_b * worst["gain"])
    check = compare(KEY, demand, coupling.t_kmax_nm, "Nm", terms, gaps, Gap.MAXIMUM_TORQUE)
    if check.verdict is Verdict.PASS and _stiffens_into_resonance(duty, model, oscillator, coupling, check):
        return replace(check, verdict=Verdict.OPEN, gaps=(Gap.STIFFENING,))
    return check
