"""Finding a driven machine by what people call it, in either language."""

import re
import unicodedata
from collections.abc import Iterator
from difflib import SequenceMatcher
from enum import IntEnum
from functools import lru_cache

from selection.engine.coupling import Catalogue
from selection.engine.machines import DrivenMachine

LIKELY_SLIP = 0.85
SHORTEST_BEGINNING = 3
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


class Likeness(IntEnum):
    SAME = 0
    BEGINS = 1
    SLIP = 2
    # From here on a match is only a suggestion: a diaphragm pump is no centrifugal pump.
    WITHIN = 3
    AROUND = 4


@lru_cache(maxsize=4096)
def _plain(text: str) -> str:
    """Its words. A number, or a tag such as P-101, is no part of a machine's name."""
    folded = unicodedata.normalize("NFC", text[:200]).casefold().translate(_UMLAUTS)
    return " ".join(re.findall(r"[^\W\d_]+", re.sub(r"\b\w{0,3}-?\d[\w./-]*", " ", folded)))


def names_of(machine: DrivenMachine) -> Iterator[str]:
    yield from (machine.key, *machine.names.values(), *machine.also_called)


def _likeness(typed: str, name: str) -> Likeness | None:
    if typed.replace(" ", "") in (joined := name.replace(" ", ""), f"{joined}s", f"{joined}n"):
        return Likeness.SAME
    if name.startswith(typed) and len(typed) >= SHORTEST_BEGINNING:
        return Likeness.BEGINS
    if abs(len(typed) - len(name)) <= 2 and typed[:2] == name[:2] and len(typed) > 6:
        is_slip = SequenceMatcher(None, typed, name).ratio() >= LIKELY_SLIP
        return Likeness.SLIP if is_slip else None
    if all(word in name for word in typed.split()):
        return Likeness.WITHIN
    return Likeness.AROUND if name in typed else None


def _matches(text: str, catalogue: Catalogue) -> list[tuple[Likeness, DrivenMachine]]:
    if machine := catalogue.machines.get(text):
        return [(Likeness.SAME, machine)]
    typed, found = _plain(text), []
    for machine in catalogue.machines.values() if typed else ():
        names = filter(None, map(_plain, names_of(machine)))
        alike = [(like, -len(name)) for name in names if (like := _likeness(typed, name)) is not None]
        if alike:
            like, length = min(alike)
            found.append((like, length if like is Likeness.AROUND else 0, machine))
    return [(like, machine) for like, _, machine in sorted(found, key=lambda each: each[:2])]


def find_machines(text: str, catalogue: Catalogue) -> list[DrivenMachine]:
    """Best first."""
    return [machine for _, machine in _matches(text, catalogue)]


def machine_named(text: str, catalogue: Catalogue) -> DrivenMachine | None:
    """The one that is certainly meant."""
    found = _matches(text, catalogue)
    best = [machine for like, machine in found if like is found[0][0] and like <= Likeness.SLIP]
    return best[0] if len(best) == 1 else None
