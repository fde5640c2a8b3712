"""A variant is a size with other parts: a spacer, or a brake drum or disc. It has its own ratings."""

from dataclasses import replace

from catalogue.kinds import HubType
from selection.engine.duty import Duty, Side
from selection.engine.geometry import cylinder_inertia
from selection.engine.parts.coupling import Catalogue, Coupling, Hub, MisalignmentLimits
from selection.engine.parts.shaft_parts import Spacer
from selection.engine.parts.variants import Brake
from selection.engine.result import holds

from .spacers import nearest_spacer, needed_spacer

Variant = Spacer | Brake
DIAMETER_TOLERANCE_MM = 1
STEEL_KG_PER_M3 = 7850


def brakes_for(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> list[Brake]:
    """The size's drums or its discs, from small to large."""
    return [
        brake
        for brake in catalogue.variants.brakes.get((coupling.range.key, coupling.size), ())
        if brake.kind is duty.wanted.brake and brake.element in (None, coupling.element.key)
    ]


def needed_brake(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> Brake | None:
    """The first of the wanted diameter, or of any, that takes the speed."""
    wanted, speed = duty.wanted.brake_diameter_mm, duty.drive.highest_speed
    brakes = brakes_for(duty, coupling, catalogue)
    if wanted:
        brakes = [each for each in brakes if abs(each.diameter_mm - wanted) <= DIAMETER_TOLERANCE_MM]
    fast_enough = (each for each in brakes if holds(speed, each.n_max_rpm or 0))
    return next(fast_enough, brakes[0] if brakes else None)


def needed_variant(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> Variant | None:
    """No type has both a brake and a spacer. The check of the one that is lacking then fails."""
    if duty.wanted.brake and (brake := needed_brake(duty, coupling, catalogue)):
        return brake
    if coupling.range.spacer_only:
        return needed_spacer(duty, coupling, catalogue) or nearest_spacer(duty, coupling, catalogue)
    if duty.wanted.spacer or duty.conditions.shaft_gap_mm is not None:
        return needed_spacer(duty, coupling, catalogue)
    return None


def _lower(own: float | None, of_variant: float | None) -> float | None:
    return own and min(own, of_variant or own)


def rated_as(variant: Variant, coupling: Coupling) -> Coupling:
    """Never above the element's own ratings. What is published for the plain type alone is dropped."""
    changes: dict[str, object] = {
        "t_kn_nm": _lower(coupling.t_kn_nm, variant.t_kn_nm),
        "t_kmax_nm": _lower(coupling.t_kmax_nm, variant.t_kmax_nm),
    }
    if isinstance(variant, Brake):
        if variant.part_inertia_kgm2 is None:  # Nothing can be said of its vibration.
            changes["stiffness"] = ()
    elif not coupling.range.spacer_only:
        changes |= {"t_kw_nm": None, "damping_power": (), "stiffness": ()}
        changes |= {"twist_t_kn_deg": None, "twist_t_kmax_deg": None}
        if variant.t_kmax_nm is None:
            changes["t_kmax_nm"] = None
    if isinstance(variant, Spacer) and (variant.offsets or not coupling.range.spacer_only):
        changes["misalignment"] = tuple(
            MisalignmentLimits(speed, variant.axial_in_mm, variant.axial_out_mm, radial, angular)
            for speed, radial, angular in variant.offsets or ((None, None, None),)
        )
    is_same = all(getattr(coupling, name) == value for name, value in changes.items())
    return coupling if is_same else replace(coupling, **changes)  # type: ignore[arg-type]


def spacer_hub(spacer: Spacer, coupling: Coupling) -> Hub:
    length, source = spacer.hub_length_mm, coupling.source or coupling.range.source
    if length and spacer.total_length_mm:
        # Such a hub can reach into the gap, where it holds no shaft.
        length = min(length, (spacer.total_length_mm - spacer.length_mm) / 2)
    return Hub(spacer.name, None, None, spacer.bore_max_mm, length, None, None, None, None, True, source)


def variant_hubs(variant: Variant, duty: Duty, coupling: Coupling, side: Side) -> tuple[Hub, ...] | None:
    """None where the variant is built on the size's usual hubs. Its own are only published keyed."""
    if isinstance(variant, Brake):
        hub = variant.hub if side is Side.LOAD else None
    else:
        hub = spacer_hub(variant, coupling) if variant.hub_length_mm else None
    if hub is None:
        return None
    end, material = duty.machine(side), hub.material.key if hub.material else None
    if end.hub_type is not HubType.KEYED and not end.spline:
        return ()
    is_allowed = material in (coupling.element.hub_materials or (material,))
    return (hub,) if material is None or (is_allowed and duty.wanted.hub_material in (None, material)) else ()


def brake_inertia(brake: Brake) -> float:
    """That of the drum or disc. Where it is not published, the most that it can be: solid steel."""
    return brake.part_inertia_kgm2 or cylinder_inertia(brake.diameter_mm, 0, brake.width_mm, STEEL_KG_PER_M3)
