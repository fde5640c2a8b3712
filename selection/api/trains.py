"""Natural frequencies of a chain of masses."""

from typing import Annotated, Self

import numpy as np
from django.http import HttpRequest
from ninja import Router
from ninja.decorators import decorate_view
from pydantic import BaseModel, Field, model_validator

from couplingsite.ratelimit import rate_limited
from selection.api.couplings import with_example
from selection.api.schemas import RefusalOut
from selection.engine.duty.chain import MAX_MASSES, MassNumber, SpeedRatio
from selection.engine.validation import Inertia, Input, Stiffness, refuse
from selection.engine.vibration.train_modes import mode_shapes, natural_frequencies

router = Router(tags=["Drive trains"])

EXAMPLE_CHAIN: dict[str, object] = {
    "inertias_kgm2": [2.9, 0.4, 30],
    "stiffnesses_nm_per_rad": [190_090, 2_000_000],
    "speed_ratios": [1, 1, 0.25],
}


class ModesRequest(Input):
    inertias_kgm2: Annotated[list[Inertia], Field(min_length=2, max_length=MAX_MASSES)]
    stiffnesses_nm_per_rad: Annotated[list[Stiffness], Field(max_length=MAX_MASSES - 1)]
    speed_ratios: Annotated[list[SpeedRatio], Field(max_length=MAX_MASSES)] | None = Field(
        None, description="Each mass's speed over the first one's. A spring turns with the mass after it."
    )
    spring_speed_ratios: Annotated[list[SpeedRatio | None], Field(max_length=MAX_MASSES - 1)] | None = Field(
        None, description="Each spring's own speed, as for a shaft before a gear. Null: as the mass after it."
    )
    joined_to: Annotated[list[MassNumber], Field(max_length=MAX_MASSES - 1)] | None = Field(
        None,
        description="For each mass after the first, the number of the earlier mass that its spring joins.",
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        masses = len(self.inertias_kgm2)
        if len(self.stiffnesses_nm_per_rad) != masses - 1:
            reason = f"Give one stiffness fewer than inertias_kgm2, which has {masses}"
            refuse(("stiffnesses_nm_per_rad",), "unequal_lengths", reason)
        if self.speed_ratios is not None and len(self.speed_ratios) != masses:
            refuse(("speed_ratios",), "unequal_lengths", f"Give as many as inertias_kgm2, which has {masses}")
        for name in ("spring_speed_ratios", "joined_to"):
            if (values := getattr(self, name)) is not None and len(values) != masses - 1:
                refuse((name,), "unequal_lengths", f"Give one fewer than inertias_kgm2, which has {masses}")
        for index, number in enumerate(self.joined_to or ()):
            if number > index + 1:
                reason = f"Mass {index + 2} can only be joined to an earlier one"
                refuse(("joined_to", index), "joined_to_later_mass", reason)
        return self


class ModesOut(BaseModel):
    natural_frequencies_hz: list[float] = Field(description="Ascending, without the rigid-body mode.")
    mode_shapes: list[list[float]] = Field(
        description="For each frequency, each mass's angle referred to one speed. The largest is 1."
    )


@router.post(
    "/modes",
    response={200: ModesOut, 422: RefusalOut},
    operation_id="modes",
    openapi_extra=with_example(EXAMPLE_CHAIN),
)
@decorate_view(rate_limited("calculation"))
def modes(request: HttpRequest, chain: ModesRequest) -> ModesOut:
    """The natural frequencies and mode shapes of masses and springs, with gear stages and branches."""
    ratios = chain.speed_ratios or [1.0] * len(chain.inertias_kgm2)
    own_ratios = zip(chain.spring_speed_ratios or ratios[1:], ratios[1:], strict=True)
    referred = (
        np.square(ratios) * chain.inertias_kgm2,
        np.square([own or following for own, following in own_ratios]) * chain.stiffnesses_nm_per_rad,
        [number - 1 for number in chain.joined_to] if chain.joined_to else None,
    )
    return ModesOut(
        natural_frequencies_hz=natural_frequencies(*referred).tolist(),
        mode_shapes=mode_shapes(*referred).tolist(),
    )
