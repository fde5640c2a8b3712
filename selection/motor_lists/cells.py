"""From the cells of a row to what someone would type into the sizing page."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import Figures, language
from couplingsite.quantities.numbers import DecimalMark, NumberError, quoted, write_number
from couplingsite.spreadsheets.sheets import Cell, Formatted, Row, Unreadable, as_shown, as_text
from couplingsite.spreadsheets.writer import unguarded
from couplingsite.tables.cells import has_own_unit, is_blank
from couplingsite.tables.vocabulary import Column, Vocabulary
from selection.forms.doubts import Topic
from selection.forms.entries import EntryError, read_entry
from selection.forms.field import Kind
from selection.forms.machine_names import names_a_gearbox
from selection.forms.shaft_texts import shape_in
from selection.forms.steps import FIELDS_AND_CELLS
from selection.motor_lists import figures, wording
from selection.motor_lists.frames import Frames
from selection.motor_lists.gearboxes import Gearbox
from selection.motor_lists.heading_words import recognise, vocabulary
from selection.motor_lists.installation import Said, read_installation, refer_braking_torque
from selection.motor_lists.machines import MachineFinder, Named
from selection.motor_lists.meanings import (
    DESCRIPTION,
    FRAME,
    GEAR_RATIO,
    GEARBOX,
    ITEM,
    MACHINE,
    NAMING,
    NOTED,
    OUTPUT,
    PAGE_INPUTS,
    QUANTITY,
    READ_AS,
    TAG,
)
from selection.motor_lists.settings import AT_THE_MOTOR, GEARBOX_SIDE, Settings, apply_settings
from selection.motor_lists.typed import TypedRow, figure_in, is_value
from selection.rows.snapshot import Snapshot

ValueChoices = Mapping[str, Mapping[str, str]]
"""By input and by a cell's text, what the user says it means. An empty text leaves it out."""

SAME_FIGURE = 0.03  # 30 kW and 40 hp
MOST_VALUES_LOOKED_UP = 200

_ABOUT = re.compile(r"^(?:[~≈']|ca\.?|approx\.?|i ?=) ?", re.IGNORECASE)
_AT_MOST = re.compile(r"^(?:<=?|≤|max\.?|up to|bis) ?", re.IGNORECASE)
_PAIR = re.compile(r"(\d[^/(]*?) ?[/(] ?(\d[^/()]*?)\)?")
_TIME = re.compile(r"01:\d\d:00")


def is_choice(name: str) -> bool:
    return name in PAGE_INPUTS and PAGE_INPUTS[name].kind in (Kind.CHOICE, Kind.FLAG)


class RowReader:
    def __init__(
        self,
        headings: list[str],
        columns: list[Column],
        mark: DecimalMark | None,
        snapshot: Snapshot,
        values: ValueChoices | None = None,
        settings: Settings | None = None,
    ) -> None:
        self.mark, self.snapshot, self.values, self.settings = mark, snapshot, values or {}, settings or {}
        self.headings, self.vocabulary = [quoted(heading) for heading in headings], vocabulary()
        self.indexes: dict[str, list[int]] = defaultdict(list)
        self.other_units: dict[int, str] = {}
        for index, (name, spelling) in enumerate(columns):
            self.indexes[READ_AS.get(name, name)].append(index)
            unit = self.vocabulary.unit_symbol(name, spelling)
            if unit and unit != self.vocabulary.unit_symbol(name, ""):
                self.other_units[index] = unit
        self.indexes.pop("", None)
        self.machine_indexes = self.indexes.get(MACHINE, [])
        naming = [
            index
            for index in self.machine_indexes
            if ITEM in self.indexes or recognise(headings[index]).name in NAMING
        ]
        self.tag_indexes = self.indexes.pop(TAG, []) or naming or self.indexes.get(ITEM, [])
        describing = [*self.indexes.get(DESCRIPTION, []), *self.tag_indexes]
        self.describing = [index for index in describing if index not in self.machine_indexes]
        self.frames = Frames(snapshot)
        self.machines = MachineFinder(snapshot.catalogue, self.values.get(MACHINE))
        self.keys: dict[tuple[str, str], str | None] = {}

    def tag(self, row: Row) -> Cell:
        cell = next((row.cells[index] for index in self.tag_indexes if row.cells[index] != ""), "")
        return cell if isinstance(cell, Unreadable) else unguarded(as_shown(cell))

    def _said(self, row: Row, *names: str) -> Iterator[Said]:
        for name in names:
            for index in self.indexes.get(name, ()):
                if is_value(cell := row.cells[index]):
                    yield Said(name, self.headings[index], as_shown(cell))

    def quantity(self, row: Row) -> int | None:
        """None if the row's cannot be read."""
        return next((wording.pieces(said.text) for said in self._said(row, QUANTITY)), 1)

    def note(self, row: Row) -> str:
        """What the row says in words, for its position in a project."""
        tag, said = self.tag(row), self._said(row, *NOTED)
        return "; ".join(f"{each.heading}: {quoted(each.text, 120)}" for each in said if each.text != tag)

    def read(self, row: Row) -> TypedRow:
        typed = TypedRow(mark=self.mark)
        for name, indexes in self.indexes.items():
            typed.headings[name] = self.headings[indexes[0]]
            for index in indexes:
                if not is_blank(row.cells[index]):
                    self._take(typed, name, index, row.cells[index])
        self._machine(typed, self._named(row))
        if self.quantity(row) is None:
            typed.doubt(Topic.QUANTITY, quoted(next(self._said(row, QUANTITY)).text))
        read_installation(typed, self._said(row, *NOTED))
        figures.read_speed(typed)
        figures.read_temperature(typed)
        figures.check_poles(typed)
        figures.check_torque(typed)
        self._gearbox(typed, row)
        refer_braking_torque(typed)
        figures.read_frame(typed, self.frames, self.values.get(FRAME, {}))
        apply_settings(typed, self.settings)
        for name in sorted(
            typed.causes.keys() - FIELDS_AND_CELLS.keys()
        ):  # the page has no field to refuse it in
            typed.doubt(Topic.CELL, typed.headings[name])
        return typed

    def key(self, name: str, text: str) -> str | None:
        """The choice that this text names, or None."""
        if name == MACHINE:
            return keys[0] if len(keys := self.machines.meant(text)) == 1 else None
        if (name, text) not in self.keys:
            self.keys[name, text] = self._choice(name, text) or (
                self._choice(name, wording.drive_named(text)) if name == "drive_kind" else None
            )
        return self.keys[name, text]

    def knowing_choices(self) -> Vocabulary:
        """The lists' vocabulary, for which a column of choices must hold some of the catalogue's."""

        def is_among_the_choices(name: str) -> Callable[[Cell], bool]:
            return lambda cell: bool(self.key(name, as_text(cell)))

        names = (name for name in FIELDS_AND_CELLS if is_choice(name) and name not in (MACHINE, *READ_AS))
        return self.vocabulary.with_fits({name: is_among_the_choices(name) for name in names})

    def _choice(self, name: str, text: str) -> str | None:
        try:
            return read_entry(FIELDS_AND_CELLS[name], text, self.snapshot, Figures.active(), None).text
        except EntryError:
            return None

    def unknown_values(self, rows: list[Row], also: Collection[str] = ()) -> dict[str, dict[str, int]]:
        """By input, the texts that name nothing or several things, each with its number of rows."""
        unknown: dict[str, dict[str, int]] = defaultdict(dict)
        if machines := self._unsettled_machines(rows, also):
            unknown[MACHINE] = machines
        for name, indexes in self.indexes.items():
            if name == FRAME or (is_choice(name) and name != MACHINE):
                cells = (row.cells[index] for row in rows for index in indexes)
                texts = Counter(as_text(cell) for cell in cells if is_value(cell))
                for place, (text, count) in enumerate(texts.most_common()):
                    if text in also or (place < MOST_VALUES_LOOKED_UP and not self._is_known(name, text)):
                        unknown[name][text] = count
        return unknown

    def _unsettled_machines(self, rows: list[Row], also: Collection[str]) -> dict[str, int]:
        """One text stands for all that its answer settles."""
        counts = Counter(
            each.text for each in map(self._named, rows) if len(each.keys) != 1 or each.text in also
        )
        first: dict[tuple[str, ...], str] = {}
        found: Counter[str] = Counter()
        for text, count in sorted(counts.most_common(), key=lambda each: each[0] not in also):
            if text:
                stands_for_it = first.setdefault(self.machines.question(text), text)
                found[text if text in also else stands_for_it] += count
        return found

    def _is_known(self, name: str, text: str) -> bool:
        if name == FRAME:
            return bool(self.frames.shaft(text, None, None)) or wording.is_gearmotor_type(text)
        return bool(self.key(name, text))

    def _named(self, row: Row) -> Named:
        return self.machines.in_row(row, self.machine_indexes, self.describing)

    def _machine(self, typed: TypedRow, named: Named) -> None:
        text, keys = named
        if not text or MACHINE in typed.causes:
            return
        if (answer := self.machines.answer(text)) is not None:
            typed.texts |= {MACHINE: answer} if answer else {}
        elif len(keys) == 1:
            typed.texts[MACHINE] = keys[0]
            machine = self.snapshot.catalogue.machines.get(keys[0])
            if machine and text.casefold() not in map(str.casefold, (machine.key, *machine.names.values())):
                names = {"machine": machine.names[language()], "text": quoted(text)}
                typed.assumed.append(_("%(machine)s for “%(text)s”") % names)
        else:
            unknown = Topic.BEHIND_THE_GEARBOX if names_a_gearbox(text) else Topic.MACHINE
            typed.doubt(Topic.WHICH_MACHINE if keys else unknown, quoted(text, 80))
            typed.not_checked.append(
                f"{typed.headings.get(MACHINE) or FIELDS_AND_CELLS[MACHINE].label}: {quoted(text)}"
            )

    def _gearbox(self, typed: TypedRow, row: Row) -> None:
        words = (*self.indexes.get(FRAME, ()), *self.machine_indexes, *self.describing)
        texts = (as_text(row.cells[index]) for index in words if is_value(row.cells[index]))
        named = [
            *(str(said) for said in self._said(row, GEARBOX) if wording.has_a_gearbox(said.text)),
            *map(quoted, filter(wording.names_a_gearmotor, texts)),
        ]
        if named or typed.texts.keys() & {*OUTPUT, GEAR_RATIO}:
            gearbox = Gearbox(typed, named[0] if named else "")
            if self.settings.get(GEARBOX_SIDE) == AT_THE_MOTOR:
                gearbox.couple_the_motor()
            else:
                gearbox.couple_the_output()

    def _take(self, typed: TypedRow, name: str, index: int, cell: Cell) -> None:
        heading = self.headings[index]
        if (
            isinstance(cell, Unreadable)
            and name.endswith(("_shaft_mm", "_taper"))
            and _TIME.fullmatch(cell.shown)
        ):
            cell = cell.shown  # what a spreadsheet makes of the taper 1:8
        if isinstance(cell, Unreadable):
            if name not in (ITEM, DESCRIPTION):
                typed.headings[name], typed.causes[name] = heading, cell.cause()
                typed.texts[name] = cell.flaw.value  # the page must refuse it too
            return
        if name in NOTED or name == QUANTITY:
            return
        text = self._figure(name, index, cell) if self.vocabulary.is_figure(name) else self._word(name, cell)
        if not text or name in typed.causes:
            return
        if name not in typed.texts:
            typed.texts[name], typed.headings[name] = text, heading
        elif agreed := self._agreed(name, typed.texts[name], text):
            typed.texts[name] = agreed
        else:
            self._disagree(typed, name, heading, text)

    def _disagree(self, typed: TypedRow, name: str, heading: str, text: str) -> None:
        """Meanwhile the harder one counts: the lower speed, and otherwise the larger figure."""
        typed.doubt(Topic.CONTRADICTION, f"{typed.cited(name)}, {heading}: {quoted(text)}")
        first, second = self.value(name, typed.texts[name]), self.value(name, text)
        if first is not None and second is not None and (second < first) == name.endswith("speed_rpm"):
            typed.texts[name], typed.headings[name] = text, heading

    def _figure(self, name: str, index: int, cell: str | float) -> str:
        unit = self.other_units.get(index, "")
        if isinstance(cell, float) and not isinstance(cell, Formatted):
            return f"{write_number(cell)} {unit}".strip()
        text = _ABOUT.sub("", as_shown(cell))
        if name in ("temperature_c", "starts_per_hour", "hours_per_day"):
            text = _AT_MOST.sub("", text)  # the highest is what counts
        if name == GEAR_RATIO:
            return re.sub(r"^1 ?[:/] ?", "", text)
        if name == "power_kw" and (pair := _PAIR.fullmatch(text)):
            first, second = pair.groups()
            if re.search("kw.+hp", self.headings[index], re.IGNORECASE) and not has_own_unit(text):
                first, second = f"{first} kW", f"{second} hp"
            if has_own_unit(first) and has_own_unit(second) and (agreed := self._agreed(name, first, second)):
                return agreed
        if not unit or has_own_unit(text) or (name.endswith("_shaft_mm") and shape_in(text, self.snapshot)):
            return text
        return f"{text} {unit}"

    def _word(self, name: str, cell: str | float) -> str:
        text = as_text(cell)
        if not is_choice(name):
            return text
        chosen = self.values.get(name, {}).get(text)
        return self.key(name, text) or text if chosen is None else chosen

    def value(self, name: str, text: str | None) -> float | None:
        """In the base unit."""
        try:
            return figure_in(text or "", name, self.mark) if self.vocabulary.is_figure(name) else None
        except NumberError:
            return None

    def _agreed(self, name: str, first: str, second: str) -> str | None:
        """One figure in two units is one. Of two standard powers that are nearly one, the larger counts."""
        if first == second:
            return first
        one, other = self.value(name, first), self.value(name, second)
        if one is None or other is None:
            return None
        if math.isclose(one, other, rel_tol=SAME_FIGURE):
            return second if has_own_unit(first) and not has_own_unit(second) else first
        is_same_rating = name == "power_kw" and math.isclose(one, other, rel_tol=figures.SAME_RATING)
        return (first if one > other else second) if is_same_rating else None
