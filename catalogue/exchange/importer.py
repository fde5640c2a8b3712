"""Import tables into the catalogue: all or nothing, with every error reported at once."""

from collections import defaultdict
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from catalogue import impact
from catalogue.exchange.deletions import plan_deletions, refuse_stored
from catalogue.exchange.index import RowIndex
from catalogue.exchange.layout import Layout, is_heading, lay_out, notations
from catalogue.exchange.merging import Origins, SheetMerger
from catalogue.exchange.plan import Deletion, Plan
from catalogue.maintenance.plausibility import doubts_about
from catalogue.models import TABLES, ChangeSet, catalogue_problems, change_set
from catalogue.models.integrity import INVOLVED
from catalogue.revision import current_revision
from couplingsite import limits
from couplingsite.spreadsheets.reader import File, read_sheets
from couplingsite.spreadsheets.sheets import Allowance, FileError, SetAside, Sheet


class CatalogueMoved(Exception):
    """The catalogue is no longer the one that the preview was made for."""


def import_files(
    files: list[File], deletion: Deletion = Deletion.NONE, user: Any = None, previewed_at: str | None = None
) -> Plan:
    """Nothing is written if the plan has errors. ``previewed_at`` is a preview's revision token."""
    plan = Plan()
    if layouts := _read(files, plan):
        names = ", ".join(file.name for file in files)
        carry_out_plan(
            plan, lambda: _work_out(plan, layouts, deletion), ChangeSet.Kind.IMPORT, user, names, previewed_at
        )
    return plan


def preview_files(files: list[File], deletion: Deletion = Deletion.NONE) -> Plan:
    plan = Plan()
    if layouts := _read(files, plan):
        preview_plan(plan, lambda: _work_out(plan, layouts, deletion))
    return plan


def carry_out_plan(
    plan: Plan, work_out: Callable[[], None], kind: str, user: Any, subject: str, previewed_at: str | None
) -> None:
    """``work_out`` fills the plan, while nobody else can write."""
    with change_set(kind, user, subject) as recording:
        if previewed_at is not None and previewed_at != current_revision().token:
            raise CatalogueMoved
        work_out()
        if plan.changes_anything and not plan.findings.errors:
            _carry_out(plan)
    plan.saved = recording.saved


def preview_plan(plan: Plan, work_out: Callable[[], None]) -> None:
    """Carry it out for real, look at its effect, and roll it back."""
    with transaction.atomic():
        with change_set(ChangeSet.Kind.IMPORT):
            plan.revision_token = current_revision().token
            work_out()
            if plan.findings.errors or not plan.changes_anything:
                return
            before, broken = impact.recommendations(), impact.broken_selections()
            _carry_out(plan)
        plan.shifts = impact.shifts(before, impact.recommendations())
        plan.reference_duties = len(before)
        plan.broken = [each for key, each in impact.broken_selections().items() if key not in broken]
        transaction.set_rollback(True)


def _carry_out(plan: Plan) -> None:
    plan.carry_out()
    if plan.checks_plausibility:
        written = {
            TABLES[table.name]: {change.row.pk for change in (*table.added, *table.changed)}
            for table in plan.concerned
        }
        plan.doubts = [str(doubt) for doubt in doubts_about(written)]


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
    index = RowIndex()
    origins: Origins = {}
    sheets = list(zip(layouts, notations(layouts), strict=True))
    for name, model in TABLES.items():
        for layout, notation in sheets:
            if layout.model is model:
                SheetMerger(layout, notation, index, origins, plan.findings).merge(plan.tables[name])
    for layout in layouts:
        if deletion != Deletion.NONE and SetAside.HIDDEN in layout.sheet.set_aside.values():
            cause = _("Hidden or filtered rows would be deleted as missing. Show them, or remove them.")
            plan.findings.refuse(layout.sheet, cause)
    # A refused row must not also be reported as deleted.
    doomed = set() if plan.findings.errors else plan_deletions(plan, layouts, deletion, index, origins)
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
