"""The report's fitting sheet: the gap to set, and how well the shafts must be aligned."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from couplingsite.quantities.units import Quantity
from selection.engine.duty import Side
from selection.engine.fit.misalignment import permitted_misalignment
from selection.engine.kinds import Connection
from selection.explanation.contents import Section, Table
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.fit.equations import misalignment_origin


def _length(subject: ExplainedCoupling, value: float | None) -> str:
    return _("not published") if value is None else subject.figures.of(value, Quantity.LENGTH, 4)


def _settings(subject: ExplainedCoupling) -> Iterator[list[str]]:
    assembly, figures = subject.candidate.assembly, subject.figures
    coupling = assembly.coupling
    if coupling.range.connection is Connection.SHAFTS:
        gap = _length(subject, assembly.gap_mm)
        if not assembly.spacer and coupling.gap_mm is not None and coupling.gap_max_mm:
            span = figures.span(coupling.gap_mm, coupling.gap_max_mm, Quantity.LENGTH, 4)
            gap = _("%(gap)s (permitted: %(span)s)") % {"gap": gap, "span": span}
        if not assembly.spacer:
            yield [_("Gap to set between the hubs’ faces"), gap]
        if assembly.spacer or assembly.shaft_gap_mm != assembly.gap_mm:
            yield [_("Gap to set between the shaft ends"), _length(subject, assembly.shaft_gap_mm)]
    for mount in assembly.mounts:
        if mount.overhang_mm:
            label = (
                _("The drive’s hub stands out beyond its shaft by")
                if mount.side is Side.DRIVE
                else _("The load’s hub stands out beyond its shaft by")
            )
            yield [label, figures.of(mount.overhang_mm, Quantity.LENGTH, 3)]
    yield [_("Overall length of the coupling"), _length(subject, assembly.length_mm)]


def fitting_section(subject: ExplainedCoupling) -> Section:
    figures, speed = subject.figures, subject.duty.drive.highest_speed
    coupling, head = subject.candidate.coupling, [_("Dimension"), _("Figure")]
    tables = [Table(title=_("What to set"), head=head, rows=list(_settings(subject)))]
    at_speed = {"speed": figures.speed(speed)}
    if limits := permitted_misalignment(coupling, speed):
        angle = limits.angular_deg
        rows = [
            [_("Radial offset"), _length(subject, limits.radial_mm)],
            [
                _("Angle between the shafts"),
                _("not published") if angle is None else f"{figures.number(angle, 3)}°",
            ],
            [_("Axial, wider than set"), _length(subject, limits.axial_out_mm)],
            [_("Axial, narrower than set"), _length(subject, limits.axial_in_mm)],
        ]
        tables.append(Table(title=_("Permitted misalignment at %(speed)s") % at_speed, head=head, rows=rows))
        origin = misalignment_origin(coupling, speed, figures)
        alignment = _(
            "Radial offset and angle share one limit: half of one leaves half of the other. "
            "The limits hold in operation, with the machines warm, so align well within them."
        )
        alignment = f"{alignment} {origin}"
    else:
        alignment = (
            _("No permitted misalignment is published for %(speed)s. Ask the maker for it.") % at_speed
        )
    return Section(
        key="fitting",
        title=_("Fitting sheet"),
        paragraphs=[alignment, _("Screw torques and the order of work are in the maker’s instructions.")],
        figures=[],
        tables=tables,
    )
