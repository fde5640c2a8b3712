"""Where a new size goes. Sizes are tried in their order, so one that is misplaced is recommended wrongly."""

import math
import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import accumulate, pairwise

from catalogue.models import Rating, Size

Key = tuple[list[float], float]


def _numbers_in(name: str) -> list[float]:
    return [float(number.replace(",", ".")) for number in re.findall(r"[0-9]+(?:[.,][0-9]+)?", name)]


def _torques(ratings: Iterable[Rating]) -> dict[str, float]:
    """By size, as if each had the range's commonest element."""
    rated: dict[str, dict[str, float]] = defaultdict(dict)
    for rating in ratings:
        if rating.t_kn_nm:
            rated[rating.size.size][rating.element.name] = rating.t_kn_nm
    counts = Counter(element for torques in rated.values() for element in torques)
    usual = max(counts, key=counts.__getitem__, default="")
    shares = {name: each[name] / each[usual] for each in rated.values() if usual in each for name in each}
    return {
        size: each.get(usual) or min(torque / shares.get(name, 1) for name, torque in each.items())
        for size, each in rated.items()
    }


def place_sizes(sizes: list[Size], unplaced: list[Size], ratings: Iterable[Rating]) -> None:
    """Gives each unplaced size of a range its position, and moves those after it as far as is needed.

    Size 32 goes between 28 and 38, and M between S and L. If nothing tells, a size goes last. Names come
    first where they count upwards, so that a mistyped torque still stands out.
    """
    new = set(map(id, unplaced))
    placed = sorted((size for size in sizes if id(size) not in new), key=lambda size: size.order)
    diameters = {size.size: size.outer_diameter_mm for size in sizes if size.outer_diameter_mm}
    measures = max(
        _torques(ratings), diameters, key=lambda known: sum(each.size in known for each in unplaced)
    )
    numbers = {size.size: found for size in sizes if (found := _numbers_in(size.size))}
    by_name = [measures[name] for name in sorted(numbers, key=numbers.__getitem__) if name in measures]
    rises = sum((after > before) - (after < before) for before, after in pairwise(by_name)) >= 0
    in_use = [numbers.get(size.size, []) for size in placed]
    if rises and all(in_use) and in_use == sorted(in_use) and 2 * len(numbers) > len(sizes):
        named = [size for size in unplaced if size.size in numbers]
        _insert(named, placed, {name: (each, measures.get(name, math.inf)) for name, each in numbers.items()})
        placed = sorted([*placed, *named], key=lambda size: size.order)
        unplaced = [size for size in unplaced if size.size not in numbers]
    _insert(unplaced, placed, {name: ([], measure) for name, measure in measures.items()})


def _insert(unplaced: list[Size], placed: list[Size], keys: dict[str, Key]) -> None:
    """Each before the first size that has a larger key."""
    last: Key = ([math.inf], math.inf)
    largest_so_far = list(accumulate((keys.get(size.size, ([], 0.0)) for size in placed), max))
    before: dict[int, list[Size]] = defaultdict(list)
    for size in sorted(unplaced, key=lambda size: keys.get(size.size, last)):
        before[bisect_right(largest_so_far, keys.get(size.size, last))].append(size)
    position, is_pushed = 0, False
    for place, stored in enumerate([*placed, None]):
        for size in before[place]:
            size.order = position = position + 1
        is_pushed = bool(stored and (is_pushed or before[place]) and stored.order <= position)
        if stored:
            stored.order = position = position + 1 if is_pushed else stored.order
