"""The way of most makers: the rated torque times one factor from the maker's table."""

from collections.abc import Iterator
from dataclasses import replace

from selection.engine.duty import Duty, Side
from selection.engine.kinds import LoadKind
from selection.engine.methods.application import application, modifiers, step_for_machine
from selection.engine.methods.factors import ONE, Factor, check_starts_without_table, temperature_checks
from selection.engine.methods.loading import Loading, RatingMethod, bare_peaks
from selection.engine.parts.coupling import Catalogue, Coupling, Element, Method, Range
from selection.engine.parts.factor_steps import ApplicationTable
from selection.engine.result import Check, Gap, Verdict, holds

ORDINARY_TEMPERATURES_C = (0, 40)
SMALL_ENGINE_KW = 25
COVERED_START = 2.5
"""Times T_N: an ordinary motor's, which a maker's factor for motors is made for."""


def _temperatures(duty: Duty, element: Element, s_t: Factor) -> Iterator[Check]:
    """Where an end of the element's range is not published, only an ordinary temperature passes."""
    coldest, hottest = ORDINARY_TEMPERATURES_C
    for check in temperature_checks(element, duty.conditions, s_t):
        t, terms = check.terms["t"] or 0, check.terms
        is_unknown = (terms["t_min"] is None and t < coldest) or (terms["t_max"] is None and t > hottest)
        if is_unknown and check.verdict is Verdict.PASS:
            yield replace(check, verdict=Verdict.OPEN, gaps=(Gap.TEMPERATURE_RANGE,))
        else:
            yield check


def _unproven_vibration(duty: Duty) -> Check:
    """A factor proves nothing about vibration. For a small engine on a hydraulic pump it is the custom."""
    drive = duty.drive
    is_customary = (
        duty.load.behaves_as is LoadKind.HYDRAULIC_PUMP
        and drive.is_engine
        and not duty.vibration.excitations
        and holds(drive.rated_torque * drive.speed_rpm / 9550, SMALL_ENGINE_KW)
    )
    verdict = Verdict.WARN if is_customary else Verdict.OPEN
    return Check("vibratory-torque", verdict, gaps=(Gap.VIBRATION_PROOF,), unit="Nm")


def checks_beside_a_factor(duty: Duty, element: Element, s_t: Factor = ONE) -> Iterator[Check]:
    yield from _temperatures(duty, element, s_t)
    if duty.has_periodic_machine or duty.vibration.excitations or duty.vibration.study:
        yield _unproven_vibration(duty)


class ApplicationFactor(RatingMethod):
    key = Method.APPLICATION_FACTOR
    vibration = None
    unused_inputs = ()

    def table(self, range_: Range, catalogue: Catalogue) -> ApplicationTable | None:
        return range_.application_table

    def peak_limit(self, coupling: Coupling, demand_nm: float) -> float | None:
        """T_KN for a backlash-free range, and where it is enough for want of a T_Kmax."""
        rated = coupling.t_kn_nm
        if coupling.range.is_backlash_free or (coupling.t_kmax_nm is None and holds(demand_nm, rated or 0)):
            return rated
        return coupling.t_kmax_nm

    def covered_peak(self, side: Side, t_n: float) -> float:
        return COVERED_START * t_n if side is Side.DRIVE else 0.0

    def factors(self, duty: Duty, loading: Loading) -> dict[str, Factor]:
        parts = loading.application.parts if loading.application else ()
        return {f"f_{number}": part for number, part in enumerate(parts, 1)}

    def optional_checks(self, loading: Loading) -> list[str]:
        """The factor covers the shocks and starts that nobody named."""
        return []

    def shared_checks(self, duty: Duty, element: Element) -> Iterator[Check]:
        return checks_beside_a_factor(duty, element)

    def loading(self, duty: Duty, range_: Range, element: Element, catalogue: Catalogue) -> Loading:
        table = self.table(range_, catalogue)
        parts = (step_for_machine(table, duty), *modifiers(table, duty))
        factors = application(duty, parts, range_.factor_meets_maximum)
        checks, starts = tuple(self.shared_checks(duty, element)), duty.conditions.starts_per_hour
        if starts is not None and not (
            table and any(s.quantity == "starts_per_hour" for s in table.modifiers)
        ):
            checks += (check_starts_without_table(starts),)
        geared = range_.least_geared_factor if duty.drive.motor_speed_ratio != 1 else None
        return Loading(
            method=self.key,
            periodic=duty.has_periodic_machine,
            t_n=self.plant_torque(duty),
            s_t=ONE,
            s_z=ONE,
            s_b=Factor(factors.factor, gaps=factors.gaps),
            safety=max(duty.conditions.minimum_safety_factor, geared or 1),
            shocks=bare_peaks(duty),
            checks=checks,
            application=factors,
        )
