"""Import tables into the catalogue: all or nothing, with every error reported at once."""

from collections import defaultdict
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from catalogue import impact
from catalogue.exchange.deletions import plan_deletions, refuse_stored
from catalogue.exchange.doubts import note_doubts
from catalogue.exchange.index import RowIndex
from catalogue.exchange.layout import Layout, is_heading, lay_out, notations
from catalogue.exchange.merging import Origins, SheetMerger
from catalogue.exchange.plan import UNANSWERED, Answers, Change, Deletion, Plan
from catalogue.exchange.versions import EarlierVersions
from catalogue.maintenance.plausibility import Doubt, factor_doubts
from catalogue.maintenance.size_order import place_sizes
from catalogue.models import TABLES, CatalogueRow, ChangeSet, Rating, Size, catalogue_problems, change_set
from catalogue.models.integrity import INVOLVED
from catalogue.revision import current_revision
from couplingsite import limits
from couplingsite.spreadsheets.reader import File, read_sheets
from couplingsite.spreadsheets.sheets import Allowance, FileError, SetAside, Sheet


class CatalogueMoved(Exception):
    """The catalogue is no longer the one that the preview was made for."""


def import_files(
    files: list[File],
    deletion: Deletion = Deletion.NONE,
    user: Any = None,
    previewed_at: str | None = None,
    answers: Answers = UNANSWERED,
) -> Plan:
    """Add and change the files' rows. Nothing is written if the plan has errors.

    Figures are in the unit that a column's name ends in, unless its heading or cell names another.
    ``previewed_at`` is a preview's revision token.

    >>> from pathlib import Path
    >>> from catalogue import files_at
    >>> _ = Path("nema_frames.csv").write_text("frame,shaft_in\\n999T,9")
    >>> import_files(files_at(Path("nema_frames.csv"))).counts
    {'added': 1, 'changed': 0, 'deleted': 0}
    """
    plan = _plan_for(files, user, answers)

    def work_out() -> None:
        _work_out(plan, layouts, deletion)
        for conflict in plan.conflicts:
            if conflict.needs_answer:
                plan.findings.refuse(conflict.table, str(conflict), None, conflict.column)

    if layouts := _read(files, plan):
        carry_out_plan(plan, work_out, ChangeSet.Kind.IMPORT, user, plan.subject, previewed_at)
    return plan


def preview_files(
    files: list[File], deletion: Deletion = Deletion.NONE, user: Any = None, answers: Answers = UNANSWERED
) -> Plan:
    """What `import_files` would do, with the same units. Nothing is written.

    >>> from pathlib import Path
    >>> from catalogue import files_at
    >>> _ = Path("nema_frames.csv").write_text("frame,shaft_in\\n999T,9")
    >>> preview_files(files_at(Path("nema_frames.csv"))).changes_anything
    True
    """
    plan = _plan_for(files, user, answers)
    if layouts := _read(files, plan):
        preview_plan(plan, lambda: _work_out(plan, layouts, deletion))
    return plan


def _plan_for(files: list[File], user: Any, answers: Answers) -> Plan:
    plan = Plan()
    plan.user, plan.subject, plan.answers = user, ", ".join(file.name for file in files), answers
    return plan


def carry_out_plan(
    plan: Plan, work_out: Callable[[], None], kind: str, user: Any, subject: str, previewed_at: str | None
) -> None:
    """``work_out`` fills the plan, while nobody else can write."""
    factors: list[Doubt] = []
    with change_set(kind, user, subject) as recording:
        if previewed_at is not None and previewed_at != current_revision().token:
            raise CatalogueMoved
        work_out()
        if plan.changes_anything and not plan.findings.errors:
            plan.carry_out()
            factors = factor_doubts()
    plan.saved = recording.saved
    if plan.saved:
        note_doubts(plan, factors)


def preview_plan(plan: Plan, work_out: Callable[[], None]) -> None:
    """Carry it out, keep the tables that it changed, and roll it back. Others wait only for that much.

    If the catalogue moves meanwhile, the effects are not shown, and a confirmation leads to a new preview.
    """
    plan.revision_token = current_revision().token
    work_out()
    if plan.findings.errors or not plan.changes_anything:
        return
    with change_set(ChangeSet.Kind.IMPORT):
        if plan.revision_token != current_revision().token:
            return
        broken = impact.broken_in_transaction()
        plan.carry_out()
        factors = factor_doubts()
        supposed = {
            table.name: list(map(dict, TABLES[table.name].objects.values())) for table in plan.written
        }
        plan.broken = impact.newly_broken(broken, impact.broken_in_transaction())
        transaction.set_rollback(True)
    note_doubts(plan, factors)
    before = impact.recommendations()
    with impact.supposing(supposed):
        after, broken = impact.recommendations(), impact.broken_by_snapshot()
    plan.shifts, plan.reference_duties = impact.shifts(before, after), len(before)
    plan.broken += impact.newly_broken(impact.broken_by_snapshot(), broken) if broken else []


def _read(files: list[File], plan: Plan) -> list[Layout]:
    """Each folder may have its own file for a table."""
    sheets: dict[PurePosixPath, list[Sheet]] = defaultdict(list)
    allowance = Allowance(limits.IMPORT_ROWS)
    for file in files:
        try:
            sheets[PurePosixPath(file.name).parent] += read_sheets(file, is_heading, allowance)
        except FileError as error:
            plan.findings.refuse("", str(error))
            if allowance.exceeded:
                return []
    layouts = [layout for folder in sheets.values() for layout in lay_out(folder, plan.findings).values()]
    if not layouts and not plan.findings.errors:
        cause = _("No table of the catalogue was found. Name each sheet or CSV file after one of: %(names)s.")
        plan.findings.refuse("", cause % {"names": ", ".join(TABLES)})
    return layouts


def _work_out(plan: Plan, layouts: list[Layout], deletion: Deletion) -> None:
    index = plan.index
    origins: Origins = {}
    sheets = list(zip(layouts, notations(layouts), strict=True))
    mergers = []
    for name, model in TABLES.items():
        for layout, notation in sheets:
            if layout.model is model:
                earlier = EarlierVersions(model, index, plan, is_exported=layout.is_exported)
                mergers.append(SheetMerger(layout, notation, index, origins, plan.findings, earlier))
                mergers[-1].merge(plan.tables[name])
    plan.conflicts.sort(key=lambda conflict: not conflict.is_edited)
    withheld = _withhold(plan, [row for merger in mergers for row in merger.withheld])
    if not plan.findings.errors:
        _place_sizes(
            plan, index, [size for each in mergers for size in each.unplaced if id(size) not in withheld]
        )
    for layout in layouts:
        if deletion != Deletion.NONE and SetAside.HIDDEN in layout.sheet.set_aside.values():
            cause = _("Hidden or filtered rows would be deleted as missing. Show them, or remove them.")
            plan.findings.refuse(layout.sheet, cause)
    # A refused row must not also be reported as deleted.
    doomed = set() if plan.findings.errors else plan_deletions(plan, layouts, deletion, index, origins)
    doomed |= withheld
    remaining = {model: [row for row in index.rows(model) if id(row) not in doomed] for model in INVOLVED}
    reported = {error[:3] for error in plan.findings.errors}
    problems = catalogue_problems(remaining)
    # An overlap names both steps; the stored one adds nothing when the file's is named.
    listed = {type(problem.row) for problem in problems if id(problem.row) in origins}
    for row, column, message in problems:
        origin = origins.get(id(row))
        if origin and (origin.sheet.label, origin.row.number, column) not in reported:
            plan.findings.refuse(origin.sheet, message, origin.row, column)
        elif not origin and type(row) not in listed:
            refuse_stored(plan, row, column, message)
    plan.findings.sort()


def _withhold(plan: Plan, rows: list[CatalogueRow]) -> set[int]:
    """Rows that stay deleted are not added, nor are those that belong to them. Gives their identities."""
    withheld = set(map(id, rows))
    for name, model in TABLES.items() if rows else ():
        table = plan.tables[name]
        for change in (*table.added, *table.changed):
            if any(id(getattr(change.row, reference)) in withheld for reference in model.references()):
                if change.row.pk:
                    cause = _("It refers to a row that has been deleted since the export.")
                    refuse_stored(plan, change.row, "", cause)
                withheld.add(id(change.row))
        table.added = [change for change in table.added if id(change.row) not in withheld]
    return withheld


def _place_sizes(plan: Plan, index: RowIndex, unplaced: list[Size]) -> None:
    """Stored sizes may have to make room."""
    if not unplaced:
        return
    families: dict[int, tuple[list[Size], list[Size], list[Rating]]] = defaultdict(lambda: ([], [], []))
    for part, rows in enumerate((index.rows(Size), unplaced, index.rows(Rating))):
        for row in rows:
            families[id(row.range)][part].append(row)
    table = plan.tables["sizes"]
    changes = {id(change.row): change for change in table.changed}
    for sizes, new, ratings in families.values():
        before = [(size, size.order) for size in sizes if size.pk]
        place_sizes(sizes, new, ratings)
        for size, order in before:
            if size.order != order and id(size) in changes:
                changes[id(size)].old.setdefault("order", order)
            elif size.order != order:
                table.changed.append(Change(size, {"order": order}))
