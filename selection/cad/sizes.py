"""The published dimensions of a coupling as it is built for a duty, in mm. `None` is "not published"."""

from dataclasses import dataclass
from enum import StrEnum


class Missing(StrEnum):
    """What a CAD file cannot do without."""

    OUTER_DIAMETER = "outer-diameter"
    HUB_LENGTH = "hub-length"
    GAP = "gap"
    OVERALL_LENGTH = "overall-length"
    BORE = "bore"
    BRAKE_POSITION = "brake-position"


@dataclass(frozen=True, slots=True)
class HubSize:
    length: float | None = None
    diameter: float | None = None
    bore: float | None = None
    """Of a spline its outer diameter, of a taper its large end."""
    is_largest_bore: bool = False
    """The shaft is not known, so the hub has the largest bore that it takes."""
    keys: int = 0
    key_height: float | None = None
    keyway_depth: float | None = None
    has_bush: bool = False
    bush_diameter: float | None = None
    is_clamping: bool = False
    is_splined: bool = False
    taper: tuple[float, float] | None = None
    """Its small diameter and its length."""
    overhang: float = 0
    """How far the hub's face stands out beyond the shaft's end."""


@dataclass(frozen=True, slots=True)
class BrakeSize:
    is_drum: bool
    diameter: float
    width: float
    position: float | None
    """From the outer end of the load's hub to the near edge; negative beyond the hub."""


@dataclass(frozen=True, slots=True)
class Sizes:
    design: str
    """A key of `DESIGNS`."""
    hubs: tuple[HubSize, ...]
    """The drive's and the load's; on a flywheel only the load's."""
    outer: float | None = None
    gap: float | None = None
    """Between the hubs' faces."""
    length: float | None = None
    """Overall, without a drum that reaches beyond the hubs."""
    has_hub_lengths: bool = True
    """If not, the hubs' lengths are only what the gap leaves of the overall length."""
    has_spacer: bool = False
    flange: float | None = None
    """The diameter of the flange on a flywheel."""
    is_rigid: bool = False
    brake: BrakeSize | None = None

    @property
    def is_on_flywheel(self) -> bool:
        return len(self.hubs) == 1

    @property
    def missing(self) -> list[Missing]:
        lacks = {
            Missing.OUTER_DIAMETER: self.outer is None,
            Missing.HUB_LENGTH: any(hub.length is None for hub in self.hubs),
            Missing.GAP: self.gap is None and not self.is_on_flywheel,
            Missing.OVERALL_LENGTH: self.length is None and self.is_on_flywheel,
            Missing.BORE: any(hub.bore is None for hub in self.hubs),
            Missing.BRAKE_POSITION: self.brake is not None and self.brake.position is None,
        }
        return [name for name, applies in lacks.items() if applies]

    @property
    def lacks_hub_diameter(self) -> bool:
        return any(hub.diameter is None for hub in self.hubs)
