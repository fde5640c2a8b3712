"""The catalogue's splines, tapers, bushes and spacers, and what each size takes of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from catalogue.kinds import SplineStandard


@dataclass(frozen=True, slots=True)
class Spline:
    code: str
    standard: SplineStandard
    outer_diameter_mm: float
    teeth: int
    module_mm: float | None = None
    diametral_pitch: float | None = None
    """The 16 of 16/32."""
    also_called: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Taper:
    code: str
    """Empty for a taper that the catalogue does not have."""
    one_in: float
    large_diameter_mm: float | None = None
    small_diameter_mm: float | None = None
    key_width_mm: float | None = None
    length_mm: float | None = None


@dataclass(frozen=True, slots=True)
class SplineHub:
    spline: str
    clamped: bool
    length_mm: float | None
    order_code: str


@dataclass(frozen=True, slots=True)
class TaperBush:
    name: str
    length_mm: float | None = None
    large_diameter_mm: float | None = None
    bores_mm: tuple[float, ...] = ()
    """Ascending. Empty where no maker lists them."""
    shallow_bores_mm: tuple[float, ...] = ()
    """Those of them whose keyway is shallower than the standard's."""


@dataclass(frozen=True, slots=True)
class InchBore:
    code: str
    bore_in: float
    keyway_width_in: float
    stock_sizes: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Spacer:
    """A type of a size that bridges a wide gap, with hubs and ratings of its own."""

    name: str
    length_mm: float
    """Between the shaft ends."""
    element: str | None
    """None: with any element."""
    drop_out: bool
    horizontal_only: bool
    t_kn_nm: float
    t_kmax_nm: float | None
    n_max_rpm: float | None
    bore_max_mm: float | None
    hub_length_mm: float | None
    """With no figure here, the type has the size's usual hubs."""
    total_length_mm: float | None
    inertia_kgm2: float | None
    mass_kg: float | None
    axial_in_mm: float | None
    axial_out_mm: float | None
    offsets: tuple[tuple[float, float | None, float | None], ...]
    """Speed, with the radial and the angular limit up to it."""
    element_count: int | None = None
    made_to_length: bool = False
    is_unconfirmed: bool = False
    """Made to a length for which the maker publishes no limits."""


@dataclass(frozen=True, slots=True)
class SizeParts:
    splines: tuple[SplineHub, ...] = ()
    tapers: frozenset[str] = frozenset()
    friction_torques: Mapping[str, Mapping[float, float]] = field(default_factory=dict)
    """By the hub's part, and by bore."""
    spacers: tuple[Spacer, ...] = ()
    """From short to long."""


NO_SIZE_PARTS = SizeParts()


@dataclass(frozen=True, slots=True, eq=False)
class ShaftParts:
    splines: tuple[Spline, ...] = ()
    tapers: tuple[Taper, ...] = ()
    bushes: Mapping[tuple[str, str | None], TaperBush] = field(default_factory=dict)
    """By name and maker; under None, with the bores of all makers."""
    inch_bores: Mapping[str, tuple[InchBore, ...]] = field(default_factory=dict)
    """By range."""
    sizes: Mapping[tuple[str, str | None], SizeParts] = field(default_factory=dict)
    """By range and size."""
    range_splines: frozenset[tuple[str, str]] = frozenset()
    """A range, and the code of a spline that its maker offers without naming sizes."""
    range_tapers: frozenset[tuple[str, str]] = frozenset()

    def of_size(self, range_key: str, size: str | None) -> SizeParts:
        return self.sizes.get((range_key, size), NO_SIZE_PARTS)

    def bush(self, name: str, maker: str) -> TaperBush:
        """A bush is a standard part, so other makers' bores count where this maker lists none."""
        return self.bushes.get((name, maker)) or self.bushes.get((name, None)) or TaperBush(name)


NO_SHAFT_PARTS = ShaftParts()
