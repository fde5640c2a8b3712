"""Which position a schedule's row means."""

import re
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence

from selection.sales.many_rows import Row
from selection.sales.models import Project, SavedSelection
from selection.sales.text import folded


def tag_key(tag: str) -> tuple[str, ...]:
    """P-101 a, p101A and P 101-A are one tag. P-1.1 and P-11 are two.

    >>> tag_key("P-101 a")
    ('p', '101', 'a')
    """
    return tuple(re.findall(r"\d+|[^\W\d_]+", folded(tag))) or (folded(tag),)


def matched(
    project: Project, rows: Sequence[Row], positions: Sequence[SavedSelection]
) -> dict[str, SavedSelection]:
    """By the row's key. The surest sign is tried first, and rows with one tag are paired in their order."""
    first_tags = dict(project.selections.filter(revision=1).values_list("pk", "tag"))
    found: dict[str, SavedSelection] = {}

    def pair(of_row: Callable[[Row], Hashable], of_position: Callable[[SavedSelection], Hashable]) -> None:
        taken, waiting = (
            {each.pk for each in found.values()},
            defaultdict[Hashable, deque[SavedSelection]](deque),
        )
        for position in sorted(positions, key=lambda each: each.archived):
            if position.pk not in taken:
                waiting[of_position(position)].append(position)
        for row in rows:
            if row.key not in found and (sign := of_row(row)) and waiting[sign]:
                found[row.key] = waiting[sign].popleft()

    def tag_of(row: Row) -> Hashable:
        return row.has_tag and tag_key(row.tag)

    pair(lambda row: row.key, lambda each: each.row_key)
    pair(
        lambda row: row.has_tag and (tag_of(row), row.query), lambda each: (tag_key(each.tag), each.row_query)
    )
    pair(tag_of, lambda each: tag_key(each.tag))
    pair(tag_of, lambda each: tag_key(first_tags.get(each.number, "")))
    # A row's number is no tag: one that is put in above it changes it.
    pair(lambda row: not row.has_tag and row.query, lambda each: each.row_query)
    return found
