"""How a candidate meets its shafts, in JSON."""

from pydantic import BaseModel, Field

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


class SpacerOut(BaseModel):
    type: str
    length_mm: float
    drop_out: bool
    horizontal_only: bool


class FitOut(BaseModel):
    shaft_ends: dict[Side, ShaftEndOut]
    spacer: SpacerOut | None
    shaft_gap_mm: float | None = Field(description="To be set between the shaft ends.")
    outer_diameter_mm: float | None
    length_mm: float | None
