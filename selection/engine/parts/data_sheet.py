"""The ratings of a coupling that is not in the catalogue."""

from typing import Annotated, Self

from pydantic import model_validator

from selection.engine.validation import (
    Damping,
    Diameter,
    InertiaOrZero,
    Input,
    Speed,
    Stiffness,
    Torque,
    between,
    refuse,
)


class DataSheet(Input):
    """Ratings typed from a maker's sheet."""

    t_kn_nm: Torque
    t_kmax_nm: Torque | None = None
    t_kw_nm: Torque | None = None
    p_kw_w: Annotated[float, between(1e-3, 1e9)] | None = None
    n_max_rpm: Speed | None = None
    c_dyn_nm_per_rad: Stiffness | None = None
    relative_damping: Damping | None = None
    resonance_factor: Annotated[float, between(1, 700)] | None = None
    drive_inertia_kgm2: InertiaOrZero | None = None
    load_inertia_kgm2: InertiaOrZero | None = None
    bore_max_mm: Diameter | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.t_kmax_nm is not None and self.t_kmax_nm < self.t_kn_nm:
            refuse(("t_kmax_nm",), "maximum_below_rated", "The maximum torque is below the rated torque")
        return self
