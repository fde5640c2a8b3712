"""Filing a whole list of duties as a project's positions, in one step."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import count
from typing import Any, NamedTuple
from urllib.parse import parse_qsl
from uuid import UUID

from django.utils.translation import gettext as _

from couplingsite.editing.locking import sole_writer
from couplingsite.limits import SHORT_TEXT_CHARACTERS
from selection.rows.snapshot import current_snapshot

from . import filing
from .live import LiveResult, inputs_of
from .models import MOST_PIECES, Project, SavedSelection
from .text import one_line

MOST_ROWS = 2_000
# Each batch is calculated before its transaction begins, so no other writer waits for a calculation.
BATCH_ROWS = 50


class Row(NamedTuple):
    key: str
    """Names the row for good, so that filing it again finds its position."""
    tag: str
    query: str
    quantity: int = 1
    note: str = ""
    has_tag: bool = True
    """If not, `tag` only names its place in the list."""

    @property
    def as_filed(self) -> dict[str, Any]:
        return {"row_key": self.key, "row_query": self.query, "row_quantity": min(self.quantity, MOST_PIECES)}


class TooManyRowsError(ValueError):
    """Its text is for the user."""


@dataclass(slots=True)
class Filed:
    added: int = 0
    revised: int = 0
    unchanged: int = 0
    refused: list[Row] = field(default_factory=list)
    """Those whose inputs make no duty."""

    @property
    def summary(self) -> str:
        counts = (
            (_("Positions added: %(count)s."), self.added),
            (_("Revised, since their row has changed: %(count)s."), self.revised),
            (_("Already in the project: %(count)s."), self.unchanged),
            (_("Left out, since their inputs give no result: %(count)s."), len(self.refused)),
        )
        return " ".join(text % {"count": n} for text, n in counts if n) or _("There was no row to add.")


Calculated = tuple[Row, dict[str, Any]]


def calculated_batches(rows: Sequence[Row], filed: Filed) -> Iterator[list[Calculated]]:
    snapshot = current_snapshot()

    @lru_cache(maxsize=BATCH_ROWS)  # a plant has many motors alike
    def frozen(query: str) -> dict[str, Any] | None:
        inputs = inputs_of(dict(parse_qsl(query)), snapshot)
        return LiveResult.of(inputs, snapshot).frozen() if inputs.duty else None

    for start in range(0, len(rows), BATCH_ROWS):
        results = [(row, frozen(row.query)) for row in rows[start : start + BATCH_ROWS]]
        filed.refused += [row for row, result in results if result is None]
        yield [(row, result) for row, result in results if result]


def _filed_before(project: Project, rows: Sequence[Row]) -> dict[str, tuple[str, UUID]]:
    """By row, its query as it was last filed, and its position's lineage."""
    found = project.selections.filter(row_key__in=[row.key for row in rows]).order_by("revision")
    return {
        key: (query, lineage) for key, query, lineage in found.values_list("row_key", "row_query", "lineage")
    }


def _is_filed(row: Row, before: dict[str, tuple[str, UUID]]) -> bool:
    return row.key in before and before[row.key][0] == row.query


@sole_writer()
def _file_batch(project: Project, batch: list[Calculated], author: str, filed: Filed) -> None:
    filing.take_up(project)
    before, places = _filed_before(project, [row for row, _frozen in batch]), count(project.next_place())
    new = []
    for row, frozen in batch:
        fields = frozen | row.as_filed
        if _is_filed(row, before):  # by a second click, in the meantime
            filed.unchanged += 1
        elif row.key in before:
            latest = project.selections.get(lineage=before[row.key][1], superseded=False)
            filing.add_revision(latest, fields, tag=latest.tag, note=latest.note, author=author)
            filed.revised += 1
        else:
            tag = one_line(row.tag)[:SHORT_TEXT_CHARACTERS]
            position = {"place": next(places), "quantity": min(row.quantity, MOST_PIECES), "note": row.note}
            new.append(SavedSelection(project=project, tag=tag, author=author, **position, **fields))
            new[-1].fill_search_text()
    filed.added += len(SavedSelection.objects.bulk_create(new))


def file_rows(project: Project, rows: Sequence[Row], *, author: str) -> Filed:
    """Filing again adds only what is missing, and revises a position only if its row has changed.

    So a double click does no harm, a step that was cut off can be repeated, and whatever an engineer has
    done to a position since stays.
    """
    if len(rows) > MOST_ROWS:
        message = _("Up to %(limit)s rows go into a project at once, and this list has %(count)s. Split it.")
        raise TooManyRowsError(message % {"limit": MOST_ROWS, "count": len(rows)})
    before = _filed_before(project, rows)
    waiting = [row for row in rows if not _is_filed(row, before)]
    filed = Filed(unchanged=len(rows) - len(waiting))
    for batch in calculated_batches(waiting, filed):
        _file_batch(project, batch, author, filed)
    return filed
