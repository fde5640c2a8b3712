"""What a change to the catalogue does to the recommendations for reference duties, and to saved selections.

The catalogue knows nothing of selecting, so the app that does registers a recommender and a recheck here.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

Rows = list[dict[str, Any]]

# A duty's translated label -> its recommendation, by the stored rows or the supposed ones.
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


Recheck = Callable[[], Iterable[Broken]]
"""Gives every such selection."""
Found = dict[tuple[str, str], Broken]
"""By address and reason, since a change can also make worse what was broken before."""

_rechecks: list[Recheck] = []
_snapshot_rechecks: list[Recheck] = []
_supposed: ContextVar[Mapping[str, Rows]] = ContextVar("supposed_tables")


def register_recheck(recheck: Recheck, *, heeds_supposed_rows: bool = False) -> None:
    """One that does not heed them is run in the preview's transaction, where every writer waits for it."""
    rechecks = _snapshot_rechecks if heeds_supposed_rows else _rechecks
    if recheck not in rechecks:
        rechecks.append(recheck)


@contextmanager
def supposing(tables: Mapping[str, Rows]) -> Iterator[None]:
    """Within it, these rows stand for the stored ones of their tables."""
    token = _supposed.set(tables)
    try:
        yield
    finally:
        _supposed.reset(token)


def supposed_rows() -> Mapping[str, Rows]:
    return _supposed.get({})


def _found_by(rechecks: list[Recheck]) -> Found:
    return {(broken.address, broken.reason): broken for recheck in rechecks for broken in recheck()}


def broken_in_transaction() -> Found:
    return _found_by(_rechecks)


def broken_by_snapshot() -> Found:
    return _found_by(_snapshot_rechecks)


def broken_selections() -> Found:
    return broken_in_transaction() | broken_by_snapshot()


def newly_broken(before: Found, after: Found) -> list[Broken]:
    return [broken for key, broken in after.items() if key not in before]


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
