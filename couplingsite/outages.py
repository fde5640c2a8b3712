"""A PostgreSQL host that goes silent must cost a request seconds, where TCP alone would wait many minutes."""

import math
import selectors
import time
from functools import partial
from typing import Any

SECONDS_OF_SILENCE = 5
SECONDS_WITHOUT_TRYING = 2

CONNECTION_OPTIONS = {
    "connect_timeout": SECONDS_OF_SILENCE,
    # While a statement runs. A host that computes or waits for long still acknowledges packets, and is not
    # cut off. One that for this long takes in nothing of a large statement is.
    "tcp_user_timeout": 2 * SECONDS_OF_SILENCE * 1000,
    "keepalives_idle": SECONDS_OF_SILENCE,
    "keepalives_interval": 1,
    "keepalives_count": SECONDS_OF_SILENCE,
}

_silent_until = -math.inf


def _answers_in_time(wrapper: Any) -> bool:
    import psycopg

    if wrapper.connection is None:
        return False
    line, deadline = wrapper.connection.pgconn, time.monotonic() + SECONDS_OF_SILENCE
    try:
        line.send_query(b"")
        with selectors.DefaultSelector() as selector:
            selector.register(line.socket, selectors.EVENT_READ)
            while True:
                while line.is_busy():
                    if not selector.select(deadline - time.monotonic()):
                        return False
                    line.consume_input()
                if (result := line.get_result()) is None:
                    return True
                if result.status != psycopg.pq.ExecStatus.EMPTY_QUERY:
                    return False
    except psycopg.Error:
        return False


def limit_health_check(connection: Any, **_: Any) -> None:
    """Django tries a kept connection before each request, and would wait for its answer without end.

    TCP notices nothing when the host is frozen behind a proxy, or its kernel outlives it.
    """
    if connection.vendor == "postgresql":
        connection.is_usable = partial(_answers_in_time, connection)


def note_failure(error: BaseException | None) -> None:
    global _silent_until
    if type(error and error.__cause__).__name__ == "ConnectionTimeout":  # by name: SQLite needs no psycopg
        _silent_until = time.monotonic() + SECONDS_WITHOUT_TRYING


def is_known_to_be_silent() -> bool:
    """Just after one request has waited in vain, those queued behind it need not each wait as long."""
    return time.monotonic() < _silent_until
