"""The checks of a periodic torque: vibratory torque, damping power, resonance passage and distance."""

import math
from collections.abc import Iterator
from dataclasses import replace

from selection.engine.coupling import Coupling, Flexibility
from selection.engine.duty import PISTON_LOADS, Duty, Side, Study
from selection.engine.loading import Loading
from selection.engine.result import Check, Gap, Terms, Verdict, compare, holds

from .oscillator import (
    HEAT_ABOVE_HZ,
    Oscillator,
    Response,
    VibrationModel,
    damping_of,
    interpolate,
)
from .train import DriveTrain
from .two_masses import TwoMasses

VIBRATION_CHECKS = ("vibratory-torque", "damping-power", "resonance-passage", "resonance-distance")
SAFE_DISTANCE = 1.4
NO_STUDY = Study()
EXCITATION_GAPS = {Side.DRIVE: Gap.DRIVE_EXCITATION, Side.LOAD: Gap.LOAD_EXCITATION}


def model_for(duty: Duty) -> VibrationModel:
    return DriveTrain(duty) if duty.is_drive_train else TwoMasses(duty)


def permitted_damping_power(coupling: Coupling, temperature_c: float) -> float | None:
    """P_KW in W: linear between the published temperatures, falling to 0 at the element's limit."""
    curve, max_c = coupling.damping_power, coupling.element.max_c
    if not curve:
        return None
    if temperature_c <= curve[-1][0]:
        return interpolate(curve, temperature_c)
    if max_c is None:
        return None
    return interpolate((curve[-1], (max_c, 0.0)), temperature_c) if max_c > curve[-1][0] else 0.0


def silent_sides(duty: Duty) -> tuple[Gap, ...]:
    """The engine or piston machine that has no excitation on its own side."""
    excited = {each.side for each in duty.vibration.excitations if each.amplitude_nm}
    pulsing = ((Side.DRIVE, duty.drive.is_engine), (Side.LOAD, duty.load.kind in PISTON_LOADS))
    return tuple(EXCITATION_GAPS[side] for side, pulses in pulsing if pulses and side not in excited)


def _missing_inputs(duty: Duty, coupling: Coupling, silent: tuple[Gap, ...]) -> tuple[Gap, ...]:
    missing = {
        Gap.LOAD_EXCITATION: not silent and not duty.vibration.excitations,
        Gap.DRIVE_INERTIA: duty.drive.inertia is None,
        Gap.LOAD_INERTIA: duty.load.inertia is None,
        Gap.STIFFNESS: not coupling.stiffness,
        Gap.RATED_TORQUE: coupling.t_kn_nm is None,
        Gap.DAMPING: damping_of(coupling)[0] is None,
    }
    return (*silent, *[gap for gap, is_missing in missing.items() if is_missing])


def _open_unless_failed(check: Check, gaps: tuple[Gap, ...]) -> Check:
    if not gaps or check.verdict is Verdict.FAIL:
        return check
    return replace(check, verdict=Verdict.OPEN, gaps=check.gaps + gaps)


def _vibratory_torque(loading: Loading, coupling: Coupling, study: Study, response: Response | None) -> Check:
    """T_KW ≥ S_t · Σ T_W,i."""
    s_t, gaps, s_f = loading.s_t.least, loading.s_t.gaps, 1.0
    terms: dict[str, float | None] = {"s_t": s_t}
    if study.t_w_nm is None and response:
        t_w = response.torque.value
        terms |= {"n": response.torque.speed_rpm, "c": response.torque.stiffness}
    else:
        t_w = study.t_w_nm or 0.0
        if loading.rules.weights_frequency:
            terms["s_f"] = s_f = math.sqrt(max((study.frequency_hz or 0) / HEAT_ABOVE_HZ, 1))
            gaps += () if study.frequency_hz else (Gap.STUDY_FREQUENCY,)
    terms["t_w"] = t_w
    return compare(
        "vibratory-torque", t_w * s_t * s_f, coupling.t_kw_nm, "Nm", terms, gaps, Gap.VIBRATORY_RATING
    )


def _damping_power(
    duty: Duty, coupling: Coupling, study: Study, response: Response | None, highest_order: float
) -> Check | None:
    """P_KW ≥ P_W, where anything vibrates faster than 10 Hz."""
    key, temperature = "damping-power", duty.conditions.temperature_c
    highest_hz = max(highest_order * duty.drive.highest_speed / 60, study.frequency_hz or 0)
    frequency_is_known = study.frequency_hz is not None or (response is not None and study.p_w_w is None)
    if frequency_is_known and holds(highest_hz, HEAT_ABOVE_HZ):
        return None
    terms: Terms
    if study.p_w_w is not None:
        p_w, terms = study.p_w_w, {"t": temperature}
    elif response:
        power = response.power
        p_w, terms = power.value, {"t": temperature, "n": power.speed_rpm, "c": power.stiffness}
    else:
        return Check(key, Verdict.OPEN, gaps=(Gap.STUDY_VALUE,), unit="W")
    limit = permitted_damping_power(coupling, temperature)
    return compare(key, p_w, limit, "W", terms, (), Gap.DAMPING_POWER_RATING)


def _resonance_passage(
    loading: Loading, coupling: Coupling, study: Study, response: Response | None
) -> Check | None:
    """T_Kmax ≥ T_S · S_t, and times S_Z under the frequency-factor method."""
    key = "resonance-passage"
    terms: dict[str, float | None] = {"s_t": loading.s_t.least}
    if study.resonance_peak_nm is not None:
        t_s = study.resonance_peak_nm
    elif response is None:
        return Check(key, Verdict.OPEN, gaps=(Gap.STUDY_VALUE,), unit="Nm")
    elif response.passage is None:
        return None
    else:
        t_s = response.passage.torque_nm
        terms |= {"order": response.passage.order, "n_r": response.passage.speed_rpm}
    terms["t_s"] = t_s
    demand, gaps = t_s * loading.s_t.least, loading.s_t.gaps
    if loading.rules.weights_frequency:
        terms["s_z"] = loading.s_z.least
        demand, gaps = demand * loading.s_z.least, gaps + loading.s_z.gaps
    return compare(key, demand, coupling.t_kmax_nm, "Nm", terms, gaps, Gap.MAXIMUM_TORQUE)


class PeriodicTorque:
    """The vibration checks of one duty, for any coupling."""

    def __init__(self, duty: Duty) -> None:
        self.duty = duty
        self.model = model_for(duty)
        self.orders: list[float] = self.model.orders.tolist()
        self._study = duty.vibration.study or NO_STUDY
        self._has_figures = bool(self.orders) or self._study != NO_STUDY
        self._silent = silent_sides(duty)

    def checks(self, loading: Loading, coupling: Coupling, response: Response | None) -> Iterator[Check]:
        if not (loading.periodic or self._has_figures):
            return
        study = self._study
        silent = self._silent if loading.periodic else ()
        if study.t_w_nm is None and response is None:
            gaps = _missing_inputs(self.duty, coupling, silent)
            yield Check("vibratory-torque", Verdict.OPEN, gaps=gaps, unit="Nm")
            if study is NO_STUDY:
                return
        elif study.t_w_nm is None:
            yield _open_unless_failed(_vibratory_torque(loading, coupling, study, response), silent)
            silent = ()  # Said once, it keeps the result open.
        else:
            yield _vibratory_torque(loading, coupling, study, response)
        heats = coupling.range.flexibility is not Flexibility.RIGID and not loading.rules.weights_frequency
        highest_order = self.orders[-1] if self.orders else 0
        if heats and (power := _damping_power(self.duty, coupling, study, response, highest_order)):
            yield _open_unless_failed(power, silent if study.p_w_w is None else ())
        if silent and study.resonance_peak_nm is None:
            # The silent side's resonances are unknown, even where the other side passes none.
            unknown = Check("resonance-passage", Verdict.OPEN, unit="Nm")
            yield _open_unless_failed(
                _resonance_passage(loading, coupling, study, response) or unknown, silent
            )
        elif passage := _resonance_passage(loading, coupling, study, response):
            yield passage

    def check_distance(self, oscillator: Oscillator) -> Check | None:
        """Warn if n / n_R lies between 1 / 1.4 and 1.4 for any order, speed and stiffness."""
        if not self.orders:
            return None
        slowest, fastest = self.duty.drive.lowest_speed, self.duty.drive.highest_speed
        softest, stiffest = (self.model.natural_frequencies(oscillator, c) for c in oscillator.band)
        nearest = (math.inf, 0.0, 0.0, 0.0)
        for f_low, f_high in zip(softest, stiffest, strict=True):
            for order in self.orders:
                low, high = 60 * f_low / order, 60 * f_high / order
                # 1 where the resonance is inside the range, else the factor that separates them.
                distance = max(low / fastest, slowest / high, 1.0)
                if distance < nearest[0]:
                    nearest = (distance, order, low, high)
        terms = dict(zip(("distance", "order", "n_r_low", "n_r_high"), nearest, strict=True))
        verdict = Verdict.PASS if holds(SAFE_DISTANCE, nearest[0]) else Verdict.WARN
        return Check("resonance-distance", verdict, terms)
