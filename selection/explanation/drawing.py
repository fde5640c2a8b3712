"""Which dimensions the section drawing gets, and whether they make it true to scale."""

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import Units
from couplingsite.quantities.units import Quantity
from selection.charts.section import HubShape, flywheel_section, shaft_section
from selection.engine.duty import Connection
from selection.engine.fit.assembly import BoreFit, Mount
from selection.explanation.contents import Figure
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.order import bore_text
from selection.forms.machines import flywheel_name


def _label(subject: ExplainedCoupling, value: float | None, prefix: str = "") -> str:
    return "" if value is None else prefix + subject.figures.bare(value, Quantity.LENGTH)


def _hub_shape(subject: ExplainedCoupling, mount: Mount, outer: float) -> HubShape:
    """What is not published gets a usual proportion, and no label."""
    hub, machine = mount.hub, subject.duty.machine(mount.side)
    length, published, largest = (hub.length_mm, hub.diameter_mm, hub.bore_max_mm) if hub else (None,) * 3
    bore = machine.shaft_mm if mount.fit is BoreFit.FITS else largest
    diameter = published or min(outer, max(0.62 * outer, 1.4 * (bore or 0)))
    return HubShape(
        length=length or 0.5 * outer,
        diameter=diameter,
        bore=min(bore or 0.55 * diameter, 0.9 * diameter),
        length_label=_label(subject, length),
        bore_label=bore_text(machine, subject.figures)
        if mount.fit is BoreFit.FITS
        else _label(subject, largest, "≤ Ø"),
    )


def drawing(subject: ExplainedCoupling) -> Figure:
    assembly, title = subject.candidate.assembly, _("Section")
    coupling, hubs = assembly.coupling, [mount.hub for mount in assembly.mounts]
    widest = max((hub.diameter_mm or 1.6 * (hub.bore_max_mm or 0) for hub in hubs if hub), default=0)
    outer = coupling.outer_diameter_mm or 1.7 * widest or 100
    shapes = [_hub_shape(subject, mount, outer) for mount in assembly.mounts]
    outer_label = _label(subject, coupling.outer_diameter_mm, "Ø")
    if coupling.range.connection is Connection.FLYWHEEL:
        flywheel = subject.duty.drive.flywheel
        svg = flywheel_section(
            title, shapes[0], outer, outer_label, flywheel_name(flywheel) if flywheel else ""
        )
        to_scale = False
    else:
        gap = 0.15 * outer if coupling.gap_mm is None else coupling.gap_mm
        svg = shaft_section(
            title, shapes[0], shapes[1], outer, gap, outer_label, _label(subject, coupling.gap_mm)
        )
        to_scale = None not in (coupling.outer_diameter_mm, coupling.gap_mm) and all(
            hub and hub.length_mm and hub.diameter_mm for hub in hubs
        )
    description = (
        _("Section to scale, with a simplified contour. Drive side on the left, dimensions in %(unit)s.")
        if to_scale
        else _("Schematic, not to scale. Drive side on the left, dimensions in %(unit)s.")
    )
    unit = _("inches") if subject.figures.units is Units.US else "mm"
    return Figure(title=title, svg=svg, description=description % {"unit": unit})
