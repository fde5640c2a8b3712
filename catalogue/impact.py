"""What a change to the catalogue does to the recommendations for reference duties, and to saved selections.

The catalogue knows nothing of selecting, so the app that does registers a recommender and a recheck here.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

# A duty's translated label -> its recommendation, from the database as the current transaction sees it.
Recommender = Callable[[], dict[str, str]]

_recommenders: list[Recommender] = []


class Shift(NamedTuple):
    duty: str
    before: str
    after: str


class Broken(NamedTuple):
    """A saved selection that no longer passes."""

    name: str
    address: str
    reason: str = ""
    private_name: str = ""
    """For those who may see customers' projects."""


# Every such selection, against the database as the current transaction sees it.
Recheck = Callable[[], Iterable[Broken]]

_rechecks: list[Recheck] = []


def register_recheck(recheck: Recheck) -> None:
    if recheck not in _rechecks:
        _rechecks.append(recheck)


def broken_selections() -> dict[tuple[str, str], Broken]:
    """By address and reason, since a change can also make worse what was broken before."""
    return {(broken.address, broken.reason): broken for recheck in _rechecks for broken in recheck()}


def register_recommender(recommender: Recommender) -> None:
    if recommender not in _recommenders:
        _recommenders.append(recommender)


def recommendations() -> dict[str, str]:
    return {duty: answer for recommender in _recommenders for duty, answer in recommender().items()}


def shifts(before: dict[str, str], after: dict[str, str]) -> list[Shift]:
    """The duties that get another recommendation."""
    return [
        Shift(duty, before.get(duty, ""), after.get(duty, ""))
        for duty in before | after
        if before.get(duty) != after.get(duty)
    ]
