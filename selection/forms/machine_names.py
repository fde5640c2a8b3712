"""Finding a driven machine by what people call it: the same for the page, the API and the lists."""

import re
from collections import defaultdict
from collections.abc import Iterator
from difflib import get_close_matches
from typing import TypeVar

from catalogue.models.machines import joined_name
from selection.engine.duty import Duty
from selection.engine.kinds import LoadKind
from selection.engine.parts.coupling import Catalogue
from selection.engine.parts.machines import DrivenMachine
from selection.engine.validation import refuse
from selection.forms.descriptions import LIKELY_SLIP, SHORTEST_SLIP, Descriptions, Machines, words_in

AnyDuty = TypeVar("AnyDuty", bound=Duty)
SHORTEST_BEGINNING = 3
REMEMBERED_CATALOGUES = 4
_GEARBOX = re.compile(r"gearbox|reducer|getriebe|untersetzung|reducteur|reductor|redutor|riduttore")


def names_of(machine: DrivenMachine) -> Iterator[str]:
    yield from (machine.key, *machine.names.values(), *machine.also_called)


def _letters(text: str) -> str:
    return "".join(word.text for word in words_in(text))


class MachineNames:
    """A machine's own name means that machine alone. Any other word may be shared."""

    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue, machines = catalogue, catalogue.machines.values()
        own: dict[str, Machines] = defaultdict(frozenset)
        other: dict[str, Machines] = defaultdict(frozenset)
        for machine in machines:
            for text in (machine.key, *machine.names.values()):
                own[joined_name(text)] |= {machine.key}
            for text in (*machine.also_called, *machine.described_as):
                other[joined_name(text)] |= {machine.key}
        self.exact = dict(other | own)
        self.listed = {joined_name(text) for machine in machines for text in names_of(machine)}
        texts = {text for machine in machines for text in (*names_of(machine), *machine.described_as)}
        self.descriptions = Descriptions(machines, ((text, self.exact[joined_name(text)]) for text in texts))

    def meant(self, text: str, *, may_be_cut_short: bool = False, mends_slips: bool = True) -> Machines:
        for typed in (joined_name(text[:200]), _letters(text)):
            for name in (typed, typed.removesuffix("s"), typed.removesuffix("n")):
                if name and name in self.exact:
                    return self.exact[name]
        if found := self.descriptions.machines_in(text, mends_slips=mends_slips):
            return found
        names = []
        if may_be_cut_short and len(typed) >= SHORTEST_BEGINNING:
            names = [name for name in self.listed if name.startswith(typed)]
        if mends_slips and not names and len(typed) >= SHORTEST_SLIP:
            alike = [
                name for name in self.listed if name[:2] == typed[:2] and abs(len(name) - len(typed)) < 3
            ]
            names = get_close_matches(typed, alike, cutoff=LIKELY_SLIP)
        return frozenset().union(*(self.exact[name] for name in names))

    def rating(self, machine: DrivenMachine) -> tuple[object, ...]:
        """All that the rules take from it."""
        tables = self.catalogue.application_tables.values()
        classes = (table.machine_classes.get(machine.key) for table in tables)
        return machine.behaves_as, machine.load_class, machine.inertia_ratio, machine.lifts_load, *classes


_by_catalogue: dict[int, MachineNames] = {}


def _names(catalogue: Catalogue) -> MachineNames:
    if (names := _by_catalogue.get(id(catalogue))) is None:
        if len(_by_catalogue) >= REMEMBERED_CATALOGUES:
            _by_catalogue.clear()
        names = _by_catalogue[id(catalogue)] = MachineNames(catalogue)
    return names


def machines_meant(text: str, catalogue: Catalogue, *, may_be_cut_short: bool = True) -> list[DrivenMachine]:
    """One if the text settles how the machine is rated; several if the user must say which; or none."""
    if machine := catalogue.machines.get(text):
        return [machine]
    names = _names(catalogue)
    keys = names.meant(text, may_be_cut_short=may_be_cut_short)
    found = [machine for key, machine in catalogue.machines.items() if key in keys]
    return found[:1] if len(set(map(names.rating, found))) == 1 else found


def machine_named(text: str, catalogue: Catalogue) -> DrivenMachine | None:
    """The one that is certainly meant."""
    found = machines_meant(text, catalogue)
    return found[0] if len(found) == 1 else None


def find_machines(text: str, catalogue: Catalogue) -> list[DrivenMachine]:
    """Those that are meant, or else those with all its words somewhere in a name."""
    if found := machines_meant(text, catalogue):
        return found
    typed = [word.text for word in words_in(text)]
    return [
        machine
        for machine in (catalogue.machines.values() if typed else ())
        if any(all(word in name for word in typed) for name in map(joined_name, names_of(machine)))
    ]


def shared_words(machine: DrivenMachine, catalogue: Catalogue) -> list[str]:
    """Its words that are another machine's synonym, so that a search must offer both."""
    names = _names(catalogue)
    return [text for text in machine.described_as if joined_name(text) in names.listed]


def names_a_gearbox(text: str) -> bool:
    return bool(_GEARBOX.search(_letters(text)))


def with_machine_key(duty: AnyDuty, catalogue: Catalogue) -> AnyDuty:
    """For the API, which takes a machine's name where the engine takes its key."""
    text = duty.load.kind
    if text is None or isinstance(text, LoadKind) or text in catalogue.machines:
        return duty
    names = _names(catalogue)
    if names.meant(text) != names.meant(text, mends_slips=False):
        return duty  # A program cannot see what a slip was taken for, so the engine refuses it.
    found = machines_meant(text, catalogue, may_be_cut_short=False)
    if len(found) > 1:
        keys = ", ".join(machine.key for machine in found)
        refuse(("load", "kind"), "ambiguous_name", f"This fits several machines. Choose one of: {keys}")
    if not found and names_a_gearbox(text):
        refuse(("load", "kind"), "ambiguous_name", "Name the machine that the gearbox drives")
    if not found:
        return duty  # the engine refuses it
    asked = duty.model_dump(exclude_unset=True)
    return duty.model_validate(asked | {"load": asked["load"] | {"kind": found[0].key}})
