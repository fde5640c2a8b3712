"""The spacer that bridges a duty's gap: a standard one, or else one made to length."""

from dataclasses import replace

from selection.engine.duty import Duty
from selection.engine.parts.coupling import Catalogue, Coupling
from selection.engine.parts.shaft_parts import Spacer
from selection.engine.parts.variants import MadeToOrder

from .joint import widest_close_gap

LENGTH_TOLERANCE_MM = 0.5
"""Enough for 5 1/2 in to be the 140 mm spacer."""
SHORTEST_SHARE = 0.5
"""Of the shortest standard length. With no least length published, a shorter spacer is ruled out."""


def spacers_for(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> list[Spacer]:
    """The standard ones, from short to long."""
    return [
        spacer
        for spacer in catalogue.shaft_parts.of_size(coupling.range.key, coupling.size).spacers
        if spacer.element in (None, coupling.element.key) and (spacer.drop_out or not duty.wanted.spacer)
    ]


def made_to_order_for(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> list[MadeToOrder]:
    types = catalogue.variants.made_to_order.get((coupling.range.key, coupling.size), ())
    return [each for each in types if each.drop_out or not duty.wanted.spacer]


def _cut_from(standard: list[Spacer], length_mm: float, is_unconfirmed: bool) -> Spacer:
    """Rated like the next longer standard one. The next shorter one gives its misalignment."""
    longer = next((each for each in standard if each.length_mm >= length_mm), None)
    shorter = next((each for each in reversed(standard) if each.length_mm <= length_mm), None)
    like = longer or standard[-1]
    return replace(
        like,
        length_mm=length_mm,
        total_length_mm=like.total_length_mm and like.total_length_mm - like.length_mm + length_mm,
        mass_kg=None,
        offsets=shorter.offsets if shorter else (),
        made_to_length=True,
        is_unconfirmed=is_unconfirmed,
    )


def _on_usual_hubs(made: MadeToOrder, coupling: Coupling, length_mm: float, is_unconfirmed: bool) -> Spacer:
    """For a type without standard lengths, which has the ratings and the hubs of its size."""
    return Spacer(
        name=made.name,
        length_mm=length_mm,
        element=None,
        drop_out=made.drop_out,
        horizontal_only=False,
        t_kn_nm=coupling.t_kn_nm or 0,
        t_kmax_nm=coupling.t_kmax_nm,
        n_max_rpm=None,
        bore_max_mm=None,
        hub_length_mm=None,
        total_length_mm=None,
        inertia_kgm2=None,
        mass_kg=None,
        axial_in_mm=None,
        axial_out_mm=None,
        offsets=(),
        made_to_length=True,
        is_unconfirmed=is_unconfirmed,
    )


def _made_to_length(
    duty: Duty, coupling: Coupling, made: MadeToOrder, spacers: list[Spacer], length_mm: float
) -> Spacer | None:
    standard = [each for each in spacers if each.name == made.name]
    least = made.length_min_mm
    if least is None and (standard or duty.wanted.spacer or coupling.range.spacer_only):
        least = SHORTEST_SHARE * standard[0].length_mm if standard else (coupling.gap_mm or 0) + 1
    if length_mm < (least or widest_close_gap(coupling) or 0) - LENGTH_TOLERANCE_MM:
        return None
    longest = made.length_max_mm or (standard[-1].length_mm if standard else 0)
    is_unconfirmed = made.length_min_mm is None or length_mm > longest + LENGTH_TOLERANCE_MM
    if standard:
        return _cut_from(standard, length_mm, is_unconfirmed)
    return _on_usual_hubs(made, coupling, length_mm, is_unconfirmed)


def needed_spacer(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> Spacer | None:
    """The one of the gap's length. With no gap given, the shortest."""
    if coupling.range.key not in catalogue.variants.spacer_spans:
        return None
    gap, spacers = duty.conditions.shaft_gap_mm, spacers_for(duty, coupling, catalogue)
    for spacer in spacers:
        if gap is None or abs(gap - spacer.length_mm) <= LENGTH_TOLERANCE_MM:
            return spacer
    for made in made_to_order_for(duty, coupling, catalogue):
        length = made.length_min_mm if gap is None else gap
        if length and (found := _made_to_length(duty, coupling, made, spacers, length)):
            return found
    return None


def nearest_spacer(duty: Duty, coupling: Coupling, catalogue: Catalogue) -> Spacer | None:
    """For a range that cannot go without one, although none has the gap's length."""
    gap, spacers = duty.conditions.shaft_gap_mm or 0, spacers_for(duty, coupling, catalogue)
    return min(spacers, key=lambda each: abs(each.length_mm - gap), default=None)
