"""Application factors: a table's step for the driver, the class and the hours, and its modifiers."""

from selection.engine.duty import Duty
from selection.engine.kinds import LoadClass
from selection.engine.parts.factor_steps import ApplicationTable
from selection.engine.result import Gap
from selection.engine.value_type import value_type

from .factors import Factor

GENERAL_TABLE = "general"
ASK_THE_MAKER = "ask-the-maker"


@value_type
class Application:
    """What the check `application-factor` multiplies T_N by, beside S_t."""

    parts: tuple[Factor, ...]
    """The table's step, then its modifiers."""
    factor: float
    """Their product, but at least 1 and the minimum safety factor."""
    gaps: tuple[Gap, ...]
    meets_maximum: bool
    stands_in_for_peak: bool = False
    """It is a general factor for the machine's class, where the method would ask for the load's peak."""


def application(
    duty: Duty, parts: tuple[Factor, ...], meets_maximum: bool = False, stands_in_for_peak: bool = False
) -> Application:
    product, gaps = 1.0, list[Gap]()
    for part in parts:
        product *= part.least
        gaps += part.gaps
    factor = max(product, duty.conditions.minimum_safety_factor)
    return Application(parts, factor, tuple(dict.fromkeys(gaps)), meets_maximum, stands_in_for_peak)


def _unknown(gap: Gap) -> Factor:
    return Factor(1.0, gaps=(gap,))


def _step_of(table: ApplicationTable | None, duty: Duty, load_class: str | None) -> Factor:
    """The first step that reaches the hours, among those for the most cylinders that the engine has."""
    driver = "motor" if duty.drive.is_motor else "engine"
    cylinders, hours = duty.drive.cylinders or 1, duty.conditions.hours_per_day or 24
    best = None
    for step in table.steps if table else ():
        if (
            step.load_class == load_class
            and step.driver == driver
            and hours <= step.hours_up_to
            and (best.cylinders_from or 0 if best else -1) < (step.cylinders_from or 0) <= cylinders
        ):
            best = step
    return Factor(best.factor, best) if best else _unknown(Gap.APPLICATION_FACTOR)


def class_step(table: ApplicationTable | None, duty: Duty, load_class: str | None) -> Factor:
    """A reversing drive takes the next heavier class. Past the heaviest, a maker may ask to be consulted."""
    own, must_ask = _step_of(table, duty, load_class), load_class == ASK_THE_MAKER
    if table is None or not (must_ask or (duty.conditions.reversing and not own.gaps)):
        return own
    steps = [_step_of(table, duty, name) for name in dict.fromkeys(step.load_class for step in table.steps)]
    if not must_ask and (heavier := [each for each in steps if each.least > own.least]):
        return min(heavier, key=lambda each: each.least)
    if must_ask or ASK_THE_MAKER in table.class_fallbacks.values():
        return Factor(max(each.least for each in (own, *steps)), gaps=(Gap.MAKERS_ADVICE,))
    return own


def step_for_our_class(table: ApplicationTable | None, duty: Duty, ours: LoadClass) -> Factor:
    return class_step(table, duty, table.class_fallbacks.get(ours, ours) if table else None)


def step_for_machine(table: ApplicationTable | None, duty: Duty) -> Factor:
    """By the chosen class, else the maker's own for this machine, else the maker's that stands for ours."""
    load = duty.load
    makers = table.machine_classes.get(load.kind or "") if table else None
    if makers == ASK_THE_MAKER:
        return _unknown(Gap.MAKERS_ADVICE)
    if makers and not load.chosen_class:
        return class_step(table, duty, makers)
    ours = load.chosen_class or load.load_class
    return step_for_our_class(table, duty, ours) if ours else _unknown(Gap.MACHINE_CLASS)


def modifiers(table: ApplicationTable | None, duty: Duty) -> list[Factor]:
    """For each quantity of the table, the first step that includes its value."""
    conditions, found = duty.conditions, dict[str, Factor]()
    values = {"starts_per_hour": conditions.starts_per_hour or 0, "temperature_c": conditions.temperature_c}
    for step in table.modifiers if table else ():
        if step.quantity not in found or found[step.quantity].gaps:
            includes = step.up_to is None or values[step.quantity] <= step.up_to
            found[step.quantity] = (
                Factor(step.factor, step) if includes else Factor(step.factor, gaps=(Gap.APPLICATION_FACTOR,))
            )
    return list(found.values())
