"""What only a list of drives can tell about its columns, once the table reader has judged them."""

import re
from collections.abc import Collection, Iterator
from functools import cache
from itertools import islice

from couplingsite.quantities.units import Quantity
from couplingsite.spreadsheets.headers import starts_with_figure
from couplingsite.spreadsheets.sheets import Row, as_shown, as_text
from couplingsite.tables.cells import has_own_unit, is_blank
from couplingsite.tables.columns import DIFFERENT_LABELS, LEAST_FIT
from couplingsite.tables.heading_units import unit_in
from couplingsite.tables.headings import is_only_a_letter, read_heading
from couplingsite.tables.notes import Kind
from couplingsite.tables.table import Table
from couplingsite.tables.vocabulary import Column, Rank
from couplingsite.tables.words import Word, folded
from selection.engine.kinds import LoadKind
from selection.forms.steps import FIELDS_AND_CELLS
from selection.motor_lists import wording
from selection.motor_lists.heading_words import is_gear_ratio, vocabulary
from selection.motor_lists.machines import MachineFinder
from selection.motor_lists.meanings import (
    DESCRIPTION,
    EX_ZONE,
    GEAR_RATIO,
    ITEM,
    MACHINE,
    NAMING,
    OUTPUT,
    OUTPUT_SHAFT,
    OUTPUT_SPEED,
    RATING,
    REACTANCE,
    SPACER,
    TAG,
)
from selection.motor_lists.typed import is_value
from selection.rows.snapshot import Snapshot

SAMPLE = 60
# Of a column's cells, the share that must name machines: under a heading that promises them, and under any.
NAMES_MACHINES, MOSTLY_NAMES_MACHINES = 0.25, 0.5
_FEW_INCHES = re.compile(r"[0-7](?!\d)|[.,]\d|\d+/|[¼-¾⅛-⅞]")  # the thinnest standard metric shaft has 9 mm
# “Crusher house”, “Fan cooled” and “Acme Pumps” are not what the motor drives.
_NOT_THE_MACHINE = re.compile(
    r"area|locat|building|plant|room|section|site|bereich|standort|einbauort|gebaeude|raum|local|setor|cool|kuehl"
    r"|enclos|make|manufact|vendor|suppl|herstell|liefer|fabri|remark|comment|note|bemerk|obs|mcc|starter"
)
_ITEM_NUMBER = re.compile(r"\b(?:item|pos\w*|line|lfd|lp|oz|nr|no|s\.? ?no|sl|sr)\b|^#$")
_SERIAL_NUMBER = re.compile(r"(?:(?:s[lr]?|lfd)\W*)?n[or]\W*|#|lp\.?")


def filled_rows(rows: list[Row], index: int) -> set[int]:
    return {row.number for row in rows if not is_blank(row.cells[index])}


class DriveColumns:
    """Completes a table's columns in place."""

    def __init__(self, table: Table, snapshot: Snapshot) -> None:
        self.table, self.columns, self.guesses = table, table.columns, table.guesses
        self.finder, self.texts = MachineFinder(snapshot.catalogue), cache(self._texts)
        self.passed_over = {note.columns[0] for note in table.noted(Kind.HIDDEN_COLUMN, Kind.UNIT_COLUMN)}

    def complete(self) -> None:
        for index in self._with("spacer"):  # it may hold lengths
            self.columns[index] = Column(
                SPACER, vocabulary().heading_unit(self.table.headings[index], SPACER)
            )
        self._drop_what_cannot_be_read()
        self._find_gearbox()
        self._find_machine()
        self._find_rating()
        self._find_tag_and_item()
        self._find_descriptions()
        if any(
            column.name == "power_kw" and vocabulary().unit_symbol(*column) == "hp" for column in self.columns
        ):
            self.columns[:] = [self._beside_horsepower(*each) for each in enumerate(self.columns)]

    def _texts(self, index: int) -> list[str]:
        """Some of the different ones, from all over the column."""
        texts = list(dict.fromkeys(as_text(cell) for cell in self.table.sample(index) if is_value(cell)))
        return texts[:: len(texts) // SAMPLE + 1]

    def _with(self, *names: str) -> list[int]:
        """The columns that have one of these meanings, and hold something."""
        return [
            index
            for index, column in enumerate(self.columns)
            if column.name in names and index not in self.passed_over and self.texts(index)
        ]

    def _drop_what_cannot_be_read(self) -> None:
        """An unknown unit refuses the list only if no row can do without the column."""
        for index, (name, unit) in enumerate(self.columns):
            has_unknown_unit = vocabulary().unit_symbol(name, unit) is None and name not in vocabulary().needs
            # A bare “Zone” is a part of the plant, unless all its cells are those of explosive areas.
            is_a_place = name == EX_ZONE and not self.guesses[index].matters
            if (has_unknown_unit and not all(map(has_own_unit, self.texts(index)))) or (
                is_a_place and None in map(wording.is_explosive, self.texts(index))
            ):
                self.columns[index] = Column()

    def _find_gearbox(self) -> None:
        """Beside a gearbox's output, it is plain what “Ratio”, “Input speed” and “Abtriebswelle” are."""
        headings, is_geared = self.table.headings, self._with(*OUTPUT)
        for index in self._with("") if is_geared else ():
            if is_gear_ratio(headings[index]) and not self._with(GEAR_RATIO):
                self.columns[index] = Column(GEAR_RATIO)
            elif (found := self.guesses[index]).in_want_of == "speed_rpm" and not (
                found.matters or self._with("speed_rpm")
            ):
                self.columns[index] = Column(
                    "speed_rpm", vocabulary().heading_unit(headings[index], "speed_rpm")
                )
        for index in self._with("load_shaft_mm") if self._with(OUTPUT_SPEED) else ():
            if "abtrieb" in folded(headings[index]) and not self._with(OUTPUT_SHAFT):
                self.columns[index] = self.columns[index]._replace(name=OUTPUT_SHAFT)

    def _share_of_machines(self, index: int) -> float:
        texts, heading = self.texts(index), self.table.headings[index]
        if not self.guesses[index].name and Word.UNRELATED in read_heading(heading).words:
            return 0
        if _NOT_THE_MACHINE.search(folded(heading)) and not re.search("equip|descr|machine", folded(heading)):
            return 0
        return sum(bool(self.finder.meant(text)) for text in texts) / len(texts)

    def _is_the_machine_s(self, index: int) -> bool:
        """By its heading, whatever its cells say."""
        found = self.guesses[index]
        if found.name != MACHINE or found.rank is Rank.NAMED:
            return found.name == MACHINE
        are_numbers = all(re.search(r"\d", text) for text in self.texts(index))
        return not are_numbers and (found.rank < Rank.LOOSE or "driven" in self.table.headings[index].lower())

    def _find_machine(self) -> None:
        """The column that names machines most often. Of two that do so equally, the one that says more."""

        def merit(index: int) -> tuple[float, bool, int]:
            share, texts = self._share_of_machines(index), self.texts(index)
            least = NAMES_MACHINES if self.guesses[index].name in (MACHINE, TAG) else MOSTLY_NAMES_MACHINES
            is_promised = self._is_the_machine_s(index)
            return (
                round(share + is_promised / 2, 1) * (share >= least or is_promised),
                is_promised,
                len(texts),
            )

        merits = {index: merit(index) for index in self._with("", TAG, MACHINE, DESCRIPTION)}
        for index in self._with(MACHINE):
            self.columns[index] = Column()
        best = max(merits, key=merits.__getitem__, default=None)
        if best is None or not merits[best][0]:
            return
        # Further down, under other headings, another column may take over.
        covered = filled_rows(self.table.rows, best)
        self.columns[best] = Column(MACHINE)
        for index, (share, _is_promised, _count) in merits.items():
            if share and index != best and not covered & filled_rows(self.table.rows, index):
                self.columns[index] = Column(MACHINE)

    def _find_rating(self) -> None:
        """In a list of generators, a column in kVA is their rating. A motor's kVA are what it draws."""
        in_kva = [
            index
            for index in self._with("", "power_kw")
            if unit_in(self.table.headings[index], Quantity.APPARENT_POWER)
        ]
        if not in_kva or self._with(RATING):
            return
        machines = self.finder.catalogue.machines
        named = [self.finder.meant(text) for index in self._with(MACHINE) for text in self.texts(index)]
        kinds = {machines[key].behaves_as for keys in named for key in keys if key in machines}
        if kinds == {LoadKind.GENERATOR} or self._with(REACTANCE):
            # Of a prime and a standby rating, the first counts; the other is then asked about.
            self.columns[in_kva[0]] = Column(
                RATING, vocabulary().heading_unit(self.table.headings[in_kva[0]], RATING)
            )

    def _tells_rows_apart(self, index: int) -> bool:
        cells = [cell for row in self.table.rows if (cell := row.cells[index]) != ""]
        return len(set(cells)) >= DIFFERENT_LABELS * len(self.table.rows)

    def _may_name_the_rows(self, index: int) -> bool:
        """Words or codes, and no measure."""
        found, heading = self.guesses[index], read_heading(self.table.headings[index])
        if found.name in NAMING:
            return True
        is_measured = (
            heading.subject or heading.words & {Word.UNRELATED, Word.KIND} or found.name not in ("", MACHINE)
        )
        return not is_measured and not any(map(starts_with_figure, self.texts(index)))

    def _find_tag_and_item(self) -> None:
        headings, tags = self.table.headings, self._with(TAG)
        if len(tags) < 2 and not any(map(self._tells_rows_apart, tags)):
            others = [index for index in self._with("") if self._may_name_the_rows(index)]
            describes = any(
                self.guesses[index].name in NAMING and self._tells_rows_apart(index)
                for index in self._with(MACHINE)
            )
            others.sort(
                key=lambda index: (
                    self.guesses[index].name not in NAMING,
                    self.guesses[index].preference,
                )
            )
            better = list(islice(filter(self._tells_rows_apart, others), 1))
            if better or describes:
                for index in tags:
                    self.columns[index] = Column()
                tags = better
            elif not tags:
                tags = [index for index in others if self.guesses[index].name in NAMING][:1]
            for index in tags:
                self.columns[index] = Column(TAG)
        names_the_rows = any(map(self._tells_rows_apart, self._with(MACHINE))) and len(self.table.rows) > 1
        if len(tags) == 1 and names_the_rows and _SERIAL_NUMBER.fullmatch(folded(headings[tags[0]])):
            self.columns[tags[0]] = Column()  # “Main hoist” tells more than “1”
        for index in self._with(""):
            is_numbered = all(re.search(r"\d", text) for text in self.texts(index))
            is_a_label = self.guesses[index].name == TAG or headings[index] == "#"
            if (
                is_a_label
                and is_numbered
                and _ITEM_NUMBER.search(folded(headings[index]))
                and not self._with(ITEM)
            ):
                self.columns[index] = Column(ITEM)

    def _find_descriptions(self) -> None:
        """Those that say which machine, of what type, or that the motor is a gearmotor."""
        for index in self._with(""):
            words, texts = read_heading(self.table.headings[index]).words, self.texts(index)
            describes = self.guesses[index].name in (TAG, MACHINE) and self._share_of_machines(index) > 0
            is_a_type = Word.KIND in words and Word.DRIVE not in words and any(self._narrowed_by(index))
            if describes or is_a_type or any(map(wording.names_a_gearmotor, texts)):
                self.columns[index] = Column(DESCRIPTION)

    def _narrowed_by(self, index: int) -> Iterator[bool]:
        own, rows = self._with(MACHINE), self.table.rows
        for row in rows[:: len(rows) // (4 * SAMPLE) + 1]:
            alone = self.finder.in_row(row, own, ()).keys
            yield bool(alone) and alone != self.finder.in_row(row, own, (index,)).keys

    def _beside_horsepower(self, index: int, column: Column) -> Column:
        """There a shaft of 1.125 is in inches, and a torque or an inertia with no unit could be in any."""
        quantity, known = vocabulary().quantity(column.name), FIELDS_AND_CELLS.get(column.name)
        if quantity is None or column.unit or self.guesses[index].rank is Rank.NAMED:
            return column
        texts = (as_shown(row.cells[index]) for row in self.table.rows if not is_blank(row.cells[index]))
        bare = [text for text in texts if not has_own_unit(text)]
        if bare and quantity in (Quantity.TORQUE, Quantity.INERTIA) and not (known and known.fixed_unit):
            return Column()
        is_a_size = column.name.endswith("_shaft_mm") or column.name in (SPACER, "shaft_gap_mm")
        is_in_inches = bare and is_a_size and all(map(_FEW_INCHES.match, bare))
        return Column(column.name, "in") if is_in_inches else column


def _could_change_the_size(index: int, headings: list[str], columns: list[Column], rows: list[Row]) -> bool:
    heading = headings[index]
    found = vocabulary().guess(heading)
    if not (found.matters or vocabulary().similar_name(heading)) or is_only_a_letter(heading):
        return False
    cells = [row.cells[index] for row in rows if not is_blank(row.cells[index])]
    for twin in (at for at, column in enumerate(columns) if found.name and column.name == found.name):
        if all(is_blank(row.cells[index]) or row.cells[index] == row.cells[twin] for row in rows):
            return False
    if found.name and not vocabulary().is_figure(found.name):
        return bool(cells) and found.name != MACHINE
    # “S1” under “Regime” is no speed, and so changes nothing.
    return sum(not isinstance(cell, str) or starts_with_figure(cell) for cell in cells) > LEAST_FIT * len(
        cells
    )


def doubtful_columns(
    headings: list[str], columns: list[Column], rows: list[Row], hidden: Collection[int] = ()
) -> list[int]:
    """Those that are not used, but look as if a coupling depended on them."""
    return [
        index
        for index, column in enumerate(columns)
        if not column.name and index not in hidden and _could_change_the_size(index, headings, columns, rows)
    ]
