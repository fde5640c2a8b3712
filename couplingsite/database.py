"""What SQLite and PostgreSQL do differently."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.files import locks
from django.db import DatabaseError, InterfaceError, OperationalError, connection

ADVISORY_LOCK = 740  # any number that all servers agree on


def is_outage(error: BaseException | None) -> bool:
    """The database is away, locked, full or damaged, as opposed to refusing one statement."""
    return isinstance(error, OperationalError | InterfaceError) or type(error) is DatabaseError


@contextmanager
def installation_lock() -> Iterator[None]:
    """Wait until no other process on any server is setting this database up. A crash releases it."""
    if connection.vendor == "sqlite":
        with (settings.DATA_DIR / "setup.lock").open("w") as file:
            locks.lock(file, locks.LOCK_EX)
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [ADVISORY_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [ADVISORY_LOCK])


@contextmanager
def frozen_view() -> Iterator[None]:
    """Every query inside sees the same moment, and no writer has to wait."""
    begin = "BEGIN DEFERRED" if connection.vendor == "sqlite" else "BEGIN ISOLATION LEVEL REPEATABLE READ"
    with connection.cursor() as cursor:
        cursor.execute(begin)  # not atomic(), which takes SQLite's write lock
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")
