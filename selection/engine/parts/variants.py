"""Brakes and spacers made to length, and what a maker says of its kinds of hub."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from catalogue.kinds import AtexApproval, BrakeKind
from selection.engine.source import Source

if TYPE_CHECKING:
    from .coupling import Hub


@dataclass(frozen=True, slots=True)
class Brake:
    """A type of a size whose hub on the load's shaft carries this drum or disc."""

    name: str
    kind: BrakeKind
    element: str | None
    """None: with any element."""
    diameter_mm: float
    width_mm: float
    hub: "Hub"
    n_max_rpm: float | None
    t_kn_nm: float | None
    """None: the plain coupling's, as for T_Kmax."""
    t_kmax_nm: float | None
    t_brake_max_nm: float | None
    holding_only: bool
    position_mm: float | None
    """From the hub's outer end to the near edge of the drum or disc."""
    part_inertia_kgm2: float | None
    inertia_kgm2: float | None
    """Of the whole coupling without the drum or disc."""
    source: Source


@dataclass(frozen=True, slots=True)
class MadeToOrder:
    """A spacer type that the maker cuts to the customer's gap."""

    name: str
    length_min_mm: float | None
    length_max_mm: float | None
    drop_out: bool


@dataclass(frozen=True, slots=True)
class SpacerSpan:
    """Gaps that some size of a range may bridge: one standard length, or all that are made to order."""

    least_mm: float
    most_mm: float
    horizontal_only: bool
    is_unconfirmed: bool


@dataclass(frozen=True, slots=True)
class BoreTolerance:
    bore_from_mm: float
    bore: str
    shaft: str
    keyway: str


@dataclass(frozen=True, slots=True, eq=False)
class Variants:
    brakes: Mapping[tuple[str, str | None], tuple[Brake, ...]] = field(default_factory=dict)
    """By range and size, from small to large."""
    made_to_order: Mapping[tuple[str, str | None], tuple[MadeToOrder, ...]] = field(default_factory=dict)
    atex: Mapping[tuple[str, str], AtexApproval] = field(default_factory=dict)
    """By range, and by what it applies to in lower case: a hub's part, type or material, or a variant."""
    tolerances: Mapping[tuple[str, str], tuple[BoreTolerance, ...]] = field(default_factory=dict)
    """By the same, with the largest bores first."""
    ranges_with_brakes: frozenset[str] = frozenset()
    spacer_spans: Mapping[str, tuple[SpacerSpan, ...]] = field(default_factory=dict)
    """For each range that has spacers."""


NO_VARIANTS = Variants()
