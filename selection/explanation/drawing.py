"""The section drawing: its labels, and whether the published dimensions make it true to scale."""

from functools import lru_cache

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import Figures, Units
from couplingsite.quantities.units import Quantity
from selection.cad.joints import DESIGNS
from selection.cad.published import published_sizes
from selection.cad.section import section_of
from selection.cad.sizes import HubSize, Sizes
from selection.charts.section import section_svg
from selection.engine.fit.assembly import Mount
from selection.explanation.contents import Figure
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.order import bore_label
from selection.forms.machines import flywheel_name


def sizes_of(subject: ExplainedCoupling) -> Sizes:
    return published_sizes(subject.duty, subject.candidate.assembly, subject.outcome.snapshot.catalogue)


def _bore_label(subject: ExplainedCoupling, mount: Mount, hub: HubSize) -> str:
    if hub.bore is None:
        return ""
    if hub.is_largest_bore:
        return "≤ Ø" + subject.figures.bare(hub.bore, Quantity.LENGTH)
    return bore_label(mount, subject)


@lru_cache(maxsize=128)
def _svg(title: str, sizes: Sizes, figures: Figures, bores: tuple[str, ...], flywheel: str) -> str:
    """Most keystrokes leave the coupling as it is."""
    digits = 4 if figures.units is Units.US else 5
    return section_svg(
        title, section_of(sizes), lambda mm: figures.bare(mm, Quantity.LENGTH, digits), bores, flywheel
    )


def drawing(subject: ExplainedCoupling) -> Figure:
    sizes, title, flywheel = sizes_of(subject), _("Section"), subject.duty.drive.flywheel
    mounts = zip(subject.candidate.assembly.mounts, sizes.hubs, strict=True)
    bores = tuple(_bore_label(subject, mount, hub) for mount, hub in mounts)
    description = (
        _("Schematic, not to scale. Drive side on the left, dimensions in %(unit)s.")
        if sizes.missing or sizes.lacks_hub_diameter
        else _("The dimensions are to scale, the contour is schematic. Drive side on the left, in %(unit)s.")
    )
    return Figure(
        title=title,
        svg=_svg(title, sizes, subject.figures, bores, flywheel_name(flywheel) if flywheel else ""),
        description=description % {"unit": _("inches") if subject.figures.units is Units.US else "mm"},
    )


def kind_drawing(kind: str) -> str:
    """A schematic section of a kind of coupling, without dimensions. Empty for an unknown kind."""
    if kind not in DESIGNS:
        return ""
    hubs = (HubSize(keys=1),) * (1 if kind == "flange" else 2)
    return _svg(_("Schematic section"), Sizes(kind, hubs), Figures.active(), (), "")
