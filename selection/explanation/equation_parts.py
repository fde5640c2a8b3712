"""The parts that an equation with its numbers is put together from."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import cast

from couplingsite.quantities.figures import Figures
from couplingsite.quantities.units import Quantity
from selection.engine.duty import Side
from selection.engine.result import Check, holds

QUANTITY_OF_UNIT = {"Nm": Quantity.TORQUE, "rpm": Quantity.SPEED, "N/mm²": Quantity.PRESSURE}


@dataclass(slots=True)
class Working:
    equations: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    summary: str = ""
    """For a check that is no plain demand against a limit."""


def amount(check: Check, value: float, figures: Figures) -> str:
    if quantity := QUANTITY_OF_UNIT.get(check.unit or ""):
        return figures.of(value, quantity, 3 if quantity is Quantity.PRESSURE else 4)
    return figures.watts(value) if check.unit == "W" else figures.number(value, 3)


def numbers_of(check: Check) -> Mapping[str, float]:
    """For the terms that this check always has."""
    return cast(Mapping[str, float], check.terms)


def against(check: Check, symbol: str, figures: Figures) -> str:
    """The end of an equation: its result, and how that stands to the limit."""
    demand = check.demand or 0
    result = amount(check, demand, figures)
    if check.limit is None:
        return result
    limit = amount(check, check.limit, figures)
    return f"{result} {'≤' if holds(demand, check.limit) else '>'} {f'{symbol} = ' if symbol else ''}{limit}"


def product(figures: Figures, torque: float, *factors: float) -> str:
    return " · ".join([figures.bare(torque, Quantity.TORQUE), *(figures.number(each, 3) for each in factors)])


def side_of(check: Check) -> Side:
    return Side(check.key.rpartition("-")[2])


def within(check: Check, symbol: str, quantity: Quantity, figures: Figures) -> Working:
    value, low, high = (check.terms.get(f"{symbol}{end}") for end in ("", "_min", "_max"))
    if value is None:
        return Working()
    summary = figures.of(value, quantity)
    if low is not None and high is not None:
        summary += f" ({figures.span(low, high, quantity, 4)})"
    elif high is not None or low is not None:
        summary += (
            f" (≤ {figures.of(high, quantity)})"
            if high is not None
            else f" (≥ {figures.of(low or 0, quantity)})"
        )
    chain = f"{symbol} = {figures.of(value, quantity)}"
    if low is not None:
        chain = f"{symbol}_min = {figures.of(low, quantity)} {'≤' if holds(low, value) else '>'} {chain}"
    if high is not None:
        chain += f" {'≤' if holds(value, high) else '>'} {symbol}_max = {figures.of(high, quantity)}"
    return Working([chain], summary=summary)
