"""Which checks a range's data can decide, and which missing figures leave the others open.

The catalogue cannot import the engine, so what each check needs is listed here. A test compares the two.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from typing import Any

from django.db.models import Prefetch, QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.display import figure
from catalogue.models import Element, Range, Rating, ShockFactor, TemperatureFactor, split_list
from catalogue.models.factors import Shock
from catalogue.models.products import Connection, Flexibility, Method
from catalogue.models.size_data import DAMPING_POWER_POINTS, MISALIGNMENT_LIMITS, STIFFNESS_POINTS, Side


class Need(Enum):
    """A figure that a check needs, and the table of a range in which it is entered."""

    S_T = _("temperature factor S_t"), "elements"
    S_Z = _("start factor S_Z"), "ranges"
    S_A = _("shock factor S_A, S_L"), "ranges"
    SHORT_TERM = _("short-term temperature"), "elements"
    DAMPING = _("relative damping ψ"), "elements"
    T_KMAX = _("maximum torque T_Kmax (Nm)"), "ratings"
    T_KW = _("vibratory torque T_KW (Nm)"), "ratings"
    P_KW = _("damping power P_KW (W)"), "ratings"
    STIFFNESS = _("stiffness C_dyn (Nm/rad)"), "ratings"
    SPEED = _("maximum speed (rpm)"), "ratings"
    BORE = _("maximum bore (mm)"), "hubs"
    HUB_LENGTH = _("hub length (mm)"), "hubs"
    PRESSURE = _("hub material with its permitted pressure"), "hubs"
    FLANGE = _("flanges"), "flanges"
    MISALIGNMENT = _("misalignment limits"), "misalignment"

    def __init__(self, label: Any, table: str) -> None:
        self.label, self.table = label, table


CHECKS: dict[str, tuple[Any, tuple[Need, ...]]] = {
    "rated-torque": (_("Rated torque"), (Need.S_T,)),
    "shock": (_("Shocks"), (Need.T_KMAX, Need.S_A, Need.S_Z, Need.S_T)),
    "vibratory-torque": (_("Vibratory torque"), (Need.T_KW, Need.STIFFNESS, Need.DAMPING, Need.S_T)),
    "damping-power": (_("Damping power"), (Need.P_KW, Need.STIFFNESS, Need.DAMPING)),
    "resonance-passage": (_("Resonance passage"), (Need.T_KMAX, Need.STIFFNESS, Need.DAMPING, Need.S_T)),
    "speed": (_("Speed"), (Need.SPEED,)),
    "temperature": (_("Temperature"), (Need.S_T,)),
    "temperature-peak": (_("Short-term temperature"), (Need.SHORT_TERM,)),
    "starts": (_("Starts"), (Need.S_Z,)),
    "flange": (_("Flange"), (Need.FLANGE,)),
    "bore": (_("Bores"), (Need.BORE,)),
    "key": (_("Keyway pressure"), (Need.HUB_LENGTH, Need.PRESSURE, Need.S_A)),
    "misalignment": (_("Misalignment"), (Need.MISALIGNMENT,)),
}


@dataclass(frozen=True)
class Lack:
    need: Need
    checks: list[str]
    """The labels of those that it leaves open."""
    places: dict[str, list[str] | None]
    """The sizes that lack it, by element; None stands for all of them."""


@dataclass(frozen=True)
class CheckCoverage:
    key: str
    label: str
    applies: bool
    decided: list[Rating]
    total: int
    needs: list[Need]
    """Those that some rating lacks."""

    @property
    def state(self) -> str:
        if not (self.applies and self.total):
            return "none"
        return "full" if len(self.decided) == self.total else "part" if self.decided else "open"


@dataclass(frozen=True)
class RangeCoverage:
    range: Range
    rating_count: int
    checks: list[CheckCoverage]
    lacks: list[Lack]
    notes: list[str]


def coverage(ranges: QuerySet[Range]) -> list[RangeCoverage]:
    temperature_steps = defaultdict(list)
    for step in TemperatureFactor.objects.all():
        temperature_steps[step.table].append(step)
    heavy_shock_tables = set(ShockFactor.objects.filter(shock=Shock.HEAVY).values_list("table", flat=True))
    ratings = Rating.objects.select_related("element", "size").order_by("element__preference", "size__order")
    loaded = ranges.prefetch_related(Prefetch("ratings", ratings)).prefetch_related(
        "hubs__material", "elements", "flanges", "misalignments"
    )
    return [_coverage_of(each, list(_notes(each, temperature_steps, heavy_shock_tables))) for each in loaded]


def _coverage_of(range_: Range, notes: list[str]) -> RangeCoverage:
    parts: dict[tuple[str, int], list[Any]] = defaultdict(list)
    for table in ("hubs", "flanges", "misalignments"):
        for row in getattr(range_, table).all():
            parts[table, row.size_id].append(row)
    missing = {rating: _missing(range_, rating, parts) for rating in range_.ratings.all()}
    checks = []
    for key, (label, _needs) in CHECKS.items():
        needs = _needs_of(key, range_)
        decided = [rating for rating, lacking in missing.items() if lacking.isdisjoint(needs)]
        lacked = [need for need in needs if any(need in lacking for lacking in missing.values())]
        checks.append(CheckCoverage(key, label, bool(needs), decided, len(missing), lacked))
    lacks = [_lack(need, checks, missing) for need in Need if any(need in check.needs for check in checks)]
    return RangeCoverage(range_, len(missing), checks, lacks, notes)


def _needs_of(check: str, range_: Range) -> tuple[Need, ...]:
    """Nothing, where the check does not apply."""
    by_frequency_factor = range_.method == Method.FREQUENCY_FACTOR
    if check == "flange" and range_.connection != Connection.FLYWHEEL:
        return ()
    if check == "damping-power" and (by_frequency_factor or range_.flexibility == Flexibility.RIGID):
        return ()
    needs = CHECKS[check][1]
    return (*needs, Need.S_Z) if check == "resonance-passage" and by_frequency_factor else needs


def _missing(range_: Range, rating: Rating, parts: dict[tuple[str, int], list[Any]]) -> set[Need]:
    element, size = rating.element, rating.size_id
    materials = split_list(element.hub_materials)
    hubs = [hub for hub in parts["hubs", size] if not materials or str(hub.material) in materials]
    keyed = [hub for hub in hubs if hub.keyed]
    sides = [Side.LOAD] if range_.connection == Connection.FLYWHEEL else [Side.DRIVE, Side.LOAD]
    has_hubs = all(any(hub.side in (side, Side.EITHER) for hub in hubs) for side in sides)
    limits = [row for row in parts["misalignments", size] if row.element_id == element.pk]
    published = {
        Need.S_T: element.temperature_table,
        Need.S_Z: range_.start_table,
        Need.S_A: range_.shock_table,
        Need.SHORT_TERM: element.short_max_c is not None,
        Need.DAMPING: element.relative_damping or element.resonance_factor,
        Need.T_KMAX: rating.t_kmax_nm,
        Need.T_KW: rating.t_kw_nm,
        Need.P_KW: any(getattr(rating, name) for name in DAMPING_POWER_POINTS),
        Need.STIFFNESS: any(getattr(rating, name) for name in STIFFNESS_POINTS),
        Need.SPEED: rating.n_max_rpm or (has_hubs and all(hub.n_max_rpm for hub in hubs)),
        Need.BORE: has_hubs and all(hub.bore_max_mm for hub in hubs),
        Need.HUB_LENGTH: has_hubs and all(hub.length_mm for hub in keyed),
        Need.PRESSURE: has_hubs
        and all(hub.material and hub.material.permitted_pressure_mpa for hub in keyed),
        Need.FLANGE: any(flange.element_id in (None, element.pk) for flange in parts["flanges", size]),
        Need.MISALIGNMENT: limits
        and all(getattr(row, name) is not None for row in limits for name in MISALIGNMENT_LIMITS),
    }
    return {need for need, is_there in published.items() if not is_there}


def _lack(need: Need, checks: list[CheckCoverage], missing: dict[Rating, set[Need]]) -> Lack:
    sizes: dict[Element, list[str]] = defaultdict(list)
    partly_known = {rating.element for rating, lacking in missing.items() if need not in lacking}
    for rating, lacking in missing.items():
        if need in lacking:
            sizes[rating.element].append(rating.size.size)
    places = {each.name: names if each in partly_known else None for each, names in sizes.items()}
    return Lack(need, [check.label for check in checks if need in check.needs], places)


def _notes(
    range_: Range, temperature_steps: dict[str, list[TemperatureFactor]], heavy_shock_tables: set[str]
) -> Iterator[str]:
    """What leaves a check open only for some duties, or keeps an element from being offered."""
    rated = {rating.element_id for rating in range_.ratings.all()}
    if unrated := [element.name for element in range_.elements.all() if element.pk not in rated]:
        yield gettext("No ratings, so only a data sheet can be checked: %(elements)s.") % {
            "elements": ", ".join(unrated)
        }
    if range_.method == Method.SERVICE_FACTOR:
        yield gettext("A light hydrostatic drive needs no start factor, shock factor or vibration figure.")
    if range_.shock_table and range_.shock_table not in heavy_shock_tables:
        yield gettext("There is no factor for heavy shocks.")
    for element in range_.elements.all():
        steps = temperature_steps[element.temperature_table]
        if steps and element.pk in rated:
            for low, high in [(element.min_c, steps[0].from_c), (steps[-1].up_to_c, element.max_c)]:
                if low is not None and high is not None and low < high:
                    gap = gettext("There is no factor from %(low)s to %(high)s °C.")
                    yield f"{element.name}: " + gap % {"low": figure(low), "high": figure(high)}
