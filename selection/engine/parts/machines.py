"""Motors, engines and driven machines, from which typical values and estimates are taken."""

from collections.abc import Mapping
from dataclasses import dataclass

from selection.engine.kinds import LoadClass, LoadKind
from selection.engine.source import Source


@dataclass(frozen=True, slots=True)
class DrivenMachine:
    key: str
    behaves_as: LoadKind
    names: Mapping[str, str]
    also_called: tuple[str, ...]
    load_class: LoadClass | None
    inertia_ratio: float | None
    """Its typical inertia over its motor's."""
    described_as: tuple[str, ...] = ()
    """Words that point to it in a description, and may point to other machines too."""
    lifts_load: bool = False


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
class AlternatorFit:
    """J = a · S^b, in kg·m² and kVA."""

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
