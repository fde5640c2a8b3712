"""KTR's rule for a light hydrostatic drive: one factor covers its shocks, starts and vibration."""

from selection.engine.duty import Duty
from selection.engine.methods.factors import (
    ONE,
    Factor,
    check_starts_without_table,
    temperature_checks,
    temperature_factor,
)
from selection.engine.methods.loading import Loading, RatingMethod, bare_peaks
from selection.engine.parts.coupling import Catalogue, Element, Method, Range
from selection.engine.result import holds

from .damping_power import DampingPower
from .vibration_rules import OnlyAsEntered

LIGHT_LOAD_SHARE = 1 / 5


def is_light_hydrostatic(duty: Duty) -> bool:
    if not duty.load.is_hydrostatic:
        return False
    j_drive, j_load = duty.drive.inertia, duty.load.inertia
    return j_drive is None or j_load is None or holds(j_load, j_drive * LIGHT_LOAD_SHARE)


class ServiceFactor(RatingMethod):
    key = Method.SERVICE_FACTOR
    vibration = OnlyAsEntered()
    unused_inputs = (*RatingMethod.unused_inputs, "conditions.reversing")

    def applied_to(self, duty: Duty) -> RatingMethod:
        return self if is_light_hydrostatic(duty) else DampingPower()

    def loading(self, duty: Duty, range_: Range, element: Element, catalogue: Catalogue) -> Loading:
        conditions = duty.conditions
        s_t = temperature_factor(element.temperature_steps, conditions.temperature_c)
        step = catalogue.service_factors[duty.load.hydrostatic_application or ""]
        checks = temperature_checks(element, conditions, s_t)
        if conditions.starts_per_hour is not None:
            checks += (check_starts_without_table(conditions.starts_per_hour),)
        return Loading(
            method=self.key,
            periodic=False,
            t_n=self.plant_torque(duty),
            s_t=s_t,
            s_z=ONE,
            s_b=Factor(step.factor, step),
            safety=max(step.factor, conditions.minimum_safety_factor),
            shocks=bare_peaks(duty),
            checks=checks,
        )
