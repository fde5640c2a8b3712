"""What a list's column can hold: an input of the sizing page, or one of the things that only lists have."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext_lazy as _

from couplingsite.quantities.units import Quantity
from couplingsite.spreadsheets.sheets import Cell, as_shown, spellings
from couplingsite.tables.vocabulary import Meaning
from selection.forms.field import Kind
from selection.forms.steps import FIELDS, FIELDS_AND_CELLS
from selection.motor_lists import wording

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

TAG, ITEM, QUANTITY, FRAME = "tag", "item_number", "quantity", "frame"
MACHINE, DESCRIPTION = "load_kind", "machine_details"
STARTER, MOUNTING, EX_ZONE, SPACER = "starter", "mounting", "ex_zone", "spacer_length_mm"
BRAKE, BRAKE_TORQUE = "brake", "brake_torque_nm"
GEARBOX, GEAR_RATIO = "gearbox", "output_ratio"
OUTPUT_SPEED, OUTPUT_TORQUE, OUTPUT_SHAFT = OUTPUT = "output_speed_rpm", "output_torque_nm", "output_shaft_mm"

RATING, REACTANCE = "rating_kva", "subtransient_reactance"
POWERS = {"power_kw", "drive_torque_nm", OUTPUT_TORQUE, "motor", RATING}
SPEEDS = {"speed_rpm", "speed_max_rpm", OUTPUT_SPEED, "poles", "motor"}
NAMING = (TAG, "motor")  # under such a heading may stand the rows' names
# These inputs are read as the list's own columns are, which say more than yes or no.
READ_AS = {"nema_frame": FRAME, "atex": EX_ZONE, "spacer": SPACER, "vertical": MOUNTING}


class ListColumn(NamedTuple):
    label: StrOrPromise
    examples: str = ""
    quantity: Quantity | None = None
    understands: Callable[[str], object] | None = None
    """Gives None for a cell that does not belong in it."""


LIST_COLUMNS = {
    TAG: ListColumn(_("Your name for the drive")),
    ITEM: ListColumn(_("Item number")),
    QUANTITY: ListColumn(_("Quantity"), "2, 2 pcs, 1+1", understands=wording.pieces),
    DESCRIPTION: ListColumn(_("More about the machine")),
    FRAME: ListColumn(_("The motor’s frame, for its shaft"), "160L, 254T, …"),
    STARTER: ListColumn(_("Starter"), "DOL, Y/D, VFD", understands=wording.names_an_inverter),
    MOUNTING: ListColumn(_("Mounting"), "B3, V1, vertical", understands=wording.is_vertical),
    EX_ZONE: ListColumn(_("Explosive area"), "Zone 1, Ex d IIB T4, no", understands=wording.is_explosive),
    SPACER: ListColumn(_("Spacer length"), "140, yes", Quantity.LENGTH, wording.wants_a_spacer),
    BRAKE: ListColumn(_("Brake"), "yes, drum 200, 150 Nm"),
    BRAKE_TORQUE: ListColumn(_("Braking torque"), quantity=Quantity.TORQUE),
    GEARBOX: ListColumn(_("Gearbox"), "yes, R57"),
    GEAR_RATIO: ListColumn(_("Gearbox’s ratio"), quantity=Quantity.NUMBER),
    OUTPUT_SPEED: ListColumn(_("Gearbox’s output speed"), quantity=Quantity.SPEED),
    OUTPUT_TORQUE: ListColumn(_("Gearbox’s output torque"), quantity=Quantity.TORQUE),
    OUTPUT_SHAFT: ListColumn(_("Gearbox’s output shaft"), quantity=Quantity.LENGTH),
}
PAGE_INPUTS = {name: field for name, field in FIELDS_AND_CELLS.items() if name not in LIST_COLUMNS}
"""Those whose columns are read as the page reads its fields."""
# A list may have several of each: a zone and a marking, or a starter and an inverter.
REPEATING = (DESCRIPTION, STARTER, EX_ZONE, BRAKE, GEARBOX)
# Their cells go into the note of the row's position as they are.
NOTED = (ITEM, MACHINE, DESCRIPTION, STARTER, MOUNTING, EX_ZONE, BRAKE, GEARBOX)

# Symbols and set phrases, which cannot be taken word by word. For the tag, the first one counts.
USUAL = {
    TAG: "tag, tag no, tag nr, tag number, tag nummer, kennzeichen, akz, kks, bmk, repère, equipment no, "
    "equipment, aggregat, item, item no, position, pos, pos nr, id, motor no, motor nr, bezeichnung, "
    "benennung, name, description, beschreibung, designation, nr, no, nummer, lfd nr, sl no, s no, sr no, "
    "antrieb",
    "power_kw": "output, rated output, motor output, rating, motor rating, p, pn, p2",
    "speed_rpm": "n, nn, n1, 1min, min1, umin",
    OUTPUT_SPEED: "n2, nab",
    OUTPUT_TORQUE: "m2, t2, mab",
    "temperature_c": "ambient, umgebung, operating temperature, betriebstemperatur, c, f",
    "drive_shaft_mm": "d1",
    "load_shaft_mm": "d2",
    "drive_torque_nm": "mn, tn",
    "drive_inertia_kgm2": "j motor, j mot, ja",
    "load_inertia_kgm2": "j load, j last, jl, fremdträgheitsmoment",
    "peak_torque_ratio": "ma/mn, ta/tn, ts/tn, tl/tn, tst/tn, cd/cn, cp/cn",
    "starts_per_hour": "anlaufhäufigkeit, schalthäufigkeit",
    MACHINE: "machine, driven machine, arbeitsmaschine, maschine",
    "drive_kind": "driver",
    "reversing": "reversible, reversing duty, bidirectional, reversierend, reversierbar, reversieren",
    RATING: "generator kva, alternator kva, genset kva, generator rating, alternator rating",
    REACTANCE: "xd subtransient, subtransient, xdpp",
    "shaft_gap_mm": "dbse, distance between shaft ends, wellenabstand",
}
# In a motor list these labels mean something else: a gearbox after the coupling, or the motor's own figures.
NOT_BY_LABEL = re.compile(r"drive_speed_ratio|.*_cylinder.*|kind|sheet_.*|max_.*")
# As headings these are mostly about the motor, whatever the page means by them.
MOSTLY_THE_MOTOR_S = ("maker", "kind", "range", "connection", "use", "motor", "coupling")
HARMLESS = (TAG, ITEM, DESCRIPTION, STARTER, MOUNTING, "frequency_hz", "poles", *MOSTLY_THE_MOTOR_S)
"""Left unused, these change no size."""


def _spellings() -> dict[str, list[str]]:
    """A label that several fields share, such as "Inertia", means none of them."""
    labelled = defaultdict(set)
    for name, field in FIELDS.items():
        stem = name.rpartition("_")[0] if field.quantity is not Quantity.NUMBER else name
        for text in spellings(stem or name, name if NOT_BY_LABEL.fullmatch(name) else field.label):
            labelled[text].add(name)
    found = defaultdict(list, {name: texts.split(", ") for name, texts in USUAL.items()})
    for text, names in labelled.items():
        if len(names) == 1:
            found[min(names)].append(text)
    return found


def _fits(name: str) -> Callable[[Cell], bool] | None:
    if name.endswith("_shaft_mm"):
        return lambda cell: wording.may_be_a_shaft(as_shown(cell))
    own = LIST_COLUMNS.get(READ_AS.get(name, name))
    understands = own.understands if own else None
    return (lambda cell: understands(as_shown(cell)) is not None) if understands else None


def meanings() -> Iterator[Meaning]:
    spelt = _spellings()
    for name, own in LIST_COLUMNS.items():
        yield Meaning(
            name,
            own.quantity,
            spellings=spelt[name],
            fits=_fits(name),
            matters=name not in HARMLESS,
            is_label=name == TAG,
            repeats=name in REPEATING,
        )
    for name, field in PAGE_INPUTS.items():
        yield Meaning(
            name,
            field.quantity if field.kind is Kind.NUMBER else None,
            field.fixed_unit if field.fixed_unit and field.quantity is not Quantity.NUMBER else None,
            spellings=spelt[name],
            fits=_fits(name),
            in_percent_too=field.in_percent_too,
            matters=name not in HARMLESS,
            adds_up=name == "power_kw",
        )
