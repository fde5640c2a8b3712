"""Rate limits for anonymous clients. Each worker counts in its own memory, so a request costs no query."""

import math
import threading
import time
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any, Literal, TypeVar, cast

from django.conf import settings
from django.http import HttpRequest

from couplingsite import errors, limits, workload
from couplingsite.proxies import client_address

Bucket = Literal["calculation", "pdf", "start-up", "enquiry", "sign-in"]
View = TypeVar("View", bound=Callable[..., Any])

REMEMBERED_CLIENTS = 20_000


@dataclass(frozen=True, slots=True)
class Rate:
    requests: int
    seconds: int


def rate_of(bucket: Bucket) -> Rate:
    """No other request is allowed more often than a plain calculation."""
    requests, minutes = {
        "calculation": (settings.RATE_LIMIT, 1),
        "pdf": (limits.PDFS_PER_MINUTE, 1),
        "start-up": (limits.START_UPS_PER_MINUTE, 1),
        "enquiry": (limits.ENQUIRIES_PER_TEN_MINUTES, 10),
        "sign-in": (limits.SIGN_INS_PER_MINUTE, 1),
    }[bucket]
    return Rate(min(requests, settings.RATE_LIMIT * minutes), 60 * minutes)


class Counter:
    """Counts each key's requests in a window that opens with its first. The oldest keys are forgotten."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._windows: OrderedDict[tuple[str, str], tuple[float, int]] = OrderedDict()
        self._lock = threading.Lock()

    def seconds_to_wait(self, key: tuple[str, str], rate: Rate, now: float) -> int:
        """Count one request. 0 means that it may go ahead."""
        with self._lock:
            closes, count = self._windows.pop(key, (now, 0))
            if closes <= now:
                closes, count = now + rate.seconds, 0
            self._windows[key] = closes, count + 1
            if len(self._windows) > self._capacity:
                self._windows.popitem(last=False)
        return 0 if count < rate.requests else min(math.ceil(closes - now), rate.seconds)

    def clear(self) -> None:
        self._windows.clear()


counter = Counter(REMEMBERED_CLIENTS)


def rate_limited(bucket: Bucket, methods: tuple[str, ...] | None = None) -> Callable[[View], View]:
    """Answer 429 to an anonymous client past the bucket's rate. With ``methods``, only those count."""

    def decorate(view: View) -> View:
        @wraps(view)
        def limited(request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
            counts = (methods is None or request.method in methods) and workload.HAS_MOVED not in request.META
            if settings.RATE_LIMIT and counts:
                key = bucket, client_address(request)
                wait = counter.seconds_to_wait(key, rate_of(bucket), time.monotonic())
                # Asked last, since knowing the user costs queries.
                if wait and not request.user.is_authenticated:
                    return errors.too_many_requests(request, wait)
            return view(request, *args, **kwargs)

        return cast(View, limited)

    return decorate
