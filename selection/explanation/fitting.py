"""The fitting sheet: the gap, the alignment as dial readings, the screws and the wear limit."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalogue.models.fitting import EVERY_TYPE, KEYED_HUBS, ScrewJoint
from couplingsite.quantities.figures import Figures
from couplingsite.quantities.units import Quantity
from selection.engine.duty import Side
from selection.engine.fit.assembly import Assembly
from selection.engine.fit.misalignment import permitted_misalignment
from selection.engine.kinds import Connection
from selection.engine.parts.coupling import Coupling
from selection.explanation.contents import Section, Table
from selection.explanation.explained_coupling import ExplainedCoupling, citation
from selection.explanation.fit.equations import misalignment_origin
from selection.rows.fitting import Alignment, FittingData, Screw
from selection.rows.snapshot import Snapshot


class Topic(NamedTuple):
    key: str
    table: Table
    """It has no rows where the maker publishes nothing."""
    note: str


def _topic(key: str, title: str, rows: list[list[str]], note: str = "", head: str = "") -> Topic:
    return Topic(key, Table(title=title, head=[head or _("Dimension"), _("Figure")], rows=rows), note)


@dataclass(frozen=True)
class FittingSheet:
    coupling: Coupling
    snapshot: Snapshot
    figures: Figures
    speed_rpm: float
    assembly: Assembly | None = None
    """Without one, the hubs are not known, and the screws of every kind of hub are listed."""

    @property
    def _data(self) -> FittingData:
        return self.snapshot.fitting.get((self.coupling.range.key, self.coupling.size)) or FittingData()

    @property
    def _printed(self) -> Alignment | None:
        """It is for the plain coupling: a spacer has limits of its own."""
        if self.assembly and self.assembly.spacer:
            return None
        return self._data.alignments.get(self.coupling.element.key) or self._data.alignments.get(None)

    def topics(self) -> list[Topic]:
        return [self._gap(), self._alignment(), self._screws(), self._wear()]

    def sources(self) -> list[str]:
        rows = [self._printed, *self._own_screws(), self._data.wear]
        return list(dict.fromkeys(citation(row.source) for row in rows if row))

    def _length(self, value: float | None, digits: int = 4) -> str:
        return _("not published") if value is None else self.figures.of(value, Quantity.LENGTH, digits)

    def _gap(self) -> Topic:
        rows = list(self._settings())
        return _topic(
            "gap",
            _("What to set"),
            rows,
            "" if rows else _("Its place on the shaft is in the maker’s instructions."),
        )

    def _settings(self) -> Iterator[list[str]]:
        coupling, assembly = self.coupling, self.assembly
        if coupling.range.connection is Connection.SHAFTS:
            if not (assembly and assembly.spacer):
                gap = self._length(assembly.gap_mm if assembly else coupling.gap_mm)
                if coupling.gap_mm is not None and coupling.gap_max_mm:
                    span = self.figures.span(coupling.gap_mm, coupling.gap_max_mm, Quantity.LENGTH, 4)
                    gap = _("%(gap)s (permitted: %(span)s)") % {"gap": gap, "span": span}
                yield [_("Gap to set between the hubs’ faces"), gap]
            if assembly and (assembly.spacer or assembly.shaft_gap_mm != assembly.gap_mm):
                yield [_("Gap to set between the shaft ends"), self._length(assembly.shaft_gap_mm)]
        if self._printed and self._printed.clearance_mm:
            yield [_("Clearance between the element and each hub"), self._length(self._printed.clearance_mm)]
        if assembly is None:
            return
        for mount in assembly.mounts:
            if mount.overhang_mm:
                label = (
                    _("The drive’s hub stands out beyond its shaft by")
                    if mount.side is Side.DRIVE
                    else _("The load’s hub stands out beyond its shaft by")
                )
                yield [label, self._length(mount.overhang_mm, 3)]
        yield [_("Overall length of the coupling"), self._length(assembly.length_mm)]

    def _gap_difference_mm(self, angle_deg: float | None) -> float | None:
        """Widest less narrowest gap: as printed, lowered with the angle at a higher speed; else D·tan."""
        printed, diameter = self._printed, self.coupling.outer_diameter_mm
        if printed and (then := permitted_misalignment(self.coupling, printed.speed_rpm)):
            if angle_deg is not None and then.angular_deg:
                return printed.gap_difference_mm * min(1.0, angle_deg / then.angular_deg)
            return printed.gap_difference_mm * min(1.0, printed.speed_rpm / self.speed_rpm)
        return None if angle_deg is None or not diameter else diameter * math.tan(math.radians(angle_deg))

    def _alignment(self) -> Topic:
        figures, at_speed = self.figures, {"speed": self.figures.speed(self.speed_rpm)}
        title = _("Permitted misalignment at %(speed)s") % at_speed
        limits = permitted_misalignment(self.coupling, self.speed_rpm)
        if limits is None:
            note = _("No permitted misalignment is published for %(speed)s. Ask the maker for it.")
            return _topic("alignment", title, [], note % at_speed)
        rows, angle, diameter = [], limits.angular_deg, self.coupling.outer_diameter_mm
        if limits.radial_mm is not None:
            rows.append([_("Dial on the rim, total over one turn"), self._length(2 * limits.radial_mm, 3)])
        if diameter and (difference := self._gap_difference_mm(angle)) is not None:
            label = _("Dial on the face at Ø %(diameter)s, or widest less narrowest gap")
            rows.append([label % {"diameter": self._length(diameter)}, self._length(difference, 3)])
        rows += [
            [_("Radial offset"), self._length(limits.radial_mm, 3)],
            [
                _("Angle between the shafts"),
                _("not published") if angle is None else f"{figures.number(angle, 3)}°",
            ],
            [_("Axial, wider than set"), self._length(limits.axial_out_mm, 3)],
            [_("Axial, narrower than set"), self._length(limits.axial_in_mm, 3)],
        ]
        note = _(
            "Radial offset and angle share one limit: half of one leaves half of the other. "
            "The limits hold in operation, with the machines warm, so align well within them."
        )
        origin = misalignment_origin(self.coupling, self.speed_rpm, figures)
        return _topic("alignment", title, rows, f"{note} {origin}")

    def _own_screws(self) -> list[Screw]:
        if (assembly := self.assembly) is None:
            return self._data.screws
        names = {EVERY_TYPE, assembly.variant.name if assembly.variant else ""}
        has_own_hubs = assembly.spacer and assembly.spacer.hub_length_mm
        for mount in () if has_own_hubs else assembly.mounts:
            names.add(mount.hub.part if mount.hub else "")
            if mount.has_parallel_key and not mount.bush:
                names.add(KEYED_HUBS)
        return [screw for screw in self._data.screws if names.intersection(screw.applies_to)]

    def _screw_row(self, screw: Screw) -> list[str]:
        figures = self.figures
        users = [_("keyed hubs") if name == KEYED_HUBS else name for name in screw.applies_to]
        place = capfirst(str(ScrewJoint(screw.joint).label))
        if users != [EVERY_TYPE]:
            place = ", ".join([place, *users])
        size = f"{screw.count} × {screw.thread}" if screw.count and screw.thread else screw.thread
        label = ": ".join(filter(None, (place, ", ".join(filter(None, (size, screw.grade))))))
        remark = (figures.language == "de" and screw.remark_de) or screw.remark_en
        torque = figures.of(screw.torque_nm, Quantity.TORQUE, 3) if screw.torque_nm else _("not published")
        return [f"{label}. {remark}" if remark else label, torque]

    def _screws(self) -> Topic:
        rows = [self._screw_row(screw) for screw in self._own_screws()]
        note = (
            _("Any other screws, and the order of work, are in the maker’s instructions.")
            if rows
            else _("Screw torques and the order of work are in the maker’s instructions.")
        )
        return _topic("screws", _("Tightening torques"), rows, note, _("Screws"))

    def _wear(self) -> Topic:
        wear, title = self._data.wear, _("Wear limit")
        if wear is None:
            return _topic("wear", title, [], _("We have no wear limit for this coupling. Ask the maker."))
        rows = [[_("Change the element once the backlash exceeds"), self._length(wear.wear_max_mm, 3)]]
        if wear.backlash_max_mm:
            rows = [
                [
                    _("Change the element once the backlash at one hub exceeds"),
                    self._length(wear.backlash_max_mm, 3),
                ],
                [_("The teeth are then worn by"), self._length(wear.wear_max_mm, 3)],
            ]
        return _topic("wear", title, rows)


def fitting_section(subject: ExplainedCoupling) -> Section:
    candidate, speed = subject.candidate, subject.duty.drive.highest_speed
    sheet = FittingSheet(
        candidate.coupling, subject.outcome.snapshot, subject.figures, speed, candidate.assembly
    )
    topics, sources = sheet.topics(), sheet.sources()
    cited = [_("Sources: %(names)s.") % {"names": "; ".join(sources)}] if sources else []
    return Section(
        key="fitting",
        title=_("Fitting sheet"),
        paragraphs=[topic.note for topic in topics if topic.note] + cited,
        figures=[],
        tables=[topic.table for topic in topics if topic.table["rows"]],
    )
