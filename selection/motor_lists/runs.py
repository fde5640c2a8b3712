"""Work through a stored list a little at a time. Each request carries on where the last one stopped."""

import secrets
import time
from typing import cast

from django.utils import translation

from couplingsite.quantities.figures import language
from couplingsite.quantities.numbers import DecimalMark
from selection.motor_lists.models import Chunk, MotorList
from selection.motor_lists.reading import proven_mark
from selection.motor_lists.sizing import RowSizer
from selection.snapshot import Snapshot, current_snapshot


def start(motor_list: MotorList, snapshot: Snapshot) -> None:
    """Begin afresh, with the list's columns as they are now."""
    motor_list.run = secrets.token_hex(16)
    motor_list.decimal_mark = proven_mark(motor_list.rows(), motor_list.columns) or ""
    motor_list.language = language()
    motor_list.revision, motor_list.revision_token = snapshot.revision
    changed = ("column_choices", "run", "decimal_mark", "language", "revision", "revision_token")
    MotorList.objects.filter(pk=motor_list.pk).update(**{name: getattr(motor_list, name) for name in changed})


def advance(motor_list: MotorList, seconds: float) -> None:
    """Size at least one chunk, and more until the time is up."""
    if not motor_list.waiting_chunks().exists():
        return
    deadline = time.monotonic() + seconds
    snapshot = current_snapshot()
    with translation.override(motor_list.language):
        if snapshot.revision.token != motor_list.revision_token:
            start(motor_list, snapshot)  # one list, one catalogue
        mark = cast(DecimalMark | None, motor_list.decimal_mark or None)
        sizer = RowSizer(motor_list.headings, motor_list.columns, mark, snapshot)
        while chunk := motor_list.waiting_chunks().defer("results").first():
            results = [sizer.size(row) for row in chunk.rows]
            # Two open tabs write the same results. After a restart elsewhere, these are out of date.
            still_wanted = Chunk.objects.filter(pk=chunk.pk, motor_list__run=motor_list.run)
            if not still_wanted.update(results=results, run=motor_list.run) or time.monotonic() >= deadline:
                return
