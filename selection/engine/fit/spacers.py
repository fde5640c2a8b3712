"""The spacer type that a duty needs, with its own hubs and ratings."""

from dataclasses import replace

from selection.engine.duty import Duty
from selection.engine.duty.shaft_end import HubType
from selection.engine.parts.coupling import Catalogue, Coupling, Hub, MisalignmentLimits
from selection.engine.parts.shaft_parts import Spacer

LENGTH_TOLERANCE_MM = 0.5
"""Enough for 5 1/2 in to be the 140 mm spacer."""


def spacers_for(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> list[Spacer]:
    """From short to long."""
    return [
        spacer
        for spacer in catalogue.shaft_parts.of_size(coupling.range.key, coupling.size).spacers
        if spacer.element in (None, coupling.element.key) and (spacer.drop_out or not duty.wanted.spacer)
    ]


def needed_spacer(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> Spacer | None:
    """The one of the gap's length. With no gap given, the shortest."""
    gap = duty.conditions.shaft_gap_mm
    for spacer in spacers_for(duty, coupling, catalogue):
        if gap is None or abs(gap - spacer.length_mm) <= LENGTH_TOLERANCE_MM:
            return spacer
    return None


def rated_as(spacer: Spacer, coupling: Coupling) -> Coupling:
    """Never above the element's own ratings. What is published for the close type alone is dropped."""
    maxima = spacer.t_kmax_nm, coupling.t_kmax_nm
    return replace(
        coupling,
        t_kn_nm=coupling.t_kn_nm and min(spacer.t_kn_nm, coupling.t_kn_nm),
        t_kmax_nm=min(filter(None, maxima)) if all(maxima) else None,
        t_kw_nm=None,
        damping_power=(),
        stiffness=(),
        twist_t_kn_deg=None,
        twist_t_kmax_deg=None,
        misalignment=tuple(
            MisalignmentLimits(speed, spacer.axial_in_mm, spacer.axial_out_mm, radial, angular)
            for speed, radial, angular in spacer.offsets or ((None, None, None),)
        ),
    )


def own_hubs(spacer: Spacer, coupling: Coupling, hub_type: HubType) -> tuple[Hub, ...]:
    """For a type that is not built on the size's usual hubs. They are only published keyed."""
    if hub_type is not HubType.KEYED or coupling.source is None:
        return ()
    length = spacer.hub_length_mm
    if length and spacer.total_length_mm:
        # Such a hub can reach into the gap, where it holds no shaft.
        length = min(length, (spacer.total_length_mm - spacer.length_mm) / 2)
    return (
        Hub(
            spacer.name, None, None, spacer.bore_max_mm, length, None, None, None, None, True, coupling.source
        ),
    )
