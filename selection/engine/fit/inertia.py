"""The coupling's own inertia on each side, where the maker prints it only for the whole."""

import re
from functools import lru_cache

from selection.engine.parts.coupling import Hub, WholeCoupling


@lru_cache(maxsize=1024)
def _half(part: str, whole: tuple[WholeCoupling, ...]) -> float:
    def words(name: str) -> set[str]:
        return set(re.findall(r"\w+", name))

    # "A+B aluminium" is the row for the hub "A aluminium", and "A+B" that for the hub "A".
    nearest = min(
        (row for row in whole if row.inertia_kgm2),
        key=lambda row: (-len(words(row.hubs) & words(part)), len(words(row.hubs)), row.inertia_kgm2),
        default=None,
    )
    return (nearest.inertia_kgm2 or 0.0) / 2 if nearest else 0.0


def own_inertia(hub: Hub | None, whole: tuple[WholeCoupling, ...]) -> float:
    """The hub's, or half that of the whole coupling with such hubs; 0 where neither is published."""
    if hub and hub.inertia_kgm2:
        return hub.inertia_kgm2
    return _half(hub.part if hub else "", whole) if whole else 0.0
