"""What to order: size and element, each hub with its bore, a bush, spacer or brake, and the spare."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from django.utils.translation import gettext as _

from catalogue.kinds import BrakeKind
from couplingsite.quantities.figures import NO_BREAK_SPACE, Figures
from selection.engine.choice.standard_parts import fitting_brakes
from selection.engine.duty import Machine, Side
from selection.engine.duty.shaft_end import HubType
from selection.engine.duty.zones import NEEDED_CATEGORY
from selection.engine.fit.assembly import BoreFit, Mount
from selection.engine.fit.designations import MM_PER_INCH
from selection.engine.fit.tolerances import keyway_tolerance, tolerance_of
from selection.engine.kinds import Connection
from selection.engine.parts.coupling import Coupling
from selection.engine.parts.shaft_parts import Spacer
from selection.engine.parts.variants import Brake
from selection.engine.result import Verdict
from selection.explanation.contents import Line
from selection.explanation.explained_coupling import ExplainedCoupling
from selection.explanation.fit.names import brake_sizes, diameter, key_name
from selection.forms.couplings import coupling_name
from selection.forms.machines import flywheel_name
from selection.forms.part_names import part_name
from selection.forms.shaft_names import spline_name, spline_text, taper_name, taper_text


class PartKind(StrEnum):
    COUPLING = "coupling"
    FLANGE = "flange"
    HUB = "hub"
    BUSH = "bush"
    SPACER = "spacer"
    BRAKE = "brake"
    ATEX = "atex"
    SPARE = "spare"


@dataclass(frozen=True, slots=True)
class Part:
    kind: PartKind
    label: str
    text: str
    quantity: int = 1
    side: Side | None = None


class OrderLine(Line):
    """A part as a saved selection keeps it."""

    kind: str
    quantity: int


def bore_text(machine: Machine, figures: Figures) -> str:
    """In the shaft's own unit, whatever the page shows: 25 mm is never ordered as an inch."""
    return diameter(machine.shaft_mm or 0, machine.inch_shaft, figures)


def bore_label(mount: Mount, subject: ExplainedCoupling) -> str:
    """The shaft end in a few characters; empty if it is not known."""
    machine = subject.duty.machine(mount.side)
    if mount.spline:
        return spline_name(mount.spline)
    if mount.tapers:
        return taper_name(mount.tapers, subject.figures)
    return machine.other_shape or (bore_text(machine, subject.figures) if machine.shaft_mm else "")


def _keyway(mount: Mount, subject: ExplainedCoupling) -> str:
    if mount.key is None:
        return _("keyway to be agreed")
    if mount.has_shallow_key:
        width = subject.figures.number(mount.key.width_mm)
        return _("shallow keyway, %(width)s mm wide: it needs a flat key") % {"width": width}
    key = key_name(mount.key, subject.duty.machine(mount.side).inch_shaft, subject.figures)
    return (_("keyway for key %(key)s") if mount.keys == 1 else _("two keyways for key %(key)s")) % {
        "key": key
    }


def _inch_code(mount: Mount, subject: ExplainedCoupling) -> Iterator[str]:
    coupling, key = subject.candidate.coupling, mount.key
    if key is None or mount.keys > 1 or subject.candidate.assembly.spacer:
        return
    if not subject.duty.machine(mount.side).inch_shaft:
        return
    for bore in subject.outcome.snapshot.catalogue.shaft_parts.inch_bores.get(coupling.range.key, ()):
        differences = (
            bore.bore_in * MM_PER_INCH - (mount.bore_mm or 0),
            bore.keyway_width_in * MM_PER_INCH - key.width_mm,
        )
        if max(map(abs, differences)) < 0.01:
            is_stocked = coupling.size in bore.stock_sizes
            yield (_("stock bore %(code)s") if is_stocked else _("bore code %(code)s")) % {"code": bore.code}


def _shape(mount: Mount, subject: ExplainedCoupling) -> str:
    if mount.spline:
        return spline_text(mount.spline, subject.figures)
    return taper_text(mount.tapers, subject.figures) if mount.tapers else bore_label(mount, subject)


def _bore(mount: Mount, subject: ExplainedCoupling) -> list[str]:
    hub, shape = mount.hub, _shape(mount, subject)
    if not shape:
        most = hub.bore_max_mm if hub else None
        return [
            _("bore to be specified")
            + (f" (≤{NO_BREAK_SPACE}{subject.figures.length(most)})" if most else "")
        ]
    if mount.fit in (BoreFit.NO_BORE, BoreFit.NO_HUB):
        return [_("%(bore)s does not fit") % {"bore": bore_label(mount, subject)}]
    if mount.fit is BoreFit.UNLISTED:
        return [shape, _("size to be confirmed") if mount.is_made_in_range else _("on request")]
    if mount.spline_hub and mount.spline_hub.order_code:
        return [shape, _("order code %(code)s") % {"code": mount.spline_hub.order_code}]
    fit = tolerance_of(subject.duty, subject.candidate.coupling, mount, subject.outcome.snapshot.catalogue)
    if fit and fit.bore:
        shape += f" {fit.bore}"
    if fit and fit.shaft:
        shape += " " + _("for a shaft %(tolerance)s") % {"tolerance": fit.shaft}
    if mount.has_parallel_key:
        tolerance = keyway_tolerance(subject.duty, mount, fit)
        keyway = _keyway(mount, subject) + (f" {tolerance}" if tolerance else "")
        return [shape, keyway, *([] if mount.bush else _inch_code(mount, subject))]
    if mount.is_clamped:
        return [shape, _("no keyway")]
    return [shape, _("spline to be matched")] if mount.needs_matching_spline else [shape]


def _hub(mount: Mount, figures: Figures) -> list[str]:
    if (hub := mount.hub) is None:
        return []
    is_clamping = hub.hub_type is HubType.CLAMPING
    if mount.spline_hub:
        return [_("clamping hub") if is_clamping else _("splined hub")]
    parts = [
        (_("clamping hub %(part)s") if is_clamping else _("hub %(part)s")) % {"part": part_name(hub.part)}
    ]
    if hub.material:
        parts.append(f"{hub.material.names[figures.language]} ({hub.material.key})")
    return parts


def _side(mount: Mount, subject: ExplainedCoupling) -> Iterator[Part]:
    is_drive = mount.side is Side.DRIVE
    label = _("Drive side") if is_drive else _("Load side")
    hub, bore = _hub(mount, subject.figures), _bore(mount, subject)
    yield Part(PartKind.HUB, label, ", ".join(hub if mount.bush else hub + bore), side=mount.side)
    if mount.bush:
        name = (_("taper bush %(name)s") % {"name": mount.bush.name}).strip()
        label = _("Bush, drive side") if is_drive else _("Bush, load side")
        yield Part(PartKind.BUSH, label, ", ".join([name, *bore]), side=mount.side)


def _has_a_wearing_element(coupling: Coupling) -> bool:
    """A bellows is one piece with its hubs, and greased steel teeth are cut into them."""
    range_ = coupling.range
    is_greased = range_.kind == "gear" and "yes" not in range_.features.get("maintenance_free", ())
    return range_.kind != "bellows" and not is_greased


def spare_part(coupling: Coupling, spacer: Spacer | None) -> Part | None:
    if not _has_a_wearing_element(coupling):
        return None
    type_ = spacer.name if spacer and not coupling.range.spacer_only else ""
    built_as = " ".join(filter(None, (coupling.range.name, coupling.size, type_)))
    names = {"element": part_name(coupling.element.name), "coupling": built_as}
    text, count = _("%(element)s for %(coupling)s") % names, (spacer.element_count if spacer else None) or 1
    return Part(PartKind.SPARE, _("Spare element"), text if count == 1 else f"{count} × {text}", count)


def _spacer(spacer: Spacer, figures: Figures) -> Part:
    length = f"{figures.number(spacer.length_mm)}{NO_BREAK_SPACE}mm"
    said = [_("type %(name)s, %(length)s between the shaft ends") % {"name": spacer.name, "length": length}]
    if spacer.made_to_length:
        said.append(_("made to order"))
    if spacer.horizontal_only:
        said.append(_("for horizontal shafts only"))
    return Part(PartKind.SPACER, _("Spacer"), ", ".join(said))


def _brake(brake: Brake, subject: ExplainedCoupling) -> Part:
    is_chosen = subject.duty.wanted.brake_diameter_mm
    brakes = [] if is_chosen else fitting_brakes(subject.outcome.assessor, subject.candidate)
    text = _("type %(name)s, one of %(sizes)s") if len(brakes) > 1 else _("type %(name)s, %(sizes)s")
    label = _("Brake drum") if brake.kind is BrakeKind.DRUM else _("Brake disc")
    sizes = brake_sizes(brakes or [brake], subject.figures)
    return Part(PartKind.BRAKE, label, text % {"name": brake.name, "sizes": sizes}, side=Side.LOAD)


def _atex(zone: int, verdict: Verdict | None) -> Part:
    text = (
        _("ATEX version for zone %(zone)s (%(category)s); the maker confirms marking and temperature class")
        if verdict is Verdict.PASS
        else _("ATEX version for zone %(zone)s (%(category)s), if the maker has one")
    )
    return Part(PartKind.ATEX, _("Explosive area"), text % {"zone": zone, "category": NEEDED_CATEGORY[zone]})


def order_parts(subject: ExplainedCoupling) -> list[Part]:
    assembly = subject.candidate.assembly
    coupling = assembly.coupling
    parts = [Part(PartKind.COUPLING, _("Coupling"), coupling_name(coupling))]
    if coupling.range.connection is Connection.FLYWHEEL:
        flywheel = subject.duty.drive.flywheel
        text = (
            _("flange %(name)s") % {"name": flywheel_name(flywheel)}
            if flywheel
            else _("flange to be specified")
        )
        parts.append(Part(PartKind.FLANGE, _("Drive side"), text, side=Side.DRIVE))
    parts += [part for mount in assembly.mounts for part in _side(mount, subject)]
    if assembly.spacer:
        parts.append(_spacer(assembly.spacer, subject.figures))
    if assembly.brake:
        parts.append(_brake(assembly.brake, subject))
    zone, verdict = subject.duty.ex_zone, subject.candidate.verdict("atex")
    if zone is not None and verdict is not Verdict.FAIL:
        parts.append(_atex(zone, verdict))
    return [*parts, spare] if (spare := spare_part(coupling, assembly.spacer)) else parts


def as_lines(parts: list[Part]) -> list[Line]:
    return [
        OrderLine(label=part.label, text=part.text, kind=part.kind.value, quantity=part.quantity)
        for part in parts
    ]


def in_one_line(parts: list[Part]) -> str:
    """Without the spare."""
    return "; ".join(part.text for part in parts if part.kind is not PartKind.SPARE)


def designation(subject: ExplainedCoupling) -> str:
    return in_one_line(order_parts(subject))
