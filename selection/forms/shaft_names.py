"""A spline or a taper in full, so that the user sees how its name was understood."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import NO_BREAK_SPACE, Figures
from selection.engine.parts.shaft_parts import Spline, SplineStandard, Taper


def _mm(value: float, figures: Figures, digits: int = 5) -> str:
    return f"{figures.number(value, digits)}{NO_BREAK_SPACE}mm"


def spline_name(spline: Spline) -> str:
    if spline.standard is SplineStandard.DIN_5480:
        return f"DIN 5480 {spline.code}"
    if spline.standard is SplineStandard.DIN_5482:
        return f"DIN 5482 {spline.code}"
    if spline.standard is SplineStandard.ISO_500:
        return f"ISO 500 {spline.code}"
    if pitch := spline.diametral_pitch:
        return f"{spline.teeth}T {pitch:g}/{2 * pitch:g}"
    return spline.code


def spline_text(spline: Spline, figures: Figures) -> str:
    name = spline_name(spline)
    others = [*spline.also_called[:1], *([] if spline.code in name else [spline.code])]
    details = ", ".join([*others, f"Ø{_mm(spline.outer_diameter_mm, figures, 4)}"])
    return _("spline %(name)s") % {"name": f"{name} ({details})"}


def taper_name(tapers: Sequence[Taper], figures: Figures) -> str:
    ratio = f"1:{figures.number(tapers[0].one_in)}"
    return f"{ratio} {tapers[0].code}".strip() if len(tapers) == 1 else ratio


def taper_text(tapers: Sequence[Taper], figures: Figures) -> str:
    first, parts = tapers[0], [_("taper %(name)s") % {"name": taper_name(tapers, figures)}]
    if first.large_diameter_mm:
        parts.append(f"Ø{_mm(first.large_diameter_mm, figures)}")
    if len(tapers) > 1:
        widths = (
            f"{each.code} = {_mm(each.key_width_mm, figures)}" if each.key_width_mm else each.code
            for each in tapers
        )
        parts.append(_("key width to be specified (%(choices)s)") % {"choices": "; ".join(widths)})
    elif first.key_width_mm:
        parts.append(_("key %(width)s wide") % {"width": _mm(first.key_width_mm, figures)})
    return ", ".join(parts)
