"""From flat texts, as the form, a link or a motor list gives them, to a validated duty."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal
from urllib.parse import parse_qsl, urlencode

from django.utils.translation import gettext as _
from pydantic import ValidationError

from couplingsite.quantities.figures import Figures, Units, decimal_mark
from couplingsite.quantities.numbers import DecimalMark
from selection.engine.duty import CouplingChoice, Duty, DutyWithCoupling, Side
from selection.engine.geometry import shaft_stress
from selection.engine.kinds import PISTON_LOADS, LoadKind
from selection.engine.verdict.lookup import validate_names
from selection.engine.verdict.typical import completed
from selection.forms.couplings import CHECK, SHEET, name_off_offer
from selection.forms.doubts import DOUBTS, Doubt, read_doubts, write_doubts
from selection.forms.entries import EntryError, out_of_bounds, plain_text, read_entry
from selection.forms.field import Entry, Field, Kind, Mark
from selection.forms.generating_sets import (
    NOT_A_GENERATOR,
    POWER,
    RATING,
    TWO_RATINGS,
    assume_engine_and_flywheel,
    assume_generator,
    is_in_kva,
)
from selection.forms.machines import ENGINE
from selection.forms.presets import fill_in, show_typical_values
from selection.forms.refusals import field_errors
from selection.forms.steps import FIELDS, FIELDS_AND_CELLS, POSITION, TABLES
from selection.forms.to_duty import BodyBuilder
from selection.forms.vibration import CHAINS, ORDERS
from selection.rows.snapshot import Snapshot

CARRIED = ("show", "compare", "all", "drafts", "revises", "list_row")
"""Parameters that stay in the address but are no inputs."""
UNBEARABLE_STRESS_MPA = 500
ROW_NAME = re.compile(rf"({'|'.join(TABLES)})_[0-9]+")
CONDITIONAL = tuple(each for each in FIELDS.values() if each.when)
SINGLE_INERTIA = {
    side: [name for name in FIELDS if re.match(rf"{side}_(inertia|gd2|wk2|cylinder|speed_ratio)", name)]
    for side in Side
}


@dataclass
class Inputs:
    figures: Figures
    """The language and the units to show."""
    typed_in: Units
    texts: dict[str, str]
    """What the user typed, by field name."""
    carried: dict[str, str]
    entries: dict[str, Entry] = field(default_factory=dict)
    rows: dict[str, list[int]] = field(default_factory=dict)
    """The numbers of each table's rows that hold something."""
    hidden: set[str] = field(default_factory=set)
    errors: dict[str, str] = field(default_factory=dict)
    missing: dict[str, str] = field(default_factory=dict)
    """What must still be entered before there is any answer."""
    duty: Duty | None = None
    """Completed with typical values. None while there are problems."""
    behaves_as: str = ""
    """The kind of load that the rules see in the named machine."""
    choice: CouplingChoice | None = None
    """The coupling to check; without one, a coupling is selected."""
    doubts: tuple[Doubt, ...] = ()
    """What a list's row left in doubt, as far as the entries do not settle it."""
    off_offer: list[str] = field(default_factory=list)
    """The names of wishes that nothing on offer meets. Their entries stay, without a value."""

    def value(self, name: str) -> float | str | bool | None:
        entry = self.entries.get(name)
        return entry.value if entry else FIELDS_AND_CELLS[name].unchosen or None

    def mark(self, name: str) -> Mark:
        return self.entries[name].mark if name in self.entries else Mark.TYPED

    @property
    def problems(self) -> dict[str, str]:
        """Why there is no duty, by field name."""
        return self.errors | self.missing

    @cached_property
    def parameters(self) -> dict[str, str]:
        """What the user entered, as a link writes it. Presets are left out, since they follow from it."""
        typed = sorted(
            (entry for entry in self.entries.values() if not entry.mark),
            key=lambda entry: POSITION[entry.field.name],
        )
        units = {"units": self.figures.units.value} if self.figures.units is not Units.SI else {}
        doubts = {DOUBTS: write_doubts(self.doubts)} if self.doubts else {}
        return {entry.field.name: entry.text for entry in typed} | units | doubts | self.carried

    @cached_property
    def query(self) -> str:
        """The query string that reproduces the page, in either language."""
        return _query(self.parameters)

    @property
    def plain_query(self) -> str:
        """The same without the user's spelling of figures, so that equal inputs give equal links."""
        typed = {name: plain_text(entry) for name, entry in self.entries.items() if not entry.mark}
        return _query(self.parameters | typed)


def _query(parameters: Mapping[str, str]) -> str:
    return urlencode(parameters, safe="/,", errors="replace")


def _units(text: str | None, default: Units) -> Units:
    return Units(text) if text in ("si", "us") else default


def _texts(parameters: Mapping[str, str]) -> tuple[dict[str, str], set[str]]:
    """The fields' texts, and the names of those that are written as in a link.

    The form tells in `shown` what the page itself put into fields: a preset, or a rounded conversion.
    While such a text is untouched, what counts is the link's text `behind` it, or none.
    """
    shown, behind = (dict(parse_qsl(parameters.get(name, ""))) for name in ("shown", "behind"))
    texts, restored = {}, set()
    for name, text in parameters.items():
        if name in FIELDS_AND_CELLS and (text := text.strip()):
            if shown.get(name) == text:
                text = behind.get(name, "")
                restored.add(name)
            if text:
                texts[name] = text
    return texts, restored


def _applies(known: Field, inputs: Inputs) -> bool:
    if known.when is None:
        return True
    name, allowed = known.when
    controller = FIELDS[name]
    if name in inputs.errors:
        return True
    value = inputs.behaves_as if name == "load_kind" else inputs.value(name)
    return ((value or "") if _applies(controller, inputs) else controller.unchosen) in allowed


def _imply_choices(inputs: Inputs) -> None:
    """A link that names a flywheel means an engine with a flywheel connection, unless it says otherwise."""
    waiting = [entry.field for entry in inputs.entries.values() if entry.value != entry.field.unchosen]
    while waiting:
        when = waiting.pop().when
        if when and when[0] not in inputs.texts and FIELDS[when[0]].unchosen not in when[1]:
            name, (value, *others) = when
            if not (name in inputs.entries and (others or inputs.entries[name].mark)):
                inputs.entries[name] = Entry(FIELDS[name], value, value)
                waiting.append(FIELDS[name])


def _move_to_the_rating(inputs: Inputs) -> None:
    """From the power's field, where it was typed in kVA. A refused one stays there."""
    entries, typed = inputs.entries, inputs.entries[POWER]
    if POWER not in inputs.errors and inputs.behaves_as != LoadKind.GENERATOR:
        inputs.errors[POWER] = str(NOT_A_GENERATOR)
    elif entries.get(RATING, typed).value != typed.value:
        inputs.errors.setdefault(POWER, str(TWO_RATINGS))
    if POWER in inputs.errors:
        entries[POWER] = Entry(FIELDS[POWER], inputs.texts[POWER], None)
    else:
        entries[RATING], inputs.texts[RATING] = entries.pop(POWER), inputs.texts.pop(POWER)


def _hide_what_does_not_apply(inputs: Inputs, from_form: bool) -> None:
    inputs.hidden = {each.name for each in CONDITIONAL if not _applies(each, inputs)}
    for side, table in CHAINS.items():
        if inputs.rows[table.name]:
            inputs.hidden.update(SINGLE_INERTIA[side])
    for name in inputs.hidden & inputs.entries.keys():
        entry = inputs.entries[name]
        if from_form or entry.value == entry.field.unchosen or entry.value is False:
            del inputs.entries[name]
            inputs.errors.pop(name, None)
        else:
            # Only the form hides fields. A link's input is never dropped in silence.
            inputs.hidden.remove(name)
            inputs.errors[name] = _("This does not go with the other inputs. Clear it, or change them.")


def pulsing_side(inputs: Inputs) -> Side:
    """The side that an excitation is on unless it says otherwise."""
    is_engine = inputs.value(ENGINE[0]) in ENGINE[1]
    return Side.LOAD if not is_engine and inputs.behaves_as in PISTON_LOADS else Side.DRIVE


def side_of_a_new_order(inputs: Inputs) -> Side:
    """The side that a new excitation starts on: the drive's for an engine, otherwise the load's."""
    return Side.DRIVE if inputs.value(ENGINE[0]) in ENGINE[1] else Side.LOAD


def _find_rows(inputs: Inputs, parameters: Mapping[str, str]) -> None:
    numbers: dict[str, set[int]] = {name: set() for name in TABLES}
    for entry in inputs.entries.values():
        if entry.field.row and entry.field.kind is not Kind.CHOICE:
            numbers[entry.field.row[0]].add(entry.field.row[1])
    inputs.rows = {name: sorted(found) for name, found in numbers.items()}
    for table in CHAINS.values():
        # Excitations count the masses by position, so an empty row between two is a missing mass.
        inputs.rows[table.name] = list(range(1, max(numbers[table.name], default=0) + 1))
    for name, entry in list(inputs.entries.items()):
        if entry.field.row and entry.field.row[1] not in numbers[entry.field.row[0]]:
            del inputs.entries[name]  # the side of an empty row
    for number in inputs.rows[ORDERS.name]:
        name, side = ORDERS.cell_name(number, "_side"), pulsing_side(inputs).value
        inputs.entries.setdefault(name, Entry(ORDERS.cells[name], side, side))
    for table in TABLES.values():
        if parameters.get(table.paste_name, "").strip():
            inputs.errors[table.paste_name] = _(
                "These rows do not count yet. Take them over, or clear the box."
            )
    for name in parameters.keys() - FIELDS_AND_CELLS.keys():
        if (match := ROW_NAME.match(name)) and parameters[name].strip():
            table = TABLES[match[1]]
            inputs.errors[table.paste_name] = _(
                "The table has no cell “%(name)s”. It takes up to %(limit)s rows."
            ) % {"name": name[:60], "limit": table.limit}


def _check_bounds(inputs: Inputs) -> None:
    for name, entry in inputs.entries.items():
        bounds, value = entry.field.bounds, entry.value
        if bounds and isinstance(value, float) and not bounds[0] <= value <= bounds[1]:
            is_lower = value < bounds[0]
            inputs.errors[name] = out_of_bounds(entry.field, bounds[not is_lower], is_lower, inputs.figures)


def _note_what_is_missing(inputs: Inputs) -> None:
    entries, use = inputs.entries, inputs.value("use")
    if not entries.keys() & {POWER, "drive_torque_nm", RATING}:
        inputs.missing["power_kw"] = _("Enter the drive’s power.")
    if "speed_rpm" not in entries and "poles" not in entries:
        inputs.missing["speed_rpm"] = _("Enter the drive’s speed.")
    if use == CHECK and "coupling" not in entries:
        inputs.missing["coupling"] = _("Choose the coupling to check.")
    if use == SHEET and "sheet_basis" not in entries:
        inputs.missing["sheet_basis"] = _("Choose whose method and factors the data sheet is checked with.")
    if use == SHEET and "sheet_t_kn_nm" not in entries:
        inputs.missing["sheet_t_kn_nm"] = _("Enter the data sheet’s rated torque.")


def _overstressed_shafts(duty: Duty, figures: Figures) -> dict[str, str]:
    """Errors for shafts far too thin for the torque, which were most likely meant in inches."""
    torque, found = duty.load.torque_nm or duty.drive.rated_torque, {}
    for side in Side:
        machine = duty.machine(side)
        if machine.shaft_mm and shaft_stress(torque, machine.shaft_mm) > UNBEARABLE_STRESS_MPA:
            values = {"torque": figures.torque(torque), "shaft": figures.length(machine.shaft_mm)}
            found[f"{side}_shaft_mm"] = (
                _("No shaft of %(shaft)s can carry %(torque)s. Check the diameter, the power and the speed.")
                if machine.inch_shaft
                else _("No shaft of %(shaft)s can carry %(torque)s. Did you mean inches? Then add “in”.")
            ) % values
    return found


def _validate(inputs: Inputs, snapshot: Snapshot) -> None:
    readable = {name: entry for name, entry in inputs.entries.items() if name not in inputs.errors}
    builder = BodyBuilder(readable, inputs.rows, snapshot)
    builder.build()
    is_incomplete, refused = bool(inputs.problems or builder.errors), {}
    try:
        duty = (DutyWithCoupling if "coupling" in builder.body else Duty).model_validate(builder.body)
        validate_names(duty, snapshot.catalogue)
        duty = completed(duty, snapshot.catalogue)
        refused = _overstressed_shafts(duty, inputs.figures)
    except ValidationError as error:
        # While a field is unreadable or empty, only faults of single values are certain.
        refused = field_errors(error, builder.names, inputs.figures, only_bounds=is_incomplete)
    inputs.errors = refused | builder.errors | inputs.errors
    if not inputs.problems and not is_incomplete:
        inputs.duty = duty
        show_typical_values(inputs.entries, inputs.hidden, duty)
        inputs.choice = duty.coupling if isinstance(duty, DutyWithCoupling) else None


def read_inputs(
    parameters: Mapping[str, str],
    snapshot: Snapshot,
    mark: DecimalMark | Literal["language"] | None = "language",
) -> Inputs:
    """Read and validate the fields among these parameters, passing over unknown names.

    `mark` is the decimal mark that decides what `1.485` means. With None such a figure is refused.
    """
    from_form = "typed_in" in parameters
    typed_in = _units(parameters.get("typed_in"), Units.SI)
    texts, restored = _texts(parameters)
    carried = {name: text[:400] for name in CARRIED if (text := parameters.get(name))}
    inputs = Inputs(Figures.active(_units(parameters.get("units"), typed_in)), typed_in, texts, carried)
    as_typed, as_linked = (Figures(units, inputs.figures.language) for units in (typed_in, Units.SI))
    decides = decimal_mark() if mark == "language" else mark
    for name, text in texts.items():
        known = FIELDS_AND_CELLS[RATING if name == POWER and is_in_kva(text) else name]
        try:
            entry = read_entry(known, text, snapshot, as_linked if name in restored else as_typed, decides)
            entry.needs_echo = entry.needs_echo and name not in restored
        except EntryError as error:
            entry = Entry(known, text, None)
            if withdrawn := name_off_offer(name, text, snapshot):
                inputs.off_offer.append(withdrawn)
            else:
                inputs.errors[name] = str(error)
        if entry.value is not False and not (entry.value == known.default and from_form):
            inputs.entries[name] = entry
    has_kva_as_power = is_in_kva(texts.get(POWER, ""))
    if has_kva_as_power:
        assume_generator(inputs.entries)
    if not from_form:
        _imply_choices(inputs)
    machine = snapshot.catalogue.machines.get(kind := str(inputs.value("load_kind") or ""))
    inputs.behaves_as = machine.behaves_as if machine else kind
    if has_kva_as_power:
        _move_to_the_rating(inputs)
    if inputs.behaves_as == LoadKind.GENERATOR:
        assume_engine_and_flywheel(inputs.entries, snapshot)
    _find_rows(inputs, parameters)
    _hide_what_does_not_apply(inputs, from_form)
    fill_in(inputs.entries, inputs.hidden, snapshot)
    if doubts := parameters.get(DOUBTS):
        inputs.doubts = read_doubts(doubts, inputs.entries)
    _check_bounds(inputs)
    _note_what_is_missing(inputs)
    _validate(inputs, snapshot)
    if has_kva_as_power and inputs.mark(POWER):
        inputs.entries[POWER].needs_echo = True
    return inputs
