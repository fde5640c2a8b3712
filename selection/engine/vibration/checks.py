"""The checks of a periodic torque: vibratory torque, damping power, resonance passage and distance."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from selection.engine.duty import Duty, Study
from selection.engine.duty.excitation import Misfire
from selection.engine.methods.loading import Loading
from selection.engine.methods.vibration_rules import HEAT_ABOVE_HZ, ByHeat
from selection.engine.parts.coupling import Catalogue, Coupling
from selection.engine.result import Check, Gap, Terms, Verdict, compare, holds

from .distance import ONCE_AND_TWICE_A_TURN, USUAL_ENGINE_ORDERS, Band, check_distance
from .distance import SAFE_DISTANCE as SAFE_DISTANCE
from .estimates import misfire_residual, unloaded_share
from .gaps import EXCITATION_GAPS as EXCITATION_GAPS
from .gaps import implausible_engine, implausible_piston_machine, missing_inputs, unknown_idle
from .gaps import silent_sides as silent_sides
from .oscillator import Oscillator, Response, VibrationModel, interpolate
from .pulses import Pulse, balanced_orders, orders_of, pulses_of
from .train import DriveTrain
from .two_masses import TwoMasses

VIBRATION_CHECKS = (
    "vibratory-torque",
    "damping-power",
    "misfire",
    "resonance-passage",
    "resonance-distance",
    "short-circuit",
)
NO_STUDY = Study()


def model_for(
    duty: Duty, pulses: Sequence[Pulse] | None = None, speeds_rpm: tuple[float, float] | None = None
) -> VibrationModel:
    """The closed form holds for two masses without dampers, under amplitudes that stay the same."""
    pulses = pulses_of(duty, duty.vibration.all_rows) if pulses is None else pulses
    has_damper = any(mass.damping_to_ground_nms_per_rad for mass in (*duty.drive.chain, *duty.load.chain))
    is_train = duty.is_drive_train or has_damper or any(pulse.rising for pulse in pulses)
    return (DriveTrain if is_train else TwoMasses)(duty, pulses, speeds_rpm)


def _rule(loading: Loading) -> ByHeat:
    assert loading.rules.vibration is not None, "Only a method that judges vibration gets here"
    return loading.rules.vibration


def asks_for_misfire(duty: Duty) -> bool:
    return duty.drive.is_engine and bool(duty.drive.cylinder_count)


def is_provisional(duty: Duty, loading: Loading) -> bool:
    """Whether the checks rest on estimated excitations."""
    return duty.is_estimated and loading.uses_estimates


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


def _open_unless_failed(check: Check, gaps: tuple[Gap, ...]) -> Check:
    if not gaps or check.verdict in (Verdict.FAIL, Verdict.WARN):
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
        if weight := _rule(loading).frequency_factor(study.frequency_hz or 0):
            terms["s_f"] = s_f = weight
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
    if s_z := _rule(loading).passage_factor(loading.s_z):
        terms["s_z"] = s_z.least
        demand, gaps = demand * s_z.least, gaps + s_z.gaps
    return compare(key, demand, coupling.t_kmax_nm, "Nm", terms, gaps, Gap.MAXIMUM_TORQUE)


def running_checks(
    duty: Duty, loading: Loading, coupling: Coupling, response: Response, highest_order: float
) -> list[Check]:
    """The vibratory torque of one load case, and its heat where the method asks for it."""
    torque = _vibratory_torque(loading, coupling, NO_STUDY, response)
    heat = _rule(loading).limits_heat(coupling) and _damping_power(
        duty, coupling, NO_STUDY, response, highest_order
    )
    return [torque, heat] if heat else [torque]


def governing(checks: Sequence[Check]) -> Check:
    """A failed one before an open one, and else the most used."""
    return max(
        checks, key=lambda each: (each.verdict is Verdict.FAIL, bool(each.gaps), each.least_utilisation or 0)
    )


class PeriodicTorque:
    """The vibration checks of one duty, for any coupling."""

    def __init__(self, duty: Duty, catalogue: Catalogue | None = None) -> None:
        self.duty = duty
        vibration = duty.vibration
        self.pulses = pulses_of(duty, vibration.all_rows)
        self.model = model_for(duty, self.pulses)
        self.orders: list[float] = orders_of(self.pulses)
        self._balanced = balanced_orders(self.pulses)
        self._study = vibration.study or NO_STUDY
        self._entered = () if vibration.estimated else vibration.excitations
        self._residual = misfire_residual(duty, catalogue) if catalogue else []
        self._unloaded_share = unloaded_share(duty, catalogue) if catalogue else 1.0
        self._silent, self._idle = silent_sides(duty), unknown_idle(duty)
        weak = (
            find(duty, self.pulses, catalogue) for find in (implausible_engine, implausible_piston_machine)
        )
        self._weak = tuple(dict.fromkeys(gap for gaps in weak for gap in gaps))

    @cached_property
    def misfiring(self) -> VibrationModel | None:
        rows = (*self.duty.vibration.all_rows, *self._residual)
        return model_for(self.duty, pulses_of(self.duty, rows)) if self._residual else None

    @cached_property
    def _without_estimates(self) -> VibrationModel | None:
        pulses = pulses_of(self.duty, self._entered)
        return model_for(self.duty, pulses) if pulses else None

    def model_under(self, loading: Loading) -> VibrationModel | None:
        """The one that feeds the checks."""
        return self.model if loading.uses_estimates else self._without_estimates

    def stays_open(self, loading: Loading) -> bool:
        """Whether the inputs keep every size from being suitable."""
        is_required = loading.periodic and loading.rules.vibration is not None
        return is_provisional(self.duty, loading) or (
            is_required and bool(self._silent + self._weak + self._idle or self.duty.typical_alternator)
        )

    def responses(
        self,
        couplings: Sequence[tuple[Loading, Oscillator]],
        roughly: bool = False,
        with_misfire: bool = True,
    ) -> list[Response | None]:
        """For couplings whose damping is known, all at once. `roughly` lets lower bounds do."""

        def of(model: VibrationModel, oscillators: list[Oscillator], with_passage: bool) -> list[Response]:
            return (model.lower_bounds if roughly else model.responses)(oscillators, with_passage)

        found: dict[int, Response] = {}
        for with_estimates in (True, False):
            alike = [
                i for i, (loading, _) in enumerate(couplings) if loading.uses_estimates is with_estimates
            ]
            if not (alike and (model := self.model_under(couplings[alike[0]][0]))):
                continue
            oscillators = [couplings[index][1] for index in alike]
            responses = of(model, oscillators, True)
            if with_misfire and self._checks_misfire(couplings[alike[0]][0]) and self.misfiring:
                pairs = zip(responses, of(self.misfiring, oscillators, False), strict=True)
                responses = [
                    Response(r.torque, r.power, r.passage, r.is_lower_bound, out) for r, out in pairs
                ]
            found.update(zip(alike, responses, strict=True))
        return [found.get(index) for index in range(len(couplings))]

    def _checks_misfire(self, loading: Loading) -> bool:
        is_required = self.duty.vibration.misfire is Misfire.REQUIRED and not self.duty.is_estimated
        return asks_for_misfire(self.duty) and (is_required or loading.uses_estimates)

    def may_bear_misfire(self, loading: Loading, coupling: Coupling, response: Response | None) -> bool:
        check = self._misfire(loading, coupling, response)
        return check is not None and check.verdict is Verdict.PASS

    def _misfire(self, loading: Loading, coupling: Coupling, response: Response | None) -> Check | None:
        """The running checks again, with one cylinder's residual."""
        is_required = self.duty.vibration.misfire is Misfire.REQUIRED
        if not (response and response.misfire and self.misfiring):
            if not (is_required and self._checks_misfire(loading)):
                return None
            gaps = (Gap.MISFIRE_RESIDUAL,) if response else missing_inputs(self.duty, coupling, self._silent)
            return Check("misfire", Verdict.OPEN, gaps=gaps, unit="Nm")
        worst = governing(
            running_checks(self.duty, loading, coupling, response.misfire, self.misfiring.orders[-1])
        )
        verdict = Verdict.WARN if worst.verdict is Verdict.FAIL and not is_required else worst.verdict
        return Check("misfire", verdict, worst.terms, worst.gaps, worst.demand, worst.limit, worst.unit)

    def _on_a_typical_alternator(self, check: Check) -> Check:
        """Its inertia may rule a size out, but proves nothing."""
        return check if Gap.LOAD_INERTIA in check.gaps else _open_unless_failed(check, (Gap.LOAD_INERTIA,))

    def checks(self, loading: Loading, coupling: Coupling, response: Response | None) -> Iterator[Check]:
        found = self._checks(loading, coupling, response)
        return (
            map(self._on_a_typical_alternator, found) if response and self.duty.typical_alternator else found
        )

    def _checks(self, loading: Loading, coupling: Coupling, response: Response | None) -> Iterator[Check]:
        study = self._study
        has_rows = bool(self.orders if loading.uses_estimates else self._entered)
        if not (loading.periodic or has_rows or study is not NO_STUDY):
            return
        silent, weak, idle = (self._silent, self._weak, self._idle) if loading.periodic else ((), (), ())
        if study.t_w_nm is None and response is None:
            gaps = missing_inputs(self.duty, coupling, silent) + weak + idle
            yield Check("vibratory-torque", Verdict.OPEN, gaps=gaps, unit="Nm")
            if study is NO_STUDY:
                return
        elif study.t_w_nm is None:
            yield _open_unless_failed(
                _vibratory_torque(loading, coupling, study, response), silent + weak + idle
            )
            silent = ()  # Said once, it keeps the result open.
        else:
            yield _vibratory_torque(loading, coupling, study, response)
        highest_order = self.orders[-1] if self.orders else 0
        if _rule(loading).limits_heat(coupling) and (
            power := _damping_power(self.duty, coupling, study, response, highest_order)
        ):
            yield _open_unless_failed(power, silent + weak + idle if study.p_w_w is None else ())
        if misfire := self._misfire(loading, coupling, response):
            yield _open_unless_failed(misfire, weak + idle if response else ())
        passage = _resonance_passage(loading, coupling, study, response)
        if (
            passage
            and passage.verdict is Verdict.FAIL
            and study is NO_STUDY
            and holds(self._unloaded_share * (passage.demand or 0), passage.limit or 0)
        ):
            passage = replace(passage, verdict=Verdict.OPEN, gaps=(*passage.gaps, Gap.RUN_UP_EXCITATION))
        if silent + weak and study.resonance_peak_nm is None:
            # The missing orders' resonances are unknown, even where the others pass none.
            yield _open_unless_failed(
                passage or Check("resonance-passage", Verdict.OPEN, unit="Nm"), silent + weak
            )
        elif passage:
            yield passage

    def modes(self, oscillator: Oscillator) -> list[Band]:
        """Each natural frequency, from the softest to the stiffest that the coupling is in operation."""
        return list(
            zip(*(self.model.natural_frequencies(oscillator, c) for c in oscillator.band), strict=True)
        )

    def check_distance(self, oscillator: Oscillator, loading: Loading | None = None) -> Check | None:
        """Orders that nobody entered, but that such a drive has, only ever give a warning."""
        drive, found = self.duty.drive, None
        if self.orders:
            found = check_distance(drive, self.modes(oscillator), self.orders, self._balanced)
            found = self._on_a_typical_alternator(found) if self.duty.typical_alternator else found
            if found.verdict is Verdict.WARN:
                return found
        if drive.inverter:
            usual, reach = ONCE_AND_TWICE_A_TURN, SAFE_DISTANCE
        elif (
            drive.is_engine
            and loading
            and not (loading.uses_estimates or loading.rules.vibration is None)
            and not self.orders
        ):
            usual, reach = USUAL_ENGINE_ORDERS, 1
        else:
            return found
        ratios = {drive.speed_ratio, 1.0} if drive.inverter else {drive.speed_ratio}
        check = check_distance(drive, self.modes(oscillator), sorted({i * r for i in usual for r in ratios}))
        if check.verdict is Verdict.WARN and holds(check.terms["distance"] or 0, reach):
            return replace(check, terms={**check.terms, "is_usual_order": 1})
        return found
