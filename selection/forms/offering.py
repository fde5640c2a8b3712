"""Which inputs the sizing page puts forward: what a machine makes likely, and what only experts need."""

from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext_lazy as _

from selection.forms.couplings import SHEET
from selection.forms.reading import Inputs
from selection.forms.steps import FIELDS, FIELDS_AND_CELLS, FIRST_SCREEN
from selection.forms.vibration import CHAINS, ORDERS
from selection.rows.snapshot import Snapshot

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


class Situation(NamedTuple):
    """Something that changes the kind of coupling, asked for under "Does any of this apply?"."""

    label: "StrOrPromise"
    likely_for: set[str]
    """A machine's key, or a word in it or in the kind that it behaves as."""
    details: tuple[str, ...] = ()
    """The fields that follow once it applies."""


SITUATIONS = {
    "spacer": Situation(_("Spacer"), {"pump", "compressor"}, ("shaft_gap_mm",)),
    "brake": Situation(_("Brake"), {"hoist", "conveyor", "winder"}, ("brake_diameter_mm", "brake_torque_nm")),
    "vertical": Situation(_("Vertical"), {"pump", "mixer", "tower", "clarifier"}),
    "reversing": Situation(
        _("Reversing"), {"hoist", "conveyor", "mixer", "rolling", "ball-screw", "laundry"}
    ),
    "ex_zone": Situation(_("Explosive area"), {"pump", "compressor", "blower", "fan", "mixer", "elevator"}),
}
SITUATION_DETAILS = tuple(name for each in SITUATIONS.values() for name in each.details)
_OF_AN_ENGINE = ("connection", "flywheel", "cylinders")
_OF_A_GENERATOR = ("rating_kva", "subtransient_reactance")
ASKED_FIRST = (*FIRST_SCREEN[:2], *_OF_AN_ENGINE, *FIRST_SCREEN[2:5], *_OF_A_GENERATOR, *FIRST_SCREEN[5:])
"""The first screen, with what an engine or a generator adds to it."""
ABOVE_THE_STEPS = frozenset({*ASKED_FIRST, *SITUATIONS, *SITUATION_DETAILS})

EXPERT = "expert"
"""The switch's name in the form, and that of the cookie which remembers it."""
EXPERT_TABLES = frozenset(table.name for table in CHAINS.values())
EXPERT_FIELDS = frozenset(
    {
        *("firing_order", "bore_mm", "stroke_mm", "reciprocating_mass_kg", "misfire", "estimated"),
        *("minimum_load_percent", "stiffness_tolerance_percent", "hub_yield_strength_mpa", "atex"),
        *(name for name in FIELDS if name.startswith("study_")),
        *(name for name, cell in ORDERS.cells.items() if cell.more),
        *(name for name, cell in FIELDS_AND_CELLS.items() if cell.row and cell.row[0] in EXPERT_TABLES),
    }
)


def offered_situations(inputs: Inputs, snapshot: Snapshot) -> list[str]:
    """The fields of those that are likely for the machine, or in use. The others stay in their steps."""
    machine = snapshot.catalogue.machines.get(str(inputs.value("load_kind")))
    words = {machine.key, *f"{machine.key}-{machine.behaves_as}".split("-")} if machine else set()
    if machine and machine.lifts_load:
        words.add("hoist")
    offered = []
    for name, situation in SITUATIONS.items():
        if any(each in inputs.entries or each in inputs.errors for each in (name, *situation.details)):
            offered += [name, *situation.details]
        elif words & situation.likely_for and name not in inputs.hidden:
            offered.append(name)
    return offered


def uses_expert_inputs(inputs: Inputs) -> bool:
    typed = (name for name, entry in inputs.entries.items() if not entry.mark)
    return inputs.value("use") == SHEET or not EXPERT_FIELDS.isdisjoint(typed)
