"""What the form is made of. Its flat names are also those of links and of a motor list's columns."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

from couplingsite.quantities.figures import Figures, language
from couplingsite.quantities.units import Quantity
from selection.rows.snapshot import Snapshot

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

    Choices = Mapping[str, StrOrPromise]


class Kind(StrEnum):
    NUMBER = "number"
    CHOICE = "choice"
    FLAG = "flag"
    TEXT = "text"


class Mark(StrEnum):
    """Where a value came from."""

    TYPED = ""
    TYPICAL = "typical"
    ASSUMED = "assumed"


class Found(NamedTuple):
    """The keys of the choices that a typed text may mean: one for certain, or several to suggest."""

    certain: str | None
    suggested: list[str]
    question: str = ""
    """What to ask, where suggestions would not help."""


# Choices that come from the catalogue are worded once for each revision and language.
_options: WeakKeyDictionary[Snapshot, dict[tuple[str, str], Choices]] = WeakKeyDictionary()
_searched: WeakKeyDictionary[Snapshot, dict[tuple[str, str, str], Found]] = WeakKeyDictionary()
REMEMBERED_SEARCHES = 2000


@dataclass(frozen=True, eq=False)
class Field:
    name: str
    label: StrOrPromise
    path: str = ""
    """Where the value goes in the API's body; empty if it first needs working out."""
    quantity: Quantity = Quantity.NUMBER
    kind: Kind = Kind.NUMBER
    symbol: str = ""
    help: StrOrPromise = ""
    choices: Choices | Callable[[Snapshot], Choices] | None = None
    default: str = ""
    """The choice that counts when none is made."""
    blank: StrOrPromise = ""
    """The label of the empty option."""
    when: tuple[str, tuple[str, ...]] | None = None
    """Applies only while that other field has one of those values."""
    fixed_unit: str = ""
    """A unit that the field keeps in both SI and US units."""
    bounds: tuple[float, float] | None = None
    """The lowest and highest value, for a figure that the duty's own validation never sees."""
    whole: bool = False
    """Takes only whole numbers."""
    more: bool = False
    """Seldom needed, so folded away until it has a value."""
    row: tuple[str, int] | None = None
    """For a cell of a table: the table's name and the row's number."""
    search: Callable[[str, Snapshot], Found] | None = None
    """Finds choices by a typed text, where they are too many for a list."""
    in_percent_too: bool = False
    """A multiple that may also be typed in per cent."""
    in_words: Callable[[str, Snapshot], str] | None = None
    """Recognises a text that is no figure, such as SAE B for a shaft. Such a text is kept as typed."""
    unit_label: str = ""
    """A unit that is never converted, such as V. It is shown, and may be typed after the figure."""
    plausible: tuple[float, float] | None = None
    """The range that decides what 1.485 means, where its quantity's own does not suit."""
    otherwise: str = ""
    """Counts like `default`, but is not preselected, so that choosing it differs from choosing nothing."""

    @property
    def unchosen(self) -> str:
        return self.default or self.otherwise

    def options(self, snapshot: Snapshot) -> Choices:
        if not callable(self.choices):
            return self.choices or {}
        known, key = _options.setdefault(snapshot, {}), (self.name, language())
        if key not in known:
            known[key] = self.choices(snapshot)
        return known[key]

    def found(self, text: str, snapshot: Snapshot) -> Found:
        """Search the choices. Cached, since the text is sent again with every keystroke in another field."""
        known, key = _searched.setdefault(snapshot, {}), (self.name, language(), text)
        if (found := known.get(key)) is None:
            if len(known) >= REMEMBERED_SEARCHES:
                known.clear()
            found = self.search(text, snapshot) if self.search else Found(None, [])
            if len(text) <= 100:
                known[key] = found = found._replace(suggested=found.suggested[:20])
        return found

    def unit(self, figures: Figures) -> str:
        return self.unit_label or self.fixed_unit or figures.unit(self.quantity)


def choice(name: str, label: StrOrPromise, path: str = "", **options: object) -> Field:
    return Field(name, label, path, kind=Kind.CHOICE, **options)  # type: ignore[arg-type]


def flag(name: str, label: StrOrPromise, path: str = "", **options: object) -> Field:
    return Field(name, label, path, kind=Kind.FLAG, **options)  # type: ignore[arg-type]


@dataclass(frozen=True, eq=False)
class RowTable:
    """Numbered rows of fields: ``order_2`` and ``order_2_amplitude_nm`` are cells of the second."""

    name: str
    title: StrOrPromise
    row_title: StrOrPromise
    path: str
    limit: int
    columns: tuple[Field, ...]
    """Each one's name is what follows the row's number."""

    def cell_name(self, number: int, column: str) -> str:
        return f"{self.name}_{number}{column}"

    @cached_property
    def cells(self) -> dict[str, Field]:
        return {
            (name := self.cell_name(number, column.name)): replace(column, name=name, row=(self.name, number))
            for number in range(1, self.limit + 1)
            for column in self.columns
        }

    @property
    def paste_name(self) -> str:
        return f"{self.name}_paste"


@dataclass(frozen=True, eq=False)
class Step:
    key: str
    title: StrOrPromise
    fields: tuple[Field, ...]
    tables: tuple[RowTable, ...] = ()


@dataclass(slots=True)
class Entry:
    """A field with a value."""

    field: Field
    text: str
    """As a link writes it: the same in either language and either system of units."""
    value: float | str | bool | None
    """A figure is in its base unit. None if the text could not be read."""
    mark: Mark = Mark.TYPED
    typed_unit: str = ""
    needs_echo: bool = False
    """The page should say how it read the figure."""
