"""Version 1's ``Outcome`` held its options, where today's holds the search that finds them."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class GivenOptions:
    """Answers what an ``Outcome`` asks of a search. With no recommendation, it has no alternatives."""

    options: tuple[Any, ...]
    recommended: None = None

    @property
    def series(self) -> list[Any]:
        return [option.coupling for option in self.options]

    def option(self, coupling: Any) -> Any:
        return next(option for option in self.options if option.coupling is coupling)
