"""Writers take turns on PostgreSQL as they do on SQLite, so that no check is outdated by its write."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from django.db import connection, transaction
from django.http import HttpRequest

WRITERS_LOCK = 741  # beside the installation's lock


@contextmanager
def sole_writer() -> Iterator[None]:
    """A transaction. Look up, check and write inside it; calculate before it. Readers never wait for it.

    The catalogue's change sets have a lock of their own, so that an import holds up no offer.
    """
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [WRITERS_LOCK])
        yield


def sole_writer_if_posted(request: HttpRequest) -> Any:
    """For a view that both shows a form and takes it."""
    return sole_writer() if request.method == "POST" else nullcontext()
