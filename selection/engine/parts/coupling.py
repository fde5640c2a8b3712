"""What can be bought, as the engine sees it. `None` always means "not published"."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from catalogue.kinds import Flexibility, HubType, Method
from selection.engine.kinds import Connection
from selection.engine.source import Source

from .data_sheet import DataSheet
from .factor_steps import ApplicationTable, ServiceStep, ShockStep, StartStep, TemperatureStep
from .machines import AlternatorFit, CylinderHarmonic, DrivenMachine, Harmonic, InertiaFit, Motor, RealMotor
from .shaft_parts import NO_SHAFT_PARTS, ShaftParts
from .variants import NO_VARIANTS, Variants

Curve = tuple[tuple[float, float], ...]
"""Published points (x, y), ascending in x."""


@dataclass(frozen=True, slots=True)
class Pattern:
    """A design that several makers build, and the names that it is sold under."""

    key: str
    also_known_as: tuple[str, ...]
    stated_by: str


@dataclass(frozen=True, slots=True)
class HubMaterial:
    key: str
    names: Mapping[str, str]
    permitted_pressure_mpa: float | None
    up_to_c: float | None
    older_pressure_mpa: float | None
    source: Source


@dataclass(frozen=True, slots=True)
class ParallelKey:
    over_mm: float
    up_to_mm: float
    width_mm: float
    height_mm: float
    shaft_depth_mm: float
    hub_depth_mm: float | None


@dataclass(frozen=True, slots=True)
class Range:
    key: str
    name: str
    maker: str
    kind: str
    connection: Connection
    flexibility: Flexibility
    features: Mapping[str, tuple[str, ...]]
    method: Method
    start_steps: tuple[StartStep, ...]
    shock_steps: tuple[ShockStep, ...]
    balance_above_m_per_s: float | None
    rank: int
    draft: bool
    source: Source
    application_table: ApplicationTable | None = None
    factor_meets_maximum: bool = False
    """The application factor is held against T_Kmax, not T_KN."""
    pattern: Pattern | None = None
    on_offer: bool = True
    """If not, it is for reference: it can be checked and replaced, and is never recommended."""
    spacer_only: bool = False
    horizontal_only: bool = False
    least_geared_factor: float | None = None
    """The least application factor behind a gearbox."""

    @property
    def is_backlash_free(self) -> bool:
        return "yes" in self.features.get("backlash_free", ())

    @property
    def is_fail_safe(self) -> bool:
        return "yes" in self.features.get("fail_safe", ())


@dataclass(frozen=True, slots=True)
class Element:
    key: str
    name: str
    temperature_steps: tuple[TemperatureStep, ...]
    min_c: float | None
    max_c: float | None
    short_min_c: float | None
    short_max_c: float | None
    relative_damping: float | None
    resonance_factor: float | None
    hub_materials: tuple[str, ...]
    on_request: bool
    preference: int
    source: Source
    colour: str = ""
    stiffness_tolerance: float | None = None


@dataclass(frozen=True, slots=True)
class Hub:
    part: str
    material: HubMaterial | None
    bore_min_mm: float | None
    bore_max_mm: float | None
    length_mm: float | None
    diameter_mm: float | None
    inertia_kgm2: float | None
    mass_kg: float | None
    n_max_rpm: float | None
    keyed: bool
    source: Source
    hub_type: HubType = HubType.KEYED
    bush: str = ""


@dataclass(frozen=True, slots=True)
class Flange:
    name: str
    inertia_kgm2: float | None
    outer_diameter_mm: float | None


@dataclass(frozen=True, slots=True)
class MisalignmentLimits:
    speed_rpm: float | None
    """None: the maker names no speed."""
    axial_in_mm: float | None
    axial_out_mm: float | None
    radial_mm: float | None
    angular_deg: float | None


@dataclass(frozen=True, slots=True)
class WholeCoupling:
    """Figures that the maker prints for both halves together."""

    hubs: str
    """The maker's name for this pair of hubs."""
    inertia_kgm2: float | None
    mass_kg: float | None


@dataclass(frozen=True, slots=True)
class Coupling:
    """A size with an element, or the ratings of a data sheet."""

    range: Range
    element: Element
    size: str | None
    t_kn_nm: float | None
    t_kmax_nm: float | None
    t_kw_nm: float | None
    n_max_rpm: float | None
    damping_power: Curve
    """P_KW in W over °C."""
    stiffness: Curve
    """C_dyn in Nm/rad over the share of T_KN."""
    relative_damping: float | None
    resonance_factor: float | None
    outer_diameter_mm: float | None = None
    gap_mm: float | None = None
    drive_hubs: tuple[Hub, ...] = ()
    load_hubs: tuple[Hub, ...] = ()
    flanges: tuple[Flange, ...] = ()
    misalignment: tuple[MisalignmentLimits, ...] = ()
    discontinued: bool = False
    source: Source | None = None
    data_sheet: DataSheet | None = None
    twist_t_kn_deg: float | None = None
    twist_t_kmax_deg: float | None = None
    length_mm: float | None = None
    """Overall, where the maker prints it."""
    gap_max_mm: float | None = None
    """Where the gap may be set from `gap_mm` up to this."""
    whole: tuple[WholeCoupling, ...] = ()
    largest_bore_mm: float = field(init=False, compare=False, repr=False)
    """Of any hub; infinite if one is not published."""
    most_own_inertia_kgm2: float = field(init=False, compare=False, repr=False)
    """No part of it adds more to one side."""

    def __post_init__(self) -> None:
        hubs = (*self.drive_hubs, *self.load_hubs)
        bores = [hub.bore_max_mm or math.inf for hub in hubs] if self.drive_hubs and self.load_hubs else []
        parts: list[Hub | Flange | WholeCoupling] = [*hubs, *self.flanges, *self.whole]
        object.__setattr__(self, "largest_bore_mm", max(bores, default=math.inf))
        object.__setattr__(
            self, "most_own_inertia_kgm2", max([0.0, *(each.inertia_kgm2 or 0 for each in parts)])
        )


@dataclass(frozen=True, slots=True)
class Series:
    """The sizes of one range with one element, from small to large."""

    range: Range
    element: Element
    couplings: tuple[Coupling, ...]
    widest_gap_mm: float = field(init=False, compare=False, repr=False)
    """Between the hubs of any size without a spacer."""
    longest_hub_mm: float = field(init=False, compare=False, repr=False)
    """Each is infinite if a size does not publish it."""

    def __post_init__(self) -> None:
        sizes = self.couplings
        gaps = [math.inf if each.gap_mm is None else each.gap_max_mm or each.gap_mm for each in sizes]
        hubs = [hub.length_mm or math.inf for each in sizes for hub in each.drive_hubs + each.load_hubs]
        has_hubs = all(each.drive_hubs and each.load_hubs for each in sizes)
        object.__setattr__(self, "widest_gap_mm", max(gaps, default=0))
        object.__setattr__(self, "longest_hub_mm", max(hubs, default=0) if has_hubs else math.inf)


@dataclass(frozen=True, slots=True)
class Catalogue:
    """Ranges, ratings and factor tables, in Nm, rpm, mm, kg·m² and °C. None is not published.

    >>> from selection import current_catalogue
    >>> current_catalogue().series["rotex", "92-sha-t-pur"].couplings[0].t_kn_nm
    7.5
    """

    series: Mapping[tuple[str, str], Series]
    """By range and element key, in the order of rank and preference."""
    ranges: Mapping[str, Range]
    service_factors: Mapping[str, ServiceStep]
    hub_materials: Mapping[str, HubMaterial]
    keys: tuple[ParallelKey, ...]
    machines: Mapping[str, DrivenMachine] = field(default_factory=dict)
    application_tables: Mapping[str, ApplicationTable] = field(default_factory=dict)
    motors: Mapping[str, Motor] = field(default_factory=dict)
    real_motors: tuple[RealMotor, ...] = ()
    inertia_fits: tuple[InertiaFit, ...] = ()
    excitation_estimates: tuple[Harmonic, ...] = ()
    cylinder_harmonics: tuple[CylinderHarmonic, ...] = ()
    inch_keys: tuple[ParallelKey, ...] = ()
    shaft_parts: ShaftParts = NO_SHAFT_PARTS
    alternator_fits: Mapping[int, AlternatorFit] = field(default_factory=dict)
    """By the number of poles."""
    variants: Variants = NO_VARIANTS
