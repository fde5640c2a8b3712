"""What is wanted of the coupling, beyond holding."""

from functools import cached_property
from typing import Annotated, Self

from pydantic import Field, model_validator

from catalogue.kinds import BrakeKind
from selection.engine.validation import Flag, Input, Name, between, refuse

Feature = Flag | Name | None


class Features(Input):
    maker: Feature = None
    kind: Feature = None
    flexibility: Feature = None
    fail_safe: Feature = None
    compact: Feature = None
    maintenance_free: Feature = None
    axial_plug_in: Feature = None
    cardanic: Feature = None
    atex: Feature = None
    backlash_free: Feature = None


FEATURES = tuple(Features.model_fields)


class Wanted(Features):
    range: Name | None = None
    element: Name | None = None
    hub_material: Name | None = None
    hub_yield_strength_mpa: Annotated[float, between(50, 2500)] | None = None
    spacer: Flag = False
    max_outer_diameter_mm: Annotated[float, between(1, 20_000)] | None = None
    max_length_mm: Annotated[float, between(1, 20_000)] | None = None
    overhang: Flag = Field(False, description="The hubs may stand out by up to half their length.")
    brake: BrakeKind | None = Field(None, description="What the load's hub is to carry.")
    brake_diameter_mm: Annotated[float, between(20, 5000)] | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if diameter := self.brake_diameter_mm:
            if self.brake is None:
                refuse(("brake",), "brake_missing", "A brake's diameter needs its kind: drum or disc")
            if diameter > (self.max_outer_diameter_mm or diameter):
                refuse(("brake_diameter_mm",), "brake_too_large", "It is above max_outer_diameter_mm")
        return self

    @cached_property
    def features(self) -> dict[str, bool | str]:
        """The features that filter: `false` does not."""
        return {name: value for name in FEATURES if (value := getattr(self, name))}
