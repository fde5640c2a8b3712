"""DIN 740-2 as KTR applies it: factors for temperature, starts and shocks, and vibration by its heat."""

from collections.abc import Iterator

from selection.engine.coupling import Catalogue, Element, Method, Range
from selection.engine.duty import Duty, Shock, Side
from selection.engine.factors import (
    ONE,
    check_starts,
    shock_factor,
    start_factor,
    temperature_checks,
    temperature_factor,
)
from selection.engine.loading import Loading, RatingMethod, SideShock


def _shocks(duty: Duty, range_: Range) -> Iterator[SideShock]:
    drive, load = duty.drive, duty.load
    is_started = drive.is_electric and bool(duty.conditions.starts_per_hour)
    for side, machine, peak, expected in (
        (Side.DRIVE, drive, drive.peak_torque, is_started),
        (Side.LOAD, load, load.peak_torque_nm, False),
    ):
        if peak is not None or machine.shock is not None or expected:
            factor = shock_factor(range_.shock_steps, machine.shock or Shock.MEDIUM)
            yield SideShock(side, peak, factor, machine.shock_under_load)


class DampingPower(RatingMethod):
    key = Method.DAMPING_POWER

    def loading(self, duty: Duty, range_: Range, element: Element, catalogue: Catalogue) -> Loading:
        conditions = duty.conditions
        s_t = temperature_factor(element.temperature_steps, conditions.temperature_c)
        s_z = start_factor(range_.start_steps, conditions.starts_per_hour or 0)
        checks = temperature_checks(element, conditions, s_t)
        if conditions.starts_per_hour is not None:
            checks += (check_starts(conditions.starts_per_hour, s_z),)
        return Loading(
            rules=self,
            periodic=duty.has_periodic_machine,
            t_n=self.plant_torque(duty),
            s_t=s_t,
            s_z=s_z,
            s_b=ONE,
            safety=conditions.minimum_safety_factor,
            shocks=tuple(_shocks(duty, range_)),
            checks=checks,
        )
