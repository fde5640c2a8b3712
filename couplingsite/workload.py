"""What kind of work a request is. The server gives each kind a lane of its own: see `lanes`.

Most requests tell by their view and their method. The others show it once they run, and `move_to` then has
them start again in the right lane.
"""

import re
from collections.abc import Callable
from contextvars import ContextVar
from enum import Enum, auto
from functools import lru_cache
from typing import Any

from django.urls import Resolver404, resolve


class Work(Enum):
    STATIC = auto()
    QUICK = auto()
    PAGE = auto()
    CALCULATION = auto()
    EXPORT = auto()
    WRITE = auto()
    LONG_WRITE = auto()


SAFE_METHODS = frozenset({"GET", "HEAD", "OPTIONS"})

# A view that is in neither table is QUICK in the API, and otherwise PAGE or WRITE by its method.
WHATEVER_THE_METHOD = {
    "healthz": Work.QUICK,
    "selection:size": Work.QUICK,
    "selection:embed": Work.QUICK,
    "selection:replace": Work.QUICK,
    "set_language": Work.QUICK,
    "api:start_up": Work.CALCULATION,
    "api:openapi-json": Work.CALCULATION,
    "selection:start_up": Work.CALCULATION,
    "selection:motors": Work.CALCULATION,
    "selection:dxf": Work.CALCULATION,
    "selection:step": Work.CALCULATION,
    "sales:report": Work.CALCULATION,
    "sales:saved_report": Work.CALCULATION,
    "sales:enquiry_report": Work.CALCULATION,
    "motor_lists:template": Work.CALCULATION,
    "motor_lists:workbook": Work.EXPORT,
    "sales:no_longer_passing": Work.EXPORT,
    "sales:offer_pdf": Work.EXPORT,
    "sales:offer_workbook": Work.EXPORT,
    "sales:issued_offer_pdf": Work.EXPORT,
    "sales:issued_offer_workbook": Work.EXPORT,
    "admin:catalogue_export": Work.EXPORT,
    "admin:catalogue_coverage": Work.EXPORT,
    "admin:catalogue_import_preview": Work.LONG_WRITE,
    "admin:catalogue_update": Work.LONG_WRITE,
    "admin:catalogue_update_preview": Work.LONG_WRITE,
}
WHEN_POSTED = {
    "admin:catalogue_changeset_revert": Work.LONG_WRITE,
    "admin:catalogue_import": Work.LONG_WRITE,
    "admin:catalogue_range_paste": Work.LONG_WRITE,
    "admin:catalogue_range_copy": Work.LONG_WRITE,
    "motor_lists:upload": Work.LONG_WRITE,
    "motor_lists:columns": Work.LONG_WRITE,
    "motor_lists:step": Work.LONG_WRITE,
    "motor_lists:into_project": Work.LONG_WRITE,
    "motor_lists:revise_project": Work.LONG_WRITE,
}

# Keys that the server adds to a request's META.
HAS_MOVED = "couplingsite.has_moved"
LANE_IS_FULL = "couplingsite.lane_is_full"

TAKES_A_LOCK = re.compile(r"\s*(INSERT|UPDATE|DELETE|LOCK|BEGIN IMMEDIATE)\b", re.IGNORECASE)

may_move: ContextVar[bool] = ContextVar("may_move", default=False)
"""True in the QUICK and PAGE lanes, where a request has changed nothing and so can start again."""


class Moved(BaseException):
    """No `Exception`, which Django would turn into an error page."""

    def __init__(self, work: Work) -> None:
        self.work = work


@lru_cache(maxsize=256)
def _view_name(path: str) -> str | None:
    try:
        return resolve(path).view_name
    except Resolver404:
        return None


def work_of(method: str, path: str) -> Work:
    name = _view_name(path)
    if name is None:
        return Work.PAGE
    if name in WHATEVER_THE_METHOD:
        return WHATEVER_THE_METHOD[name]
    if name.startswith("api:"):
        return Work.QUICK
    return Work.PAGE if method in SAFE_METHODS else WHEN_POSTED.get(name, Work.WRITE)


def move_to(work: Work) -> None:
    """Leave the QUICK or PAGE lane. Elsewhere, as in a command or on another server, this does nothing."""
    if may_move.get():
        raise Moved(work)


def _move_before_locking(execute: Callable[..., Any], sql: str, *arguments: Any) -> Any:
    if may_move.get() and (TAKES_A_LOCK.match(sql) or " FOR UPDATE" in sql):
        raise Moved(Work.WRITE)
    return execute(sql, *arguments)


def watch_for_writes(connection: Any, **_: Any) -> None:
    """Even a GET may write, if only to its session, and must not wait for the lock among the readers."""
    if _move_before_locking not in connection.execute_wrappers:
        connection.execute_wrappers.insert(0, _move_before_locking)
