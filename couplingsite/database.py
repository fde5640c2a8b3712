"""What SQLite and PostgreSQL do differently."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.core.files import locks
from django.db import DatabaseError, InterfaceError, OperationalError, connection, connections
from django.db.utils import DEFAULT_DB_ALIAS, ConnectionHandler

ADVISORY_LOCK = 740  # any number that all servers agree on
POSTGRESQL_LOCK_STATES = {"40001", "40P01", "55P03"}  # not serializable, deadlock, lock not available


def is_outage(error: BaseException | None) -> bool:
    """The database is away, locked, full or damaged, as opposed to refusing one statement."""
    return isinstance(error, OperationalError | InterfaceError) or type(error) is DatabaseError


def is_locked(error: BaseException | None) -> bool:
    """The database is there, but another writer was in the way: for too long, or in a deadlock."""
    cause = error and error.__cause__
    if getattr(cause, "sqlite_errorname", "").startswith(("SQLITE_BUSY", "SQLITE_LOCKED")):
        return True
    return getattr(cause, "sqlstate", None) in POSTGRESQL_LOCK_STATES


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


def keep_writers_out(tables: list[str]) -> None:
    """Until the transaction ends; readers carry on. On SQLite every transaction does this already."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(f"LOCK {', '.join(map(connection.ops.quote_name, tables))} IN EXCLUSIVE MODE")


def last_id(table: str, column: str) -> int:
    """The highest id that a table ever gave out, which may be that of a deleted row."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        else:
            cursor.execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))", [table, column])
        return cursor.fetchone()[0] or 0


def continue_ids_after(table: str, column: str, last: int) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])
        # PostgreSQL does not roll this back, so it only ever moves forward.
        elif last > last_id(table, column):
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", [table, column, last])


@contextmanager
def ids_never_reused() -> Iterator[None]:
    """SQLite alters a table by copying it, and forgets the ids of rows deleted from its end.

    A new row with such an id would inherit the deleted one's history and links.
    """
    if connection.vendor != "sqlite" or not connection.introspection.table_names():
        yield
        return
    with connection.cursor() as cursor:
        before = cursor.execute("SELECT name, seq FROM sqlite_sequence").fetchall()
    try:
        yield
    finally:
        tables = connection.introspection.table_names()
        for table, last in before:
            if table in tables and last > last_id(table, "id"):
                continue_ids_after(table, "id", last)


@contextmanager
def scratch_database(path: Path) -> Iterator[None]:
    """Inside, this thread's database is a new SQLite file, so that no code can reach the real one."""
    options = {"init_command": "PRAGMA synchronous=OFF"}
    config = {"ENGINE": "django.db.backends.sqlite3", "NAME": path, "OPTIONS": options}
    real = connections[DEFAULT_DB_ALIAS]
    connections[DEFAULT_DB_ALIAS] = ConnectionHandler({DEFAULT_DB_ALIAS: config})[DEFAULT_DB_ALIAS]
    try:
        yield
    finally:
        connection.close()
        connections[DEFAULT_DB_ALIAS] = real
