"""How a candidate meets its shafts, in JSON."""

from pydantic import BaseModel, Field

from catalogue.kinds import BrakeKind
from selection.engine.duty import Side
from selection.engine.duty.shaft_end import HubType


class WouldHoldOut(BaseModel):
    """Each is enough by itself."""

    torque_nm: float
    two_keys: bool
    shaft_mm: float | None = Field(description="Only for the recommended or checked coupling.")


class ShaftEndOut(BaseModel):
    hub_type: HubType | None
    bore_mm: float | None = Field(description="Of a spline the outer diameter, of a taper the large one.")
    key_width_mm: float | None
    key_height_mm: float | None
    shallow_keyway: bool
    bush: str | None
    spline: str | None
    tapers: list[str] = Field(description="Several where they differ only in the key.")
    order_code: str | None
    overhang_mm: float = Field(description="How far the hub stands out beyond the shaft's end.")
    would_hold: WouldHoldOut | None = Field(description="Only for an overloaded key.")
    bore_tolerance: str | None = Field(None, description="Only for the recommended or checked coupling.")
    keyway_tolerance: str | None = Field(None, description="Likewise.")


class SpacerOut(BaseModel):
    type: str
    length_mm: float
    drop_out: bool
    horizontal_only: bool
    made_to_length: bool = False


class BrakeOut(BaseModel):
    """The drum or disc that the checks count with."""

    type: str
    kind: BrakeKind
    diameter_mm: float
    width_mm: float
    fitting_diameters_mm: list[float] = Field(
        description="All with which no check fails. Only for the recommended or checked coupling."
    )


class FitOut(BaseModel):
    shaft_ends: dict[Side, ShaftEndOut]
    spacer: SpacerOut | None
    shaft_gap_mm: float | None = Field(description="To be set between the shaft ends.")
    outer_diameter_mm: float | None
    length_mm: float | None
    brake: BrakeOut | None = None
    atex_version: str | None = Field(None, description="The category to order, where `atex` passes: 2G.")
