"""What a change to the catalogue does to the recommendations for a fixed set of reference duties.

The catalogue knows nothing of selecting, so the app that does registers a recommender here.
"""

from collections.abc import Callable
from typing import NamedTuple

# A duty's translated label -> its recommendation, from the database as the current transaction sees it.
Recommender = Callable[[], dict[str, str]]

_recommenders: list[Recommender] = []


class Shift(NamedTuple):
    duty: str
    before: str
    after: str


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
