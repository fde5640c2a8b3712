"""Bores, keys, splines and tapers as an order or a drawing writes them."""

from collections.abc import Iterable
from fractions import Fraction

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import NO_BREAK_SPACE, Figures
from selection.engine.fit.designations import MM_PER_INCH
from selection.engine.parts.coupling import Hub, ParallelKey
from selection.engine.parts.variants import Brake
from selection.forms.part_names import part_name

FINEST_INCH_FRACTION = 64


def inches(length_mm: float, figures: Figures) -> str:
    """As a fraction where it is one."""
    steps = length_mm / MM_PER_INCH * FINEST_INCH_FRACTION
    if abs(steps - round(steps)) > 1e-6:
        return figures.number(length_mm / MM_PER_INCH, 5)
    whole, part = divmod(Fraction(round(steps), FINEST_INCH_FRACTION), 1)
    return NO_BREAK_SPACE.join(str(each) for each in (whole, part) if each)


def diameter(length_mm: float, is_inch: bool, figures: Figures) -> str:
    if is_inch:
        return f"Ø{inches(length_mm, figures)}{NO_BREAK_SPACE}in"
    return f"Ø{figures.number(length_mm, 6)}{NO_BREAK_SPACE}mm"


def key_name(key: ParallelKey, is_inch: bool, figures: Figures) -> str:
    if is_inch:
        return (
            f"{inches(key.width_mm, figures)} × {inches(key.height_mm, figures)}{NO_BREAK_SPACE}in ANSI B17.1"
        )
    return f"{figures.number(key.width_mm)} × {figures.number(key.height_mm)} DIN 6885-1"


def hub_name(hub: Hub) -> str:
    name = _("hub %(part)s") % {"part": part_name(hub.part)}
    return f"{name} ({hub.material.key})" if hub.material else name


def brake_sizes(brakes: Iterable[Brake], figures: Figures) -> str:
    """Diameter by width, in mm whatever the page shows, as they are ordered."""
    sizes = (f"Ø{figures.number(each.diameter_mm)} × {figures.number(each.width_mm)}" for each in brakes)
    return "; ".join(sizes) + f"{NO_BREAK_SPACE}mm"
