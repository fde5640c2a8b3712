"""The rows of the makers' factor tables."""

from collections.abc import Mapping
from dataclasses import dataclass

from selection.engine.kinds import LoadClass, Shock
from selection.engine.source import Source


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
