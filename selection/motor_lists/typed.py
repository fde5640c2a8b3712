"""A row as someone would type it into the sizing page, with all that was assumed or is in doubt."""

from dataclasses import dataclass, field

from couplingsite.quantities.numbers import DecimalMark, NumberError, parse_number, quoted
from couplingsite.quantities.plausible import PLAUSIBLE
from couplingsite.quantities.units import Quantity
from couplingsite.spreadsheets.sheets import Cell, Unreadable
from couplingsite.tables.cells import is_blank
from selection.forms.doubts import Doubt, Topic
from selection.motor_lists.heading_words import vocabulary


def is_value(cell: Cell) -> bool:
    return not isinstance(cell, Unreadable) and not is_blank(cell)


def figure_in(text: str, name: str, mark: DecimalMark | None) -> float:
    """In the base unit. Raises `NumberError`."""
    quantity = vocabulary().quantity(name) or Quantity.NUMBER
    return parse_number(
        text, quantity, shaft=True, plausible=PLAUSIBLE.get(quantity), decimal_mark=mark
    ).value


@dataclass
class TypedRow:
    texts: dict[str, str] = field(default_factory=dict)
    headings: dict[str, str] = field(default_factory=dict)
    """Where each text is from."""
    causes: dict[str, str] = field(default_factory=dict)
    """Why a text cannot be read."""
    assumed: list[str] = field(default_factory=list)
    in_doubt: list[Doubt] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    mark: DecimalMark | None = None

    def value(self, name: str) -> float | None:
        """In the base unit; None if it is missing or no figure."""
        try:
            return figure_in(self.texts[name], name, self.mark) if name in self.texts else None
        except NumberError:
            return None

    def take(self, name: str) -> float | None:
        """Remove a figure that the page has no field for. One that cannot be read is the row's error."""
        if (text := self.texts.pop(name, None)) is None or name in self.causes:
            return None
        try:
            if (value := figure_in(text, name, self.mark)) > 0:
                return value
        except NumberError as error:
            self.causes[name] = str(error)
        return None

    def put(self, name: str, text: str, source: str) -> None:
        self.texts[name], self.headings[name] = text, self.headings.get(source, "")

    def cited(self, *names: str) -> str:
        """These cells under their headings, in the list's own words."""
        return ", ".join(
            f"{self.headings[name]}: {quoted(self.texts[name])}" for name in names if name in self.texts
        )

    def doubt(self, topic: Topic, detail: str = "") -> None:
        self.in_doubt.append(Doubt(topic, detail))
