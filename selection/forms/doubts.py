"""What a list's row leaves in doubt. It travels in the address, as ``doubts=frame:560|machine:Tippler``.

So it reaches the page, a saved selection and an offer. It goes when the missing input is entered, or when
someone says that it is settled.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from enum import IntEnum, StrEnum
from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext_lazy as _

from couplingsite.quantities.numbers import quoted
from selection.forms.field import Entry

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

DOUBTS = "doubts"
LONGEST_DETAIL = 160
SLOWEST_MOTOR_RPM = 450

Values = Mapping[str, object]
"""What was entered, by the field's name."""


class Weight(IntEnum):
    REMARK = 0
    NEEDS_A_LOOK = 1
    KEEPS_OPEN = 2


class Topic(StrEnum):
    """Stored links hold these values."""

    CONTRADICTION = "contradiction"
    POLES = "poles"
    TORQUE = "torque"
    COLUMN = "column"
    UNIT = "unit"
    CELL = "cell"
    WHICH_MACHINE = "which-machine"
    BEHIND_THE_GEARBOX = "behind-the-gearbox"
    FRAME = "frame"
    GEARBOX = "gearbox"
    BRAKE = "brake"
    MACHINE = "machine"
    SHAFT = "shaft"
    OUTPUT_SHAFT = "output-shaft"
    QUANTITY = "quantity"
    EXPLOSIVE_AREA = "ex"
    SHAFT_OF_FRAME = "shaft-of-frame"
    UNUSED = "unused"
    CHECKED = "checked"


def _once_entered(*names: str) -> Callable[[Values], bool]:
    return lambda values: any(name in values for name in names)


_has_shaft = _once_entered("drive_shaft_mm", "nema_frame", "drive_spline", "drive_taper")


def _is_on_the_output(values: Values) -> bool:
    speed = values.get("speed_rpm")
    return "drive_speed_ratio" in values or (isinstance(speed, float) and speed < SLOWEST_MOTOR_RPM)


class Rule(NamedTuple):
    weight: Weight
    message: StrOrPromise
    field: str = ""
    """Where the page takes what is missing."""
    is_settled: Callable[[Values], bool] = _once_entered()


RULES = {
    Topic.CONTRADICTION: Rule(Weight.KEEPS_OPEN, _("These figures contradict each other: %(text)s.")),
    Topic.POLES: Rule(
        Weight.KEEPS_OPEN, _("The poles and the speed contradict each other: %(text)s. The speed was used.")
    ),
    Topic.TORQUE: Rule(
        Weight.KEEPS_OPEN, _("The torque contradicts what power and speed give: %(text)s. Check its unit.")
    ),
    Topic.COLUMN: Rule(
        Weight.KEEPS_OPEN,
        _("Not used, though it could change the size: %(text)s. Enter it, or confirm that it is not needed."),
    ),
    Topic.UNIT: Rule(
        Weight.KEEPS_OPEN, _("The list’s title names another unit than was used for: %(text)s.")
    ),
    Topic.CELL: Rule(Weight.KEEPS_OPEN, _("Not understood, though it could change the coupling: %(text)s.")),
    Topic.WHICH_MACHINE: Rule(
        Weight.KEEPS_OPEN,
        _("“%(text)s” fits machines that are rated differently. Which is it?"),
        "load_kind",
        _once_entered("load_kind"),
    ),
    Topic.BEHIND_THE_GEARBOX: Rule(
        Weight.KEEPS_OPEN,
        _("What does the gearbox drive? Enter that machine."),
        "load_kind",
        _once_entered("load_kind"),
    ),
    Topic.FRAME: Rule(
        Weight.KEEPS_OPEN,
        _("The shaft of frame “%(text)s” is not known. Enter its diameter."),
        "drive_shaft_mm",
        _has_shaft,
    ),
    Topic.GEARBOX: Rule(
        Weight.KEEPS_OPEN,
        _(
            "There is a gearbox (%(text)s), so this size, which is for the motor’s speed, may be far too "
            "small. "
            "Enter the speed and the shaft of the gearbox’s output."
        ),
        "speed_rpm",
        _is_on_the_output,
    ),
    Topic.BRAKE: Rule(
        Weight.KEEPS_OPEN,
        _("There is a brake (%(text)s). Enter its torque at the coupling, and any drum or disc."),
        "brake_torque_nm",
        _once_entered("brake_torque_nm"),
    ),
    Topic.MACHINE: Rule(
        Weight.NEEDS_A_LOOK,
        _("The machine “%(text)s” is not known, so the row is sized for an unnamed one."),
        "load_kind",
        _once_entered("load_kind"),
    ),
    Topic.SHAFT: Rule(
        Weight.NEEDS_A_LOOK,
        _("The shaft of frame “%(text)s” is not known. Enter its diameter."),
        "drive_shaft_mm",
        _has_shaft,
    ),
    Topic.OUTPUT_SHAFT: Rule(
        Weight.NEEDS_A_LOOK,
        _("The shaft of the gearbox’s output is not known. Enter its diameter."),
        "drive_shaft_mm",
        _has_shaft,
    ),
    Topic.QUANTITY: Rule(
        Weight.NEEDS_A_LOOK, _("The quantity “%(text)s” is not understood, and counts as 1.")
    ),
    Topic.EXPLOSIVE_AREA: Rule(
        Weight.REMARK,
        _(
            "For an explosive area (%(text)s): order the ATEX version, and have the maker confirm its "
            "marking."
        ),
    ),
    Topic.SHAFT_OF_FRAME: Rule(
        Weight.REMARK, _("The drive’s shaft is that of a standard frame %(text)s, and is to be confirmed.")
    ),
    Topic.UNUSED: Rule(Weight.REMARK, _("Sized without: %(text)s.")),
    Topic.CHECKED: Rule(Weight.REMARK, _("From the list, and confirmed as no obstacle: %(text)s.")),
}


class Doubt(NamedTuple):
    topic: Topic
    detail: str = ""
    """The list's own words, which are the same in every language."""

    @property
    def weight(self) -> Weight:
        return RULES[self.topic].weight

    @property
    def field(self) -> str:
        return RULES[self.topic].field

    @property
    def message(self) -> str:
        return RULES[self.topic].message % {"text": self.detail}


def _merged(doubts: Iterable[Doubt]) -> tuple[Doubt, ...]:
    """One for each topic, the gravest first. That bounds an address without dropping a topic."""
    details: dict[Topic, dict[str, None]] = {}
    for topic, detail in doubts:
        details.setdefault(topic, {})[detail.replace("|", "/")] = None
    topics = sorted(details, key=list(Topic).index)
    return tuple(Doubt(topic, quoted("; ".join(details[topic]), LONGEST_DETAIL)) for topic in topics)


def write_doubts(doubts: Iterable[Doubt]) -> str:
    return "|".join(f"{topic}:{detail}" for topic, detail in _merged(doubts))


def read_doubts(text: str, entries: Mapping[str, Entry]) -> tuple[Doubt, ...]:
    """Those that the entries do not settle."""
    values = {name: entry.value for name, entry in entries.items() if not entry.mark and entry.value}
    parts = (part.partition(":") for part in text.split("|", 4 * len(Topic)))
    doubts = (Doubt(Topic(topic), detail) for topic, _colon, detail in parts if topic in RULES)
    return _merged(doubt for doubt in doubts if not RULES[doubt.topic].is_settled(values))


def as_checked(doubt: Doubt, doubts: Iterable[Doubt]) -> str:
    """The parameter once someone has settled this one. What the list said stays on record."""
    return write_doubts([*(each for each in doubts if each != doubt), Doubt(Topic.CHECKED, doubt.detail)])


def gravest(doubts: Iterable[Doubt]) -> Weight:
    return max((doubt.weight for doubt in doubts), default=Weight.REMARK)
