"""Which checks a range's data can decide, and which missing figures leave the others open."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db.models import Prefetch, QuerySet
from django.utils.translation import gettext

from catalogue.display import figure
from catalogue.factor_tables import ApplicationTable, factor_tables
from catalogue.kinds import Method
from catalogue.maintenance.needs import CHECKS, NEEDS, REMARKS, Need, Needs
from catalogue.models import (
    ApplicationFactor,
    ClassFallback,
    Element,
    Range,
    Rating,
    ShockFactor,
    TemperatureFactor,
    split_list,
)
from catalogue.models.application import HOURS_A_DAY, Driver
from catalogue.models.factors import Shock
from catalogue.models.machines import LoadClass
from catalogue.models.products import Connection, Flexibility
from catalogue.models.size_data import (
    DAMPING_POWER_POINTS,
    MISALIGNMENT_LIMITS,
    STIFFNESS_POINTS,
    HubType,
    Side,
)

PARTS = ("hubs", "flanges", "misalignments", "frictiontorques")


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


class _Shared(NamedTuple):
    """The factor tables, read once for all ranges."""

    temperature_steps: dict[str, list[TemperatureFactor]]
    heavy_shock_tables: set[str]
    application_tables: dict[str, Any]


def coverage(ranges: QuerySet[Range]) -> list[RangeCoverage]:
    shared = _Shared(
        defaultdict(list),
        set(ShockFactor.objects.filter(shock=Shock.HEAVY).values_list("table", flat=True)),
        {table.name: table for table in factor_tables(ApplicationFactor, with_drafts=True)},
    )
    for step in TemperatureFactor.objects.all():
        shared.temperature_steps[step.table].append(step)
    ratings = Rating.objects.select_related("element", "size").order_by("element__preference", "size__order")
    loaded = ranges.prefetch_related(Prefetch("ratings", ratings), "hubs__material", "elements", *PARTS)
    return [_coverage_of(each, shared) for each in loaded]


def _coverage_of(range_: Range, shared: _Shared) -> RangeCoverage:
    parts: dict[tuple[str, int], list[Any]] = defaultdict(list)
    for table in PARTS:
        for row in getattr(range_, table).all():
            parts[table, row.size_id].append(row)
    missing = {rating: _missing(range_, rating, parts, shared) for rating in range_.ratings.all()}
    checks, by_check = [], _needs_of(range_)
    for key, label in CHECKS.items():
        needs = by_check.get(key, ())
        decided = [rating for rating, lacking in missing.items() if lacking.isdisjoint(needs)]
        lacked = [need for need in needs if any(need in lacking for lacking in missing.values())]
        checks.append(CheckCoverage(key, label, key in by_check, decided, len(missing), lacked))
    lacks = [_lack(need, checks, missing) for need in Need if any(need in check.needs for check in checks)]
    return RangeCoverage(range_, len(missing), checks, lacks, list(_notes(range_, shared)))


def _needs_of(range_: Range) -> Needs:
    """The method's, less what this range's design makes needless."""
    needs, hubs = dict(NEEDS[range_.method]), range_.hubs.all()
    clamping = [hub.hub_type == HubType.CLAMPING for hub in hubs]
    for check, applies in {
        "flange": range_.connection == Connection.FLYWHEEL,
        "damping-power": range_.flexibility != Flexibility.RIGID,
        "key": not (hubs and all(clamping)),
        "clamp": any(clamping),
    }.items():
        if not applies:
            needs.pop(check, None)
    if range_.method == Method.BACKLASH_FREE and range_.flexibility == Flexibility.RIGID:  # metal has no S_t
        return {check: tuple(need for need in each if need is not Need.S_T) for check, each in needs.items()}
    if "application-factor" in needs:
        needs["application-factor"] += (Need.T_KMAX,) if range_.factor_meets_maximum else ()
        needs["shock"] = () if range_.backlash_free else needs["shock"]  # its peak is held against T_KN
    return needs


def _missing(
    range_: Range, rating: Rating, parts: dict[tuple[str, int], list[Any]], shared: _Shared
) -> set[Need]:
    element, size = rating.element, rating.size_id
    materials = split_list(element.hub_materials)
    every_hub = [hub for hub in parts["hubs", size] if not materials or str(hub.material) in materials]
    # Bushes and clamps are taken when asked for, or where the size has no plain hub.
    hubs = [hub for hub in every_hub if hub.hub_type == HubType.KEYED] or every_hub
    keyed = [hub for hub in hubs if hub.keyed]
    sides = [Side.LOAD] if range_.connection == Connection.FLYWHEEL else [Side.DRIVE, Side.LOAD]
    has_hubs = all(any(hub.side in (side, Side.EITHER) for hub in hubs) for side in sides)
    clamps = {hub.part for hub in parts["hubs", size] if hub.hub_type == HubType.CLAMPING}
    limits = [row for row in parts["misalignments", size] if row.element_id == element.pk]
    published = {
        Need.MAKERS_METHOD: False,
        Need.APPLICATION: range_.factor_table in shared.application_tables,
        Need.TEMPERATURES: element.min_c is not None and (rating.max_c, element.max_c) != (None, None),
        Need.FRICTION: not clamps or clamps & {row.part for row in parts["frictiontorques", size]},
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


def _notes(range_: Range, shared: _Shared) -> Iterator[str]:
    """What leaves a check open only for some duties, or keeps an element from being offered."""
    rated = {rating.element_id for rating in range_.ratings.all()}
    if unrated := [element.name for element in range_.elements.all() if element.pk not in rated]:
        yield gettext("No ratings, so only a data sheet can be checked: %(elements)s.") % {
            "elements": ", ".join(unrated)
        }
    if range_.method in REMARKS:
        yield str(REMARKS[range_.method])
    if "application-factor" in NEEDS[range_.method]:
        if table := shared.application_tables.get(range_.factor_table):
            yield from _holes_in(table)
        return
    if range_.shock_table and range_.shock_table not in shared.heavy_shock_tables:
        yield gettext("There is no factor for heavy shocks.")
    for element in range_.elements.all():
        steps = shared.temperature_steps[element.temperature_table]
        if steps and element.pk in rated:
            for low, high in [(element.min_c, steps[0].from_c), (steps[-1].up_to_c, element.max_c)]:
                if low is not None and high is not None and low < high:
                    gap = gettext("There is no factor from %(low)s to %(high)s °C.")
                    yield f"{element.name}: " + gap % {"low": figure(low), "high": figure(high)}


def _holes_in(table: ApplicationTable) -> Iterator[str]:
    """Where a machine that the maker does not list would find no factor for a whole day's running."""
    fallbacks = {row.our_class: row.load_class for row in table.parts[ClassFallback]}
    complete = {
        (step.driver, step.load_class)
        for step in table.steps
        if step.hours_up_to == HOURS_A_DAY and step.cylinders_from in (None, 1)
    }
    for driver in Driver:
        if lacking := [each for each in LoadClass if (driver, fallbacks.get(each, each)) not in complete]:
            text = gettext(
                "The table “%(table)s” lacks a fallback or a factor for 24 hours (%(driver)s): %(classes)s."
            )
            classes = ", ".join(str(each.label) for each in lacking)
            yield text % {"table": table.name, "driver": driver.label, "classes": classes}
