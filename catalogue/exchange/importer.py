"""Import tables into the catalogue: all or nothing, with every error reported at once."""

from typing import Any

from django.db import models, transaction
from django.utils.translation import gettext as _

from catalogue import impact
from catalogue.exchange.cells import notations
from catalogue.exchange.index import RowIndex, references
from catalogue.exchange.layout import Layout, is_heading, lay_out
from catalogue.exchange.merging import Origins, SheetMerger
from catalogue.exchange.plan import Change, Deletion, Plan
from catalogue.maintenance.plausibility import doubts_about
from catalogue.models import TABLE_NAMES, TABLES, ChangeSet, Range, catalogue_problems, change_set
from catalogue.models.integrity import INVOLVED
from catalogue.revision import current_revision
from couplingsite import limits
from couplingsite.spreadsheets.reader import File, read_sheets
from couplingsite.spreadsheets.sheets import Allowance, FileError, Sheet


class CatalogueMoved(Exception):
    """The catalogue is no longer the one that the preview was made for."""


def import_files(
    files: list[File], deletion: Deletion = Deletion.NONE, user: Any = None, previewed_at: str | None = None
) -> Plan:
    """Nothing is written if the plan has errors. ``previewed_at`` is a preview's revision token."""
    plan = Plan()
    layouts = _read(files, plan)
    if not layouts:
        return plan
    with change_set(ChangeSet.Kind.IMPORT, user, ", ".join(file.name for file in files)) as recording:
        if previewed_at is not None and previewed_at != current_revision().token:
            raise CatalogueMoved
        _work_out(plan, layouts, deletion)
        if plan.changes_anything and not plan.findings.errors:
            _carry_out(plan)
    plan.saved = recording.saved
    return plan


def preview_files(files: list[File], deletion: Deletion = Deletion.NONE) -> Plan:
    """Make the import for real, look at its effect, and roll it back."""
    plan = Plan()
    layouts = _read(files, plan)
    if not layouts:
        return plan
    with transaction.atomic():
        with change_set(ChangeSet.Kind.IMPORT):
            plan.revision_token = current_revision().token
            _work_out(plan, layouts, deletion)
            if plan.findings.errors or not plan.changes_anything:
                return plan
            before = impact.recommendations()
            _carry_out(plan)
        plan.shifts = impact.shifts(before, impact.recommendations())
        plan.reference_duties = len(before)
        transaction.set_rollback(True)
    return plan


def _carry_out(plan: Plan) -> None:
    plan.carry_out()
    written = {
        TABLES[table.name]: {change.row.pk for change in (*table.added, *table.changed)}
        for table in plan.concerned
    }
    plan.doubts = [str(doubt) for doubt in doubts_about(written)]


def _read(files: list[File], plan: Plan) -> dict[str, Layout]:
    sheets: list[Sheet] = []
    allowance = Allowance(limits.IMPORT_ROWS)
    for file in files:
        try:
            sheets += read_sheets(file, is_heading, allowance)
        except FileError as error:
            plan.findings.refuse("", str(error))
            if allowance.exceeded:
                return {}
    layouts = lay_out(sheets, plan.findings)
    if not layouts and not plan.findings.errors:
        cause = _("No table of the catalogue was found. Name each sheet or CSV file after one of: %(names)s.")
        plan.findings.refuse("", cause % {"names": ", ".join(TABLES)})
    return layouts


def _work_out(plan: Plan, layouts: dict[str, Layout], deletion: Deletion) -> None:
    index = RowIndex()
    origins: Origins = {}
    notation = dict(zip(layouts, notations(layouts.values()), strict=True))
    for name in filter(layouts.__contains__, TABLES):
        SheetMerger(layouts[name], notation[name], index, origins, plan.findings).merge(plan.tables[name])
    # A refused row must not also be reported as deleted.
    doomed = set() if plan.findings.errors else _plan_deletions(plan, layouts, deletion, index, origins)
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
            _refuse_stored(plan, row, column, message)
    plan.findings.sort()


def _plan_deletions(
    plan: Plan, layouts: dict[str, Layout], deletion: Deletion, index: RowIndex, origins: Origins
) -> set[int]:
    """The identities of the rows that go: those that the file leaves out, and what belongs to them."""
    doomed: set[int] = set()
    if deletion == Deletion.NONE:
        return doomed
    listed = [row for name in layouts for row in index.rows(TABLES[name]) if id(row) in origins]
    named_ranges = {id(row if isinstance(row, Range) else getattr(row, "range", row)) for row in listed}
    for name, model in TABLES.items():
        columns = references(model)
        for row in index.rows(model):
            origin = origins.get(id(row))
            in_scope = deletion == Deletion.ALL or id(getattr(row, "range", None)) in named_ranges
            lost = [column for column in columns if id(getattr(row, column.name)) in doomed]
            cascades = any(column.remote_field.on_delete is models.CASCADE for column in lost)
            if not origin and (cascades or (name in layouts and in_scope)):
                doomed.add(id(row))
                plan.tables[name].deleted.append(Change(row))
            elif lost:
                cause = _("It refers to “%(name)s”, which the file leaves out and which would be deleted.")
                cause %= {"name": Change(getattr(row, lost[0].name)).name}
                if origin:
                    plan.findings.refuse(origin.sheet, cause, origin.row, lost[0].name)
                else:
                    _refuse_stored(plan, row, lost[0].name, cause)
    return doomed


def _refuse_stored(plan: Plan, row: Any, column: str, cause: str) -> None:
    text = _("The stored row “%(name)s” would become invalid: %(cause)s")
    plan.findings.refuse(
        TABLE_NAMES[type(row)], text % {"name": Change(row).name, "cause": cause}, None, column
    )
