"""Work through a stored list a little at a time. Each request carries on where the last one stopped."""

import secrets
import time
from typing import cast

from django.utils import translation

from couplingsite.editing.locking import sole_writer
from couplingsite.quantities.figures import language
from couplingsite.quantities.numbers import DecimalMark
from selection.motor_lists.models import Chunk, MotorList
from selection.motor_lists.reading import proven_mark
from selection.motor_lists.sizing import RowSizer, SizedRow
from selection.rows.snapshot import Snapshot, current_snapshot

CHOICES = ("column_choices", "value_choices", "confirmed_columns", "counts_set_aside", "settings")


def _sizer(motor_list: MotorList, snapshot: Snapshot) -> RowSizer:
    mark = cast(DecimalMark | None, motor_list.decimal_mark or None)
    return RowSizer(motor_list.headings, motor_list.columns, mark, snapshot, motor_list.decisions())


def start(motor_list: MotorList, snapshot: Snapshot) -> None:
    """Begin afresh, with the list's columns as they are now."""
    motor_list.run = secrets.token_hex(16)
    rows = motor_list.rows()
    motor_list.decimal_mark = proven_mark(rows, motor_list.columns) or ""
    motor_list.doubtful_columns = motor_list.decisions(rows).doubtful_columns
    motor_list.language = language()
    motor_list.revision, motor_list.revision_token = snapshot.revision
    changed = (*CHOICES, "run", "doubtful_columns", "decimal_mark", "language", "revision", "revision_token")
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
        sizer = _sizer(motor_list, snapshot)
        while chunk := motor_list.waiting_chunks().defer("results").first():
            results = [sizer.size(row) for row in chunk.rows]
            # Two open tabs write the same results. After a restart elsewhere, these are out of date.
            still_wanted = Chunk.objects.filter(pk=chunk.pk, motor_list__run=motor_list.run)
            if (
                not still_wanted.update(**Chunk.holding(results), run=motor_list.run)
                or time.monotonic() >= deadline
            ):
                return


@sole_writer()
def correct(pk: int, number: int, query: str | None) -> None:
    """Put these inputs in the place of a row's cells, or with None go back to the cells."""
    motor_list, snapshot = MotorList.objects.get(pk=pk), current_snapshot()
    motor_list.corrections.pop(str(number), None)
    if query is not None:
        motor_list.corrections[str(number)] = query
    motor_list.save(update_fields=["corrections"])
    if not motor_list.run:
        return
    with translation.override(motor_list.language):
        # A step that is under way knows nothing of this correction, and one list has one catalogue.
        if motor_list.waiting_chunks().exists() or snapshot.revision.token != motor_list.revision_token:
            start(motor_list, snapshot)
            return
        for chunk in motor_list.chunks.iterator(1):
            for index, row in enumerate(chunk.rows):
                if row.number == number:
                    results = [SizedRow(*each) for each in chunk.results]
                    results[index] = _sizer(motor_list, snapshot).size(row)
                    Chunk.objects.filter(pk=chunk.pk).update(**Chunk.holding(results))
                    return


def tried(motor_list: MotorList, number: int, query: str) -> SizedRow:
    """What a correction would give."""
    decisions = motor_list.decisions()._replace(corrections={number: query})
    sizer = RowSizer(motor_list.headings, motor_list.columns, None, current_snapshot(), decisions)
    return sizer.size(next(row for row in motor_list.rows() if row.number == number))
