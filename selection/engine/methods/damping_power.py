"""DIN 740-2 as KTR applies it: factors for temperature, starts and shocks, and vibration by its heat."""

from collections.abc import Iterator

from selection.engine.duty import Duty, Side
from selection.engine.kinds import PISTON_LOADS, LoadClass, Shock
from selection.engine.methods.application import GENERAL_TABLE, application, step_for_our_class
from selection.engine.methods.factors import (
    ONE,
    Factor,
    check_starts,
    check_starts_without_table,
    shock_factor,
    start_factor,
    temperature_checks,
    temperature_factor,
)
from selection.engine.methods.loading import Loading, RatingMethod, SideShock
from selection.engine.parts.coupling import Catalogue, Element, Method, Range

SHOCK_OF_CLASS: dict[LoadClass | None, Shock] = {LoadClass(shock): shock for shock in Shock}


def _class_without_peak(duty: Duty) -> LoadClass | None:
    """The class of a load's shocks that neither a peak nor a piston machine's excitations describe."""
    load = duty.load
    if load.peak_torque_nm is not None:
        return None
    is_described = load.behaves_as in PISTON_LOADS and (
        duty.vibration.study is not None
        or any(each.side is Side.LOAD and each.amplitude_nm for each in duty.vibration.excitations)
    )
    found = load.chosen_class or (None if is_described else load.load_class)
    is_even = found is LoadClass.UNIFORM and not (duty.conditions.reversing and duty.assume)
    return None if is_even else found


def _load_factor(duty: Duty, range_: Range) -> Factor:
    typical = SHOCK_OF_CLASS.get(duty.load.load_class) if duty.assume else None
    return shock_factor(range_.shock_steps, duty.load.shock or typical or Shock.MEDIUM)


def _shocks(duty: Duty, range_: Range, load_peak_is_needed: bool) -> Iterator[SideShock]:
    drive, load = duty.drive, duty.load
    reverses = duty.conditions.reversing
    is_jolted = (drive.is_electric and duty.conditions.starts_per_hour) or (reverses and not duty.assume)
    if drive.peak_torque is not None or drive.shock is not None or (is_jolted and not drive.no_shocks):
        factor = shock_factor(range_.shock_steps, drive.shock or (Shock.HEAVY if reverses else Shock.MEDIUM))
        yield SideShock(Side.DRIVE, drive.peak_torque, factor, drive.shock_under_load)
    if load.peak_torque_nm is not None or load_peak_is_needed:
        yield SideShock(Side.LOAD, load.peak_torque_nm, _load_factor(duty, range_), load.shock_under_load)


class DampingPower(RatingMethod):
    key = Method.DAMPING_POWER

    def load_shock_factor(self, duty: Duty, range_: Range) -> Factor:
        return _load_factor(duty, range_)

    def factors(self, duty: Duty, loading: Loading) -> dict[str, Factor]:
        found = super().factors(duty, loading)
        if loading.shocks or duty.conditions.starts_per_hour is not None or loading.periodic:
            found["S_Z"] = loading.s_z
        return found | {"S_A" if each.side is Side.DRIVE else "S_L": each.factor for each in loading.shocks}

    def optional_checks(self, loading: Loading) -> list[str]:
        """A general factor stands in for the load's shocks."""
        return ["shock-drive", *([] if loading.application else ["shock-load"]), "starts"]

    def loading(self, duty: Duty, range_: Range, element: Element, catalogue: Catalogue) -> Loading:
        conditions = duty.conditions
        s_t = temperature_factor(element.temperature_steps, conditions.temperature_c)
        s_z = start_factor(range_.start_steps, conditions.starts_per_hour or 0)
        checks = temperature_checks(element, conditions, s_t)
        if (starts := conditions.starts_per_hour) is not None:
            checks += (
                check_starts(starts, s_z) if range_.start_steps else check_starts_without_table(starts),
            )
        uneven, s_b = _class_without_peak(duty), None
        if uneven and duty.assume:
            s_b = step_for_our_class(catalogue.application_tables.get(GENERAL_TABLE), duty, uneven)
        return Loading(
            method=self.key,
            periodic=duty.has_periodic_machine,
            t_n=self.plant_torque(duty),
            s_t=s_t,
            s_z=s_z,
            s_b=s_b or ONE,
            safety=conditions.minimum_safety_factor,
            shocks=tuple(_shocks(duty, range_, load_peak_is_needed=bool(uneven) and not duty.assume)),
            checks=checks,
            application=application(duty, (s_b,), stands_in_for_peak=True) if s_b else None,
        )
