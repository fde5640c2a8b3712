"""What a duty asks for that the catalogue does not have, and the nearest that it does."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalogue.kinds import BrakeKind
from selection.engine.choice.standard_parts import (
    lacks_a_spacer,
    nearest_brake_diameters,
    nearest_spacer_lengths,
)
from selection.engine.fit.site import BEST_CATEGORY, needed_category
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.sizing import Role


def _listed(lengths: list[float], subject: ExplainedCoupling) -> dict[str, str]:
    return {"lengths": "; ".join(map(subject.figures.length, lengths))}


def _spacer(subject: ExplainedCoupling) -> Iterator[str]:
    gap = subject.duty.conditions.shaft_gap_mm
    if gap is None:
        yield _("The catalogue has no drop-out spacer for this duty.")
        return
    yield _("The catalogue has no standard spacer of %(lengths)s for this duty.") % _listed([gap], subject)
    if lengths := nearest_spacer_lengths(subject.outcome.assessor):
        yield _("Nearest standard lengths: %(lengths)s.") % _listed(lengths, subject)


def _brake(subject: ExplainedCoupling) -> Iterator[str]:
    wanted = subject.duty.wanted
    if wanted.spacer:
        yield _("The catalogue has no coupling with both a spacer and a drum or disc.")
        return
    size = f" Ø{subject.figures.length(wanted.brake_diameter_mm)}" if wanted.brake_diameter_mm else ""
    yield (
        _("The catalogue has no coupling with a brake drum%(size)s for this duty.")
        if wanted.brake is BrakeKind.DRUM
        else _("The catalogue has no coupling with a brake disc%(size)s for this duty.")
    ) % {"size": size}
    if diameters := nearest_brake_diameters(subject.outcome.assessor):
        yield _("Nearest standard diameters: %(lengths)s.") % _listed(diameters, subject)


def _sentences(subject: ExplainedCoupling) -> Iterator[str]:
    candidate, duty, role = subject.candidate, subject.duty, subject.outcome.role
    if role is Role.RECOMMENDED and lacks_a_spacer(candidate):
        yield from _spacer(subject)
    if role is not Role.NEAREST_MISS:
        return
    if duty.ex_zone is not None and needed_category(duty.ex_zone) < BEST_CATEGORY:
        yield _("The catalogue has no coupling that is approved for zone %(zone)s.") % {"zone": duty.ex_zone}
    elif duty.wanted.brake:
        yield from _brake(subject)
    elif lacks_a_spacer(candidate):
        yield from _spacer(subject)


def not_in_catalogue(subject: ExplainedCoupling) -> str:
    """Empty unless that is why nothing fits, or why the best is open. It is to lead to an enquiry."""
    return " ".join(_sentences(subject))
