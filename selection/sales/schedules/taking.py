"""Taking the ticked changes of a revised schedule, and marking the positions that the others outdate."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl

from django.utils.translation import gettext as _

from couplingsite.editing.locking import sole_writer
from selection.rows.snapshot import current_snapshot
from selection.sales import filing
from selection.sales.live import LiveResult, inputs_of
from selection.sales.many_rows import Filed, calculated_batches, file_rows
from selection.sales.models import SavedSelection
from selection.sales.recheck import BEST_TO_WORST

from .preview import Change, Entry, Kind, Preview, Sized, changes_the_duty, changes_the_quantity, state_of


@dataclass(slots=True)
class Taken:
    counts: Counter[Kind] = field(default_factory=Counter)
    unpriced: list[str] = field(default_factory=list)
    outdated: list[str] = field(default_factory=list)
    overtaken: list[str] = field(default_factory=list)

    @property
    def summary(self) -> str:
        texts = {
            Kind.NEW: _("Positions added: %(count)s."),
            Kind.CHANGED: _("Revised, since their row has changed: %(count)s."),
            Kind.GONE: _("Positions archived: %(count)s."),
            Kind.ARCHIVED: _("Positions taken out of the archive: %(count)s."),
        }
        said = (text % {"count": self.counts[kind]} for kind, text in texts.items() if self.counts[kind])
        return " ".join(said) or _("No change was taken.")

    @property
    def warnings(self) -> Iterator[str]:
        for text, tags in (
            (_("Their parts have changed, so they need a new price and lead time: %(tags)s."), self.unpriced),
            (
                _("Marked as outdated, since they are not confirmed for their new duty: %(tags)s."),
                self.outdated,
            ),
            (_("Someone has just worked on these, so they were left as they are: %(tags)s."), self.overtaken),
        ):
            if tags:
                yield text % {"tags": ", ".join(tags)}


def _still_holds(entry: Entry, position: SavedSelection) -> bool:
    """Whether the very parts of the position do for the row's duty, with a verdict that is no worse."""
    judgement = position.basis.judgement
    if judgement is None or not position.basis.coupling_name:
        return True  # it promises nothing
    if entry.sized is Sized.UNREADABLE or not judgement.choice.get("size"):
        return False
    snapshot, name = current_snapshot(), "{range}/{element}/{size}".format_map(judgement.choice)
    inputs = inputs_of(dict(parse_qsl(entry.row.query)) | {"coupling": name}, snapshot)
    checked = LiveResult.of(inputs, snapshot) if inputs.duty else None
    if checked is None or (today := checked.basis.judgement) is None:
        return False
    is_no_worse = BEST_TO_WORST.index(today.status) <= BEST_TO_WORST.index(judgement.status)
    return is_no_worse and checked.explanation["designation"] == position.explanation["designation"]


class _Taking:
    def __init__(self, preview: Preview, author: str) -> None:
        self.preview, self.author, self.taken = preview, author, Taken()

    def _as_previewed(self, position: SavedSelection) -> SavedSelection | None:
        stored = SavedSelection.objects.select_related("project").get(pk=position.pk)
        if state_of(stored) == state_of(position):
            return stored
        self.taken.overtaken.append(str(position))
        return None

    @sole_writer()
    def archive(self, position: SavedSelection) -> None:
        if self._as_previewed(position):
            position.revisions.update(archived=True)
            self.taken.counts[Kind.GONE] += 1

    @sole_writer()
    def update(
        self, kind: Kind, entry: Entry, position: SavedSelection, frozen: dict[str, Any] | None
    ) -> None:
        if not (latest := self._as_previewed(position)):
            return
        fields = entry.row.as_filed | {"outdated_by": ""}
        if changes_the_quantity(entry, latest):
            fields["quantity"] = fields["row_quantity"]
        if frozen:
            note = latest.note or entry.row.note  # someone may have written it
            revised = filing.add_revision(
                latest, frozen | fields, tag=latest.tag, note=note, author=self.author
            )
            if latest.is_quoted and not revised.is_quoted:
                self.taken.unpriced.append(str(latest))
        else:
            latest.revisions.filter(superseded=False).update(**fields)
        latest.revisions.update(archived=False)
        self.taken.counts[kind] += 1

    def leave(self, entry: Entry, position: SavedSelection) -> None:
        is_outdated = changes_the_duty(entry, position) and not _still_holds(entry, position)
        if is_outdated or position.outdated_by:
            with sole_writer():
                mark = self.preview.schedule.name if is_outdated else ""
                position.revisions.filter(superseded=False).update(outdated_by=mark)
        if is_outdated and not position.archived:
            self.taken.outdated.append(str(position))

    def take(self, changes: list[Change]) -> None:
        to_calculate: dict[str, tuple[Kind, Entry, SavedSelection]] = {}
        for change in changes:
            entry, position = change.entry, change.position
            if position is None:
                continue
            if entry is None or entry.sized in (Sized.WITHDRAWN, Sized.UNREADABLE):
                self.archive(position)
            elif changes_the_duty(entry, position):
                to_calculate[entry.row.key] = change.kind, entry, position
            else:
                self.update(change.kind, entry, position, None)
        filed = Filed()
        for batch in calculated_batches(
            [entry.row for _kind, entry, _position in to_calculate.values()], filed
        ):
            for row, frozen in batch:
                self.update(*to_calculate[row.key], frozen)
        for row in filed.refused:
            self.leave(*to_calculate[row.key][1:])
        new = [each.entry.row for each in changes if each.entry and each.kind is Kind.NEW]
        self.taken.counts[Kind.NEW] = file_rows(self.preview.project, new, author=self.author).added


def take(preview: Preview, keys: Collection[str], *, author: str) -> Taken:
    """A step that is cut off can be repeated: its next preview shows what is still to take."""
    taking, chosen = _Taking(preview, author), []
    filing.take_up(preview.project)
    for change in preview.changes:
        if change.can_be_taken and change.key in keys:
            chosen.append(change)
        elif change.entry and change.position and change.kind is not Kind.GONE:
            taking.leave(change.entry, change.position)
    taking.take(chosen)
    return taking.taken
