"""For servo couplings, after R+W's rule: T_KN ≥ max(T_N, T_AS, T_AS · M_A · S_A) · S_t."""

from collections.abc import Iterator

from selection.engine.duty import Duty, Side
from selection.engine.kinds import Shock
from selection.engine.parts.coupling import Catalogue, Coupling, Element, Flexibility, Method, Range
from selection.engine.result import Check, Verdict

from .application_factor import checks_beside_a_factor
from .factors import ONE, SHOCK_WEIGHT, Factor, check_starts_without_table, shock_factor, temperature_factor
from .loading import Loading, RatingMethod, SideShock, bare_peaks

BORROWED = Check("makers-method", Verdict.WARN)


def _shock_class(duty: Duty) -> Shock:
    """The heavier of those that are chosen, and else the heaviest."""
    drive = duty.drive.shock or (Shock.HEAVY if duty.conditions.reversing else None)
    load = Shock.LIGHT if duty.load.no_shocks else duty.load.shock
    return max(filter(None, (drive, load)), key=SHOCK_WEIGHT.__getitem__, default=Shock.HEAVY)


def _shocks(duty: Duty, range_: Range) -> Iterator[SideShock]:
    drive = duty.drive
    if not drive.no_shocks:
        factor = shock_factor(range_.shock_steps, _shock_class(duty))
        yield SideShock(Side.DRIVE, drive.peak_torque, factor, drive.shock_under_load, counts_in_full=True)
    yield from (each for each in bare_peaks(duty) if each.side is Side.LOAD)


class BacklashFree(RatingMethod):
    key = Method.BACKLASH_FREE
    vibration = None

    def peak_limit(self, coupling: Coupling, demand_nm: float) -> float | None:
        """A servo's peak comes with every move, so it must stay within T_KN."""
        return coupling.t_kn_nm

    def factors(self, duty: Duty, loading: Loading) -> dict[str, Factor]:
        shock = loading.shock(Side.DRIVE)
        return ({} if loading.s_t is ONE else {"S_t": loading.s_t}) | ({"S_A": shock.factor} if shock else {})

    def loading(self, duty: Duty, range_: Range, element: Element, catalogue: Catalogue) -> Loading:
        conditions = duty.conditions
        is_metal = range_.flexibility is Flexibility.RIGID and not element.temperature_steps
        s_t = ONE if is_metal else temperature_factor(element.temperature_steps, conditions.temperature_c)
        checks = (BORROWED, *checks_beside_a_factor(duty, element, s_t))
        if conditions.starts_per_hour is not None:
            checks += (check_starts_without_table(conditions.starts_per_hour),)
        return Loading(
            method=self.key,
            periodic=duty.has_periodic_machine,
            t_n=self.plant_torque(duty),
            s_t=s_t,
            s_z=ONE,
            s_b=ONE,
            safety=conditions.minimum_safety_factor,
            shocks=tuple(_shocks(duty, range_)),
            checks=checks,
        )
