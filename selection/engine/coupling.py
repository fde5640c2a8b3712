"""What can be bought, as the engine sees it. `None` always means "not published"."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from .duty import Connection, DataSheet, LoadKind, Shock
from .duty import LoadClass as LoadClass
from .shaft_end import HubType
from .shaft_parts import NO_SHAFT_PARTS, ShaftParts

Curve = tuple[tuple[float, float], ...]
"""Published points (x, y), ascending in x."""


class Method(StrEnum):
    DAMPING_POWER = "damping-power"
    FREQUENCY_FACTOR = "frequency-factor"
    SERVICE_FACTOR = "service-factor"
    APPLICATION_FACTOR = "application-factor"
    GENERAL = "general"


class Flexibility(StrEnum):
    RIGID = "rigid"
    FLEXIBLE = "flexible"
    HIGHLY_FLEXIBLE = "highly-flexible"


@dataclass(frozen=True, slots=True)
class Source:
    key: str
    publisher: str
    title: str
    edition: str


@dataclass(frozen=True, slots=True)
class TemperatureStep:
    table: str
    from_c: float
    up_to_c: float
    factor: float
    source: Source


@dataclass(frozen=True, slots=True)
class StartStep:
    table: str
    starts_per_hour: float
    limit_included: bool
    factor: float
    source: Source


@dataclass(frozen=True, slots=True)
class ShockStep:
    table: str
    shock: Shock
    factor: float
    source: Source


@dataclass(frozen=True, slots=True)
class ServiceStep:
    key: str
    names: Mapping[str, str]
    factor: float
    source: Source


@dataclass(frozen=True, slots=True)
class ApplicationStep:
    table: str
    driver: str
    """`motor` or `engine`."""
    cylinders_from: int | None
    load_class: str
    """In the maker's own words."""
    hours_up_to: float
    factor: float
    source: Source


@dataclass(frozen=True, slots=True)
class ModifierStep:
    table: str
    quantity: str
    """`starts_per_hour` or `temperature_c`."""
    up_to: float | None
    factor: float
    source: Source


Step = TemperatureStep | StartStep | ShockStep | ServiceStep | ApplicationStep | ModifierStep


@dataclass(frozen=True, slots=True)
class ApplicationTable:
    name: str
    steps: tuple[ApplicationStep, ...]
    """Ascending in hours."""
    modifiers: tuple[ModifierStep, ...]
    """Ascending in `up_to`, the one without an end last."""
    machine_classes: Mapping[str, str]
    """The maker's own class, by the machine's key."""
    class_fallbacks: Mapping[LoadClass, str]


@dataclass(frozen=True, slots=True)
class DrivenMachine:
    key: str
    behaves_as: LoadKind
    names: Mapping[str, str]
    also_called: tuple[str, ...]
    load_class: LoadClass | None
    inertia_ratio: float | None
    """Its typical inertia over its motor's."""


@dataclass(frozen=True, slots=True)
class RealMotor:
    """A motor of a maker's list, from which typical figures are taken."""

    poles: int
    frequency_hz: float
    power_kw: float
    speed_rpm: float
    inertia_kgm2: float | None
    starting_ratio: float | None
    breakdown_ratio: float | None
    starting_current_ratio: float | None


@dataclass(frozen=True, slots=True)
class InertiaFit:
    """J = a · T^b, in kg·m² and Nm."""

    poles: int | None
    """None: any number."""
    frequency_hz: float
    a: float
    b: float


@dataclass(frozen=True, slots=True)
class Motor:
    """A standard motor that a user can choose."""

    frame: str
    poles: int
    power_kw: float
    torque_nm: float
    speed_rpm: float
    shaft_mm: float
    typical_inertia_kgm2: float | None
    typical_starting_ratio: float | None
    typical_breakdown_ratio: float | None
    power_hp: float | None = None
    """Only a NEMA motor, which runs at 60 Hz, has it."""

    @property
    def key(self) -> str:
        power = f"{self.power_hp:g}hp" if self.power_hp else f"{self.power_kw:g}"
        return f"{self.frame}-{self.poles}-{power}"


@dataclass(frozen=True, slots=True)
class Harmonic:
    machine: str
    cylinders: int | None
    order: float
    amplitude_over_mean_torque: float
    source: Source


@dataclass(frozen=True, slots=True)
class CylinderHarmonic:
    """One order of one cylinder's torque over its mean, from firing top dead centre."""

    order: float
    fired_cos: float
    fired_sin: float
    compression_only_cos: float
    compression_only_sin: float
    misfire_residual: float
    inertia_sin_over_m_r2_w2: float
    source: Source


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

    @property
    def is_backlash_free(self) -> bool:
        return "yes" in self.features.get("backlash_free", ())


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


@dataclass(frozen=True, slots=True)
class Catalogue:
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
