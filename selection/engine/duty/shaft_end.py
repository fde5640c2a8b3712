"""The inputs that describe a machine's shaft end."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from catalogue.kinds import HubType
from selection.engine.validation import Diameter, Flag, Input, Name, between, refuse


class ShaftEnd(Input):
    shaft_mm: Diameter | None = None
    inch_shaft: Flag = False
    keys: Annotated[int, between(1, 2)] = 1
    hub_type: HubType = HubType.KEYED
    spline: Name | None = Field(None, description="A code or usual name: SAE B, 13T 16/32, W30x2x14.")
    taper: Name | None = Field(None, description="A code such as N/2, or 1:8 with shaft_mm at the large end.")
    other_shape: Name | None = Field(None, description="An end that cannot be sized, such as a square.")

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        shapes = [name for name in ("spline", "taper", "other_shape") if getattr(self, name)]
        if len(shapes) > 1:
            refuse((shapes[1],), "two_shapes", "Give one of spline, taper and other_shape")
        if (self.spline and self.hub_type is HubType.TAPER_BUSH) or (
            self.taper and self.hub_type is not HubType.KEYED
        ):
            refuse(("hub_type",), "hub_type_needs_plain_shaft", "This type of hub needs a cylindrical shaft")
        return self

    @property
    def is_described(self) -> bool:
        return bool(self.shaft_mm or self.spline or self.taper or self.other_shape)
