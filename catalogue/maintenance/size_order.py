"""Where a new size goes. Sizes are tried in their order, so one that is misplaced is recommended wrongly."""

import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise

from catalogue.models import Rating, Size


def _numbers_in(size: Size) -> list[float]:
    return [float(number.replace(",", ".")) for number in re.findall(r"[0-9]+(?:[.,][0-9]+)?", size.size)]


class SizeOrder:
    """Of one range. Names come first where they count upwards, so that a mistyped torque still stands out."""

    def __init__(self, sizes: list[Size], ratings: Iterable[Rating]) -> None:
        self.torques: dict[str, dict[str, float]] = defaultdict(dict)
        for rating in ratings:
            if rating.t_kn_nm:
                self.torques[rating.size.size][rating.element.name] = rating.t_kn_nm
        steps = [self._growth(*pair) for pair in pairwise(sorted(sizes, key=_numbers_in))]
        are_numbered = all(map(_numbers_in, sizes))
        self.goes_by_name = are_numbered and sum(each < 0 for each in steps) <= sum(
            each > 0 for each in steps
        )

    def place(self, size: Size, placed: list[Size]) -> int:
        """Size 32 goes between 28 and 38, and M between S and L. If nothing tells, it goes last."""
        own, others = _numbers_in(size), list(map(_numbers_in, placed))
        if self.goes_by_name and others == sorted(others) and own not in others:
            return sum(numbers < own for numbers in others)
        if any(growths := [self._growth(size, other) for other in placed]):
            return next((at for at, growth in enumerate(growths) if growth > 0), len(placed))
        return sum(numbers <= own for numbers in others) if own and others == sorted(others) else len(placed)

    def _growth(self, size: Size, other: Size) -> float:
        """Positive if the other is larger, and 0 if that is not known."""
        own, its = self.torques[size.size], self.torques[other.size]
        if element := next((name for name in own if name in its), None):
            return its[element] - own[element]
        if size.outer_diameter_mm and other.outer_diameter_mm:
            return other.outer_diameter_mm - size.outer_diameter_mm
        return max(its.values()) - max(own.values()) if own and its else 0


def place_sizes(sizes: list[Size], unplaced: list[Size], ratings: Iterable[Rating]) -> None:
    """Gives each unplaced size of a range its position, and moves those after it as far as is needed."""
    order, new = SizeOrder(sizes, ratings), set(map(id, unplaced))
    placed = sorted((size for size in sizes if id(size) not in new), key=lambda size: size.order)
    for size in unplaced:
        place = order.place(size, placed)
        size.order = position = placed[place - 1].order + 1 if place else 1
        placed.insert(place, size)
        for later in placed[place + 1 :]:
            if later.order > position:
                break
            later.order = position = position + 1
