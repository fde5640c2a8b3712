"""How a candidate meets its shafts, in JSON."""

from pydantic import BaseModel, Field

from selection.engine.duty import Side
from selection.engine.duty.shaft_end import HubType
from selection.engine.fit.keyway import is_overloaded, what_holds
from selection.engine.fit.mount import Mount
from selection.engine.parts.coupling import Catalogue
from selection.engine.verdict.candidate import Candidate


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


def _would_hold(candidate: Candidate, mount: Mount, catalogue: Catalogue | None) -> WouldHoldOut | None:
    check = candidate.check(f"key-{mount.side}")
    if check is None or not is_overloaded(check):
        return None
    found = what_holds(check, mount, catalogue.keys if catalogue else ())
    return WouldHoldOut(torque_nm=found.torque_nm, two_keys=found.two_keys, shaft_mm=found.shaft_mm)


def _shaft_end_out(candidate: Candidate, mount: Mount, catalogue: Catalogue | None) -> ShaftEndOut:
    return ShaftEndOut(
        hub_type=mount.hub.hub_type if mount.hub else None,
        bore_mm=mount.bore_mm,
        key_width_mm=mount.key.width_mm if mount.key else None,
        key_height_mm=mount.key.height_mm if mount.key and not mount.has_shallow_key else None,
        shallow_keyway=mount.has_shallow_key,
        bush=mount.bush.name if mount.bush else None,
        spline=mount.spline.code if mount.spline else None,
        tapers=[taper.code for taper in mount.tapers if taper.code],
        order_code=(mount.spline_hub.order_code or None) if mount.spline_hub else None,
        overhang_mm=mount.overhang_mm,
        would_hold=_would_hold(candidate, mount, catalogue),
    )


def fit_out(candidate: Candidate, catalogue: Catalogue | None = None) -> FitOut:
    assembly, spacer = candidate.assembly, None
    if own := assembly.spacer:
        spacer = SpacerOut(
            type=own.name, length_mm=own.length_mm, drop_out=own.drop_out, horizontal_only=own.horizontal_only
        )
    return FitOut(
        shaft_ends={mount.side: _shaft_end_out(candidate, mount, catalogue) for mount in assembly.mounts},
        spacer=spacer,
        shaft_gap_mm=assembly.shaft_gap_mm,
        outer_diameter_mm=assembly.outer_diameter_mm,
        length_mm=assembly.length_mm,
    )
