"""What is new, changed, gone and the same in a revised schedule, and what taking each change would touch."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from hashlib import sha256
from typing import NamedTuple
from urllib.parse import parse_qsl

from django.utils.translation import gettext as _

from selection.company.models import Company
from selection.forms import Inputs
from selection.forms.display import entry_text
from selection.rows.snapshot import current_snapshot
from selection.sales.live import inputs_of
from selection.sales.many_rows import Row
from selection.sales.models import MOST_PIECES, Project, SavedSelection
from selection.sales.money import money, rounded

from .matching import matched


class Sized(StrEnum):
    """What came of a row."""

    FITS = "fits"
    NOTHING_FITS = "nothing-fits"
    UNREADABLE = "unreadable"
    WITHDRAWN = "withdrawn"
    """It is struck through, or its quantity is 0."""


class Entry(NamedTuple):
    row: Row
    sized: Sized
    coupling: str = ""
    designation: str = ""
    """In the list's language."""
    tone: str = ""
    verdict: str = ""
    reason: str = ""


class Schedule(NamedTuple):
    name: str
    language: str
    entries: Sequence[Entry]


class Kind(StrEnum):
    CHANGED = "changed"
    NEW = "new"
    GONE = "gone"
    ARCHIVED = "archived"
    LEFT_OUT = "left-out"
    SAME = "same"


@dataclass(slots=True)
class Change:
    kind: Kind
    entry: Entry | None = None
    position: SavedSelection | None = None
    has_new_duty: bool = False
    differences: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    """What taking it does to a price, or to someone's work."""
    is_advised: bool = True
    """It is ticked to begin with."""
    is_one_of_all: bool = True
    """If not, it is taken only by a tick of its own."""

    @property
    def key(self) -> str:
        return f"position-{self.position.pk}" if self.position else f"row-{self.entry and self.entry.row.key}"

    @property
    def tag(self) -> str:
        return str(self.position) if self.position else self.entry.row.tag if self.entry else ""

    @property
    def can_be_taken(self) -> bool:
        return self.kind not in (Kind.SAME, Kind.LEFT_OUT)


def state_of(position: SavedSelection) -> tuple[object, ...]:
    """All that the preview tells of it."""
    return position.pk, position.superseded, position.archived, position.quantity, position.net_price


def changes_the_duty(entry: Entry, position: SavedSelection) -> bool:
    """Also where the row is as it was, and today's catalogue has no coupling for it."""
    is_newly_unfit = entry.sized is Sized.NOTHING_FITS and position.basis.tone != "unsuitable"
    return entry.row.query != position.row_query or entry.sized is Sized.UNREADABLE or is_newly_unfit


def changes_the_quantity(entry: Entry, position: SavedSelection) -> bool:
    """A quantity that an engineer has set stays for as long as the row's does."""
    return min(entry.row.quantity, MOST_PIECES) not in (position.row_quantity, position.quantity)


class Preview:
    def __init__(self, project: Project, schedule: Schedule) -> None:
        self.project, self.schedule = project, schedule
        self._snapshot, self._currency = current_snapshot(), Company.current().currency
        latest = (
            project.selections.filter(superseded=False).defer("explanations_json").order_by("place", "pk")
        )
        positions, entries = list(latest), schedule.entries
        # Of two rows with one tag, that which is not struck through is meant.
        rows = [each.row for each in sorted(entries, key=lambda each: each.sized is Sized.WITHDRAWN)]
        found = matched(project, rows, positions)
        taken = {each.pk for each in found.values()}
        self.is_another_schedule = not found
        self.changes = [
            *(self._of_row(entry, found.get(entry.row.key)) for entry in entries),
            *(self._gone(None, each) for each in positions if each.pk not in taken and not each.archived),
        ]

    @property
    def digest(self) -> str:
        shown = [
            (each.kind, each.entry and each.entry.row, each.position and state_of(each.position))
            for each in self.changes
        ]
        return sha256(repr(shown).encode()).hexdigest()

    def of_kind(self, kind: Kind) -> list[Change]:
        return [each for each in self.changes if each.kind is kind]

    def _of_row(self, entry: Entry, position: SavedSelection | None) -> Change:
        if position is None or (position.archived and entry.sized is not Sized.FITS):
            return Change(Kind.NEW if entry.sized is Sized.FITS else Kind.LEFT_OUT, entry)
        if entry.sized is Sized.WITHDRAWN:
            return self._gone(entry, position)
        change = Change(Kind.CHANGED, entry, position, changes_the_duty(entry, position))
        if change.has_new_duty:
            self._describe_duty(change, entry, position)
        if changes_the_quantity(entry, position):
            change.differences.append(f"{_('Quantity')}: {position.quantity} → {entry.row.quantity}")
            if position.row_quantity not in (None, position.quantity):
                change.cautions.append(_("It replaces a quantity that was set by hand."))
                change.is_advised = False
        if position.archived:
            change.kind, change.is_advised, change.is_one_of_all = Kind.ARCHIVED, False, False
        elif not (change.has_new_duty or change.differences):
            change.kind = Kind.SAME
        return change

    def _describe_duty(self, change: Change, entry: Entry, position: SavedSelection) -> None:
        if entry.sized is Sized.UNREADABLE:
            change.cautions.append(
                _("Correct the row in the list first. Taking it as it is archives the position.")
            )
            change.is_advised = change.is_one_of_all = False
            return
        before = self._inputs(position.row_query or position.query)
        change.differences += self._differences(before, self._inputs(entry.row.query))
        if self._is_made_by_hand(position):
            caution = _("It replaces what %(name)s selected by hand, which is kept as an earlier revision.")
            change.cautions.append(caution % {"name": position.author})
            change.is_advised = False
        if (
            position.is_quoted
            and entry.designation != position.explanation_in(self.schedule.language)["designation"]
        ):
            change.cautions.append(
                _("Its parts change, so this is dropped: %(quote)s.") % {"quote": self._quote(position)}
            )

    def _gone(self, entry: Entry | None, position: SavedSelection) -> Change:
        change = Change(Kind.GONE, entry, position)
        if not position.row_key:
            change.cautions.append(_("%(name)s added it by hand.") % {"name": position.author})
        elif self._is_made_by_hand(position):
            change.cautions.append(_("%(name)s has revised it by hand.") % {"name": position.author})
        change.is_one_of_all = bool(entry or position.row_key) and not self.is_another_schedule
        change.is_advised = change.is_one_of_all and not change.cautions
        if position.net_price is not None:
            change.cautions.append(
                _("It leaves the offer with this: %(quote)s.") % {"quote": self._quote(position)}
            )
        return change

    def _inputs(self, query: str) -> Inputs:
        return inputs_of(dict(parse_qsl(query)), self._snapshot)

    def _is_made_by_hand(self, position: SavedSelection) -> bool:
        own, listed = position.query, position.row_query
        return own != listed and self._inputs(own).plain_query != self._inputs(listed).plain_query

    def _quote(self, position: SavedSelection) -> str:
        price = (
            ""
            if position.net_price is None
            else money(rounded(position.net_price, self._currency), self._currency)
        )
        return ", ".join(filter(None, (price, position.article_number, position.lead_time)))

    def _differences(self, before: Inputs, now: Inputs) -> Iterator[str]:
        def texts(inputs: Inputs) -> dict[str, str]:
            typed = ((name, each) for name, each in inputs.entries.items() if not each.mark)
            return {name: entry_text(each, now.figures, self._snapshot) for name, each in typed}

        old, new = texts(before), texts(now)
        for name in new | old:
            if old.get(name) != new.get(name):
                label = (before.entries | now.entries)[name].field.label
                yield f"{label}: {old.get(name, '–')} → {new.get(name, '–')}"
        yield from (doubt.message for doubt in now.doubts if doubt not in before.doubts)
        topics = {doubt.topic for doubt in now.doubts}
        for doubt in before.doubts:
            if doubt.topic not in topics:
                yield _("No longer said: %(text)s") % {"text": doubt.message}
