"""The headings of a pasted catalogue table one at a time, by the one reader's vocabulary."""

from typing import NamedTuple

from catalogue.maintenance.pasted_table.headings import TARGETS_BY_NAME, Target, pasted_vocabulary
from couplingsite.quantities.units import Quantity
from couplingsite.tables.heading_units import foreign_unit

MOST_WORDS = 30
MEASURES = (Quantity.TORQUE, Quantity.LENGTH, Quantity.SPEED)


class Heading(NamedTuple):
    target: Target | None
    unit: str = ""
    rest: str = ""

    @property
    def may_hide_a_factor(self) -> bool:
        return any(map(str.isdigit, foreign_unit(self.rest.replace("%", ""))))

    @property
    def has_unknown_brackets(self) -> bool:
        return any(bracket in self.rest for bracket in "([")


def is_heading(text: str) -> bool:
    return pasted_vocabulary().is_heading(text)


def read_heading(text: str, target: Target | None = None) -> Heading:
    vocabulary = pasted_vocabulary()
    found = vocabulary.guess_as(text, str(target)) if target else vocabulary.guess(text)
    unit = vocabulary.unit_symbol(*found.column) if found.unit else ""
    return Heading(TARGETS_BY_NAME.get(found.name), unit or "", found.rest)
