"""Which figure each pasted column gives, and for which element or hub."""

import re
from collections import Counter
from collections.abc import Callable, Collection
from typing import NamedTuple

from django.utils.translation import gettext as _
from openpyxl.utils import get_column_letter

from catalogue.maintenance.pasted_table.headings import RATED_TORQUE, TARGETS_BY_NAME, Target
from catalogue.models import Hub, Rating
from couplingsite.quantities.numbers import quoted
from couplingsite.tables import vocabulary
from couplingsite.tables.notes import Kind
from couplingsite.tables.table import Table

SHORE = re.compile(r"(\d\d) ?°? ?sh(?:ore)?[ .-]*([ad])(?![^\W\d])", re.IGNORECASE)
_NAMES_A_HUB = re.compile(r"\b(?:hub|nabe|part|teil)\b", re.IGNORECASE)
_NUMBERED_BORE = re.compile(r"\bd[12]", re.IGNORECASE)


class Column(NamedTuple):
    place: int
    text: str
    target: Target | None
    unit: str = ""
    element: str = ""
    part: str = ""

    @property
    def name(self) -> str:
        return quoted(self.text, 80) or get_column_letter(self.place + 1)

    @property
    def choice(self) -> str:
        return str(self.target or "")


class ColumnSorter:
    """Further words in a heading name an element or a hub. If they do neither, the column is left out."""

    def __init__(
        self, table: Table, chosen: Collection[int], is_known: Callable[[Target, str], bool]
    ) -> None:
        """``is_known`` tells whether a name is that of an element or a hub's material, for such a figure."""
        self.table, self.chosen, self.is_known = table, chosen, is_known
        self.rivals = {place for note in table.noted(Kind.RIVALS) for place in note.columns}
        for place in self.rivals:  # the maintainer is asked
            table.columns[place] = table.guesses[place].column
        self.targets = [TARGETS_BY_NAME.get(column.name) for column in table.columns]
        self.rests = [found.rest.strip("[]() ,:") for found in table.guesses]
        self.faults: list[str] = []

    def columns(self) -> list[Column]:
        columns = [self._column(place) for place in range(len(self.targets))]
        for header in self.table.headers:
            self._leave_out_twins(columns, header.places)
        for note in self.table.noted(Kind.UNKNOWN_UNIT, Kind.UNIT_ELSEWHERE):
            if columns[note.columns[0]].target:
                self.faults.append(note.message(self.table.headings))
        return columns

    def _column(self, place: int) -> Column:
        text, target, rest = self.table.headings[place], self.targets[place], self.rests[place]
        unit = self.table.vocabulary.unit_symbol(*self.table.columns[place]) or ""
        column = Column(place, text, target, unit if self.table.columns[place].unit else "")
        if target is None or not self.table.vocabulary.is_figure(str(target)):
            return column
        if target.model is Rating and rest and self._names_an_element(target, rest):
            return column._replace(element=rest)
        if target.model is Hub and (part := self._part(place, target)):
            return column._replace(part=part)
        is_certain = (
            not rest or place in self.chosen or (target.model is Hub and _NUMBERED_BORE.fullmatch(rest))
        )
        is_the_only_torque = target == RATED_TORQUE and self.targets.count(target) == 1
        return (
            column
            if is_certain or (is_the_only_torque and self.table.columns[place].unit)
            else Column(place, text, None)
        )

    def _rests_of(self, target: Target) -> list[str]:
        return [rest for rest, each in zip(self.rests, self.targets, strict=True) if each == target]

    def _names_an_element(self, target: Target, rest: str) -> bool:
        """As it does over one of several rated torques, or over a rated torque and another rating."""
        if SHORE.search(rest) or self.is_known(target, rest):
            return True
        rated = self._rests_of(RATED_TORQUE)
        below = [each for each, other in zip(self.targets, self.rests, strict=True) if each and other == rest]
        is_over_ratings = len(below) > 1 and all(each.model is Rating for each in below)
        return rest in rated and (is_over_ratings or (len(set(rated)) > 1 and all(rated)))

    def _part(self, place: int, target: Target) -> str:
        rest, text = self.rests[place], self.table.headings[place]
        if self.targets.count(target) > 1 and not rest and (bore := _NUMBERED_BORE.search(text)):
            return bore[0].lower()
        hubs = [each for each in self.targets if each and each.model is Hub]
        is_one_of_several = any(
            rest in (rests := self._rests_of(each)) and len(set(rests)) > 1 and all(rests) for each in hubs
        )
        return rest if is_one_of_several or _NAMES_A_HUB.search(text) or self.is_known(target, rest) else ""

    def _leave_out_twins(self, columns: list[Column], places: list[int]) -> None:
        """Of one figure in two units, that in the catalogue's unit counts."""
        counts: Counter[tuple[Target, str, str]] = Counter()
        own_unit = self.table.vocabulary.unit_symbol
        for place in sorted(
            places, key=lambda at: columns[at].unit not in ("", own_unit(columns[at].choice, ""))
        ):
            column = columns[place]
            if column.target is None:
                continue
            counts[figure := (column.target, column.element, column.part)] += 1
            if counts[figure] > 1 and (place in self.chosen or place in self.rivals):
                cause = _("Several columns hold “%(figure)s”. Leave all but one out.")
                self.faults.append(cause % {"figure": column.target.column.verbose_name})
            elif counts[figure] > 1:
                columns[place], self.table.columns[place] = (
                    Column(place, column.text, None),
                    vocabulary.Column(),
                )
