"""What can be bought, as the engine sees it. `None` always means "not published"."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from .duty import Connection, DataSheet, Shock

Curve = tuple[tuple[float, float], ...]
"""Published points (x, y), ascending in x."""


class Method(StrEnum):
    DAMPING_POWER = "damping-power"
    FREQUENCY_FACTOR = "frequency-factor"
    SERVICE_FACTOR = "service-factor"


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


Step = TemperatureStep | StartStep | ShockStep | ServiceStep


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


@dataclass(frozen=True, slots=True)
class Flange:
    name: str
    inertia_kgm2: float | None
    outer_diameter_mm: float | None


@dataclass(frozen=True, slots=True)
class MisalignmentLimits:
    speed_rpm: float
    axial_in_mm: float | None
    axial_out_mm: float | None
    radial_mm: float | None
    angular_deg: float | None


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
