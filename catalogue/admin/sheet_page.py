"""The page around a sheet: rights, saving and paging."""

from collections.abc import Callable, Mapping
from typing import Any

from django.contrib import messages
from django.contrib.admin import ModelAdmin
from django.contrib.auth import get_permission_codename
from django.core.exceptions import PermissionDenied
from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, QueryDict
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _

from catalogue.admin.messages import report_change
from catalogue.admin.sheet import Sheet
from catalogue.maintenance.deriving import POSITIONS
from catalogue.maintenance.plausibility import doubts_about
from catalogue.maintenance.proposal import Proposal
from catalogue.models import ChangeSet, change_set
from catalogue.revision import current_revision
from couplingsite.editing.merging import tell_of_merge

ROWS_PER_PAGE = 100
SPARE_LINES = 3
SPARE_LINES_WHEN_EMPTY = 10
MOST_SPARE_LINES = 200  # a pasted block adds lines

Context = dict[str, Any]
SheetBuilder = Callable[[QueryDict | None], tuple[Sheet, Context]]


def sheet_page(
    admin: "ModelAdmin[Any]", request: HttpRequest, build: SheetBuilder, subject: str, template: str
) -> HttpResponse:
    """``admin`` is that of the sheet's table. On saving, the sheet is built under the catalogue's lock."""
    if not admin.has_view_or_change_permission(request):
        raise PermissionDenied
    if request.method == "POST":
        if not admin.has_change_permission(request):
            raise PermissionDenied
        with change_set(ChangeSet.Kind.FORM, request.user, subject) as recording:
            revision = current_revision().number
            sheet, context = build(request.POST)
            if proposal := sheet.proposal():
                require_rights(request, proposal)
                proposal.write()
        if proposal:
            report_change(request, recording)
            if sheet.was_merged:
                tell_of_merge(request)
            if not recording.saved:
                messages.info(request, _("Nothing was changed."))
            return HttpResponseRedirect(request.get_full_path())
    else:
        revision = current_revision().number
        sheet, context = build(None)
    doubts = doubts_about({sheet.model: set(sheet.stored_ids)})
    sheet.mark(doubts)
    context |= {"sheet": sheet, "doubts": doubts, "seen_revision": revision, "opts": admin.opts}
    context |= {"can_save": admin.has_change_permission(request), "most_spare_lines": MOST_SPARE_LINES}
    return TemplateResponse(request, template, admin.admin_site.each_context(request) | context)


def require_rights(request: HttpRequest, proposal: Proposal) -> None:
    needed = {("change" if row.pk else "add", row._meta) for row in proposal.saved_rows}
    needed |= {("delete", row._meta) for row in proposal.deleted_rows}
    if not request.user.has_perms(f"catalogue.{get_permission_codename(*right)}" for right in needed):
        raise PermissionDenied


def fill_with_rows(
    sheet: Sheet, request: HttpRequest, rows: QuerySet[Any], new_row: Mapping[str, Any]
) -> "Page[Any]":
    """A page of stored rows, then spare lines that start with the cells of ``new_row``."""
    rows = rows.select_related(*sheet.model.references())
    page = Paginator(rows, ROWS_PER_PAGE).get_page(request.GET.get("page"))
    stored = list(
        page if sheet.data is None else rows.filter(pk__in=sorted(sheet.posted_ids)[:ROWS_PER_PAGE])
    )
    for row in stored:
        sheet.add_line(sheet.prefix_of(row), row, row.full_name())
    if sheet.model in POSITIONS:  # the model's default would put every new row first
        new_row = {**new_row, POSITIONS[sheet.model][0]: None}
    posted = {name.partition("-")[0] for name in sheet.data or ()}
    spare = [number for number in range(1, MOST_SPARE_LINES + 1) if f"new{number}" in posted]
    for number in range(1, 1 + max([SPARE_LINES if stored else SPARE_LINES_WHEN_EMPTY, *spare])):
        sheet.add_line(f"new{number}", sheet.model(**new_row), _("New row %(number)s") % {"number": number})
    return page
