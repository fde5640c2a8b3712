"""S_t, S_Z, S_A, S_L and S_B: steps of a table, never interpolated."""

from selection.engine.duty import Conditions
from selection.engine.kinds import Shock
from selection.engine.parts.coupling import Element
from selection.engine.parts.factor_steps import ShockStep, StartStep, Step, TemperatureStep
from selection.engine.result import Check, Gap, Verdict
from selection.engine.value_type import value_type

SHOCK_WEIGHT = {Shock.LIGHT: 0, Shock.MEDIUM: 1, Shock.HEAVY: 2}
ORDINARY_STARTS_PER_HOUR = 100
"""Below this, the start factors of DIN 740-2 are 1."""


@value_type
class Factor:
    least: float
    """The factor; or where the table has none, the least that it can be."""
    step: Step | None = None
    gaps: tuple[Gap, ...] = ()

    @property
    def value(self) -> float | None:
        return None if self.gaps else self.least


ONE = Factor(1.0)


def temperature_factor(steps: tuple[TemperatureStep, ...], temperature_c: float) -> Factor:
    for step in steps:
        if step.from_c <= temperature_c <= step.up_to_c:
            return Factor(step.factor, step)
    past_the_table = bool(steps) and temperature_c > steps[-1].up_to_c
    return Factor(steps[-1].factor if past_the_table else 1.0, gaps=(Gap.TEMPERATURE_FACTOR,))


def start_factor(steps: tuple[StartStep, ...], starts_per_hour: float) -> Factor:
    for step in steps:
        if starts_per_hour < step.starts_per_hour or (
            step.limit_included and starts_per_hour == step.starts_per_hour
        ):
            return Factor(step.factor, step)
    return Factor(steps[-1].factor if steps else 1.0, gaps=(Gap.START_FACTOR,))


def shock_factor(steps: tuple[ShockStep, ...], shock: Shock) -> Factor:
    """A table without the class gives its next heavier one."""
    for step in steps:
        if SHOCK_WEIGHT[step.shock] >= SHOCK_WEIGHT[shock]:
            return Factor(step.factor, step)
    return Factor(steps[-1].factor if steps else 1.0, gaps=(Gap.SHOCK_FACTOR,))


def _kelvin_outside(temperature_c: float, min_c: float | None, max_c: float | None) -> float:
    if min_c is not None and temperature_c < min_c:
        return min_c - temperature_c
    if max_c is not None and temperature_c > max_c:
        return temperature_c - max_c
    return 0.0


def check_temperature(element: Element, temperature_c: float, s_t: Factor) -> Check:
    outside = _kelvin_outside(temperature_c, element.min_c, element.max_c)
    terms = {"t": temperature_c, "t_min": element.min_c, "t_max": element.max_c, "outside": outside}
    if outside:
        return Check("temperature", Verdict.FAIL, terms)
    return Check("temperature", Verdict.OPEN if s_t.gaps else Verdict.PASS, terms, s_t.gaps)


def check_peak_temperature(element: Element, peak_c: float) -> Check:
    """Each end of the short-term range counts on its own; without it, the continuous end is all we know."""
    key = "temperature-peak"
    low = element.min_c if element.short_min_c is None else element.short_min_c
    high = element.max_c if element.short_max_c is None else element.short_max_c
    outside = _kelvin_outside(peak_c, low, high)
    terms = {"t": peak_c, "t_min": low, "t_max": high, "outside": outside}
    if not outside:
        return Check(key, Verdict.PASS, terms)
    if _kelvin_outside(peak_c, element.short_min_c, element.short_max_c):
        return Check(key, Verdict.FAIL, terms)
    return Check(key, Verdict.OPEN, terms, (Gap.SHORT_TERM_RANGE,))


def temperature_checks(element: Element, conditions: Conditions, s_t: Factor) -> tuple[Check, ...]:
    steady, peak = check_temperature(element, conditions.temperature_c, s_t), conditions.peak_temperature_c
    return (steady,) if peak is None else (steady, check_peak_temperature(element, peak))


def check_starts(starts_per_hour: float, s_z: Factor) -> Check:
    return Check("starts", Verdict.OPEN if s_z.gaps else Verdict.PASS, {"z": starts_per_hour}, s_z.gaps)


def check_starts_without_table(starts_per_hour: float) -> Check:
    gaps = () if starts_per_hour < ORDINARY_STARTS_PER_HOUR else (Gap.START_FACTOR,)
    terms = {"z": starts_per_hour, "z_ordinary": ORDINARY_STARTS_PER_HOUR}
    return Check("starts", Verdict.OPEN if gaps else Verdict.PASS, terms, gaps)
