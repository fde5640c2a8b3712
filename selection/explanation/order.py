"""What to order: size, element, and each hub with its bore and keyway."""

from fractions import Fraction

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import NO_BREAK_SPACE, Figures
from couplingsite.quantities.units import Quantity, from_base
from selection.engine.duty import Connection, Machine, Side
from selection.engine.fit.assembly import BoreFit, Mount
from selection.engine.fit.keyway import key_for
from selection.explanation.contents import Line
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.forms.couplings import coupling_name
from selection.forms.machines import flywheel_name

FINEST_INCH_FRACTION = 64


def bore_text(machine: Machine, figures: Figures) -> str:
    """In the shaft's own unit, whatever the page shows: 25 mm is never ordered as an inch."""
    shaft = machine.shaft_mm or 0
    if not machine.inch_shaft:
        return f"Ø{figures.number(shaft, 6)}{NO_BREAK_SPACE}mm"
    inches = from_base(shaft, Quantity.LENGTH, "in")
    if (inches * FINEST_INCH_FRACTION).is_integer():
        whole, part = divmod(Fraction(inches), 1)
        return f"Ø{NO_BREAK_SPACE.join(str(each) for each in (whole, part) if each)}{NO_BREAK_SPACE}in"
    return f"Ø{figures.number(inches, 5)}{NO_BREAK_SPACE}in"


def _keyway(machine: Machine, subject: ExplainedCoupling) -> str:
    if machine.inch_shaft:
        return _("inch keyway") if machine.keys == 1 else _("two inch keyways")
    key = key_for(subject.outcome.snapshot.catalogue.keys, machine.shaft_mm or 0)
    if key is None:
        return _("keyway to be agreed")
    size = {"key": f"{subject.figures.number(key.width_mm)} × {subject.figures.number(key.height_mm)}"}
    return (
        _("keyway for key %(key)s DIN 6885-1")
        if machine.keys == 1
        else _("two keyways for key %(key)s DIN 6885-1")
    ) % size


def _hub(mount: Mount, subject: ExplainedCoupling) -> str:
    hub, figures, machine = mount.hub, subject.figures, subject.duty.machine(mount.side)
    parts = []
    if hub:
        parts.append(_("hub %(part)s") % {"part": hub.part})
        if hub.material:
            parts.append(f"{hub.material.names[figures.language]} ({hub.material.key})")
    if machine.shaft_mm is None:
        largest = f" (≤{NO_BREAK_SPACE}{figures.length(hub.bore_max_mm)})" if hub and hub.bore_max_mm else ""
        parts.append(_("bore to be specified") + largest)
    elif mount.fit in (BoreFit.NO_BORE, BoreFit.NO_HUB):
        parts.append(_("%(bore)s does not fit") % {"bore": bore_text(machine, figures)})
    else:
        is_keyed = hub is None or hub.keyed
        parts += [
            bore_text(machine, figures),
            _keyway(machine, subject) if is_keyed else _("spline to be matched"),
        ]
    return ", ".join(parts)


def order_lines(subject: ExplainedCoupling) -> list[Line]:
    assembly = subject.candidate.assembly
    coupling = assembly.coupling
    lines = [Line(label=_("Coupling"), text=coupling_name(coupling))]
    if coupling.range.connection is Connection.FLYWHEEL:
        flywheel = subject.duty.drive.flywheel
        text = (
            _("flange %(name)s") % {"name": flywheel_name(flywheel)}
            if flywheel
            else _("flange to be specified")
        )
        lines.append(Line(label=_("Drive side"), text=text))
    for mount in assembly.mounts:
        lines.append(
            Line(
                label=_("Drive side") if mount.side is Side.DRIVE else _("Load side"),
                text=_hub(mount, subject),
            )
        )
    return lines
