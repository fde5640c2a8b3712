from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from couplingsite.editing.locking import sole_writer, sole_writer_if_posted
from couplingsite.editing.tokens import token_of
from couplingsite.quantities.figures import Figures
from selection.rows.snapshot import current_snapshot
from selection.sales import broken, filing
from selection.sales.access import SALES_RIGHT, sales_only, sales_or_maintainers
from selection.sales.difference import describe, difference_to_today
from selection.sales.forms import CopyForm, RevisionForm, SaveForm
from selection.sales.live import LiveResult, with_live_result
from selection.sales.models import Project, SavedSelection

from .common import LAST_PROJECT, author, confirm_archiving, last_place, page_of, posted, suggestions


@sole_writer()
def _file(request: HttpRequest, frozen: dict[str, Any], typed: dict[str, Any]) -> HttpResponse:
    project = filing.find_or_create_project(typed["customer"], typed["project"])
    add = filing.add_selection if token_of(request) else filing.save_selection
    saved = add(
        project,
        frozen,
        tag=typed["tag"],
        note=typed["note"],
        author=author(request),
        quantity=typed["quantity"],
    )
    request.session[LAST_PROJECT] = project.pk
    messages.success(request, _("The selection has been saved."))
    return redirect(saved)


def _lost_its_quote(saved: SavedSelection) -> bool:
    before = saved.revisions.filter(revision=saved.revision - 1).first()
    return before is not None and before.is_quoted and not saved.is_quoted


@sales_only
@require_POST
def add_to_project(request: HttpRequest, pk: int) -> HttpResponse:
    """Open the sizing page, and offer this project when the result is saved."""
    request.session[LAST_PROJECT] = get_object_or_404(Project, pk=pk).pk
    return redirect("selection:size")


@sales_only
@with_live_result
def save(request: HttpRequest, result: LiveResult) -> HttpResponse:
    if earlier := SavedSelection.objects.named_by(request.GET.get("revises", "")):
        return _revise(request, result, earlier)
    initial = last_place(request) | {"tag": request.GET.get("tag", "")}
    form = SaveForm(posted(request), initial=initial, result_digest=result.digest, is_revision=False)
    if form.is_valid():
        return _file(request, result.frozen(), form.cleaned_data)
    if "revises" in request.GET:
        messages.warning(request, _("The selection that you were revising is gone. Save this as a new one."))
    return _save_page(request, result, form, {"title": _("Save the selection"), "back_url": result.url})


def _save_page(request: HttpRequest, result: LiveResult, form: SaveForm, own: dict[str, Any]) -> HttpResponse:
    context = {"action": _("Save"), "form": form, "explanation": result.explanation}
    return render(request, "sales/file_selection.html", context | own | suggestions())


def _revise(request: HttpRequest, result: LiveResult, earlier: SavedSelection) -> HttpResponse:
    frozen, coupling = result.frozen() if request.method == "POST" else {}, result.basis.coupling_name
    with sole_writer_if_posted(request):
        latest = earlier.revisions.defer("explanations_json").latest("revision")
        form = RevisionForm(posted(request), latest=latest, coupling=coupling, result_digest=result.digest)
        if form.is_valid():
            tag, note = form.cleaned_data["tag"], form.cleaned_data["note"]
            saved = filing.revise_selection(earlier, frozen, tag=tag, note=note, author=author(request))
            _report_revision(request, saved, earlier)
            return redirect(saved)
    own = {
        "title": _("Save a revision"),
        "earlier": earlier,
        "back_url": f"{result.url}&revises={earlier.pk}",
    }
    return _save_page(request, result, form, own)


def _report_revision(request: HttpRequest, saved: SavedSelection, earlier: SavedSelection) -> None:
    messages.success(request, _("The selection has been saved."))
    if saved.revision > earlier.revision + 1:
        messages.warning(request, _("It had been revised since the revision you began with. All are kept."))
    if saved.archived:
        messages.warning(request, _("It has been archived, and stays out of offers until you take it out."))
    if _lost_its_quote(saved):
        messages.warning(
            request, _("Its parts have changed. Enter article number, price and lead time anew.")
        )


@sales_only
@require_safe
def selection(request: HttpRequest, pk: int) -> HttpResponse:
    saved = get_object_or_404(SavedSelection.objects.select_related("project__customer"), pk=pk)
    context = {
        "selection": saved,
        "explanation": saved.explanation,
        "difference": difference_to_today(saved),
        "revisions": list(saved.revisions.defer("explanations_json")),
    }
    return render(request, "sales/selection.html", context)


@sales_only
def copy(request: HttpRequest, pk: int) -> HttpResponse:
    """The copy keeps the original's result, date and price; revising it calculates anew."""
    original = get_object_or_404(SavedSelection.objects.select_related("project__customer"), pk=pk)
    form = CopyForm(posted(request), original=original)
    if form.is_valid():
        quoted = {name: getattr(original, name) for name in (*filing.QUOTED, "optional")}
        if original.net_price is not None and form.has_another_customer:
            messages.warning(request, _("Its price was made for another customer. Check it."))
        return _file(
            request, original.frozen_fields() | quoted, form.cleaned_data | {"quantity": original.quantity}
        )
    context = {
        "title": _("Copy the selection"),
        "action": _("Save the copy"),
        "form": form,
        "explanation": original.explanation,
        "back_url": original.get_absolute_url(),
    }
    return render(request, "sales/file_selection.html", context | suggestions())


@sales_only
@require_POST
@sole_writer()
def archive(request: HttpRequest, pk: int) -> HttpResponse:
    saved = get_object_or_404(SavedSelection, pk=pk)
    latest = saved.revisions.latest("revision")
    if request.POST.get("seen_revision") not in (None, str(latest.revision)):
        warning = _("%(name)s has revised this meanwhile, so nothing was changed. Check it, then try again.")
        messages.warning(request, warning % {"name": latest.author})
        return redirect(latest)
    saved.revisions.update(archived="restore" not in request.POST)
    confirm_archiving(request, "restore" not in request.POST)
    return redirect(saved)


@sales_or_maintainers
@require_safe
def no_longer_passing(request: HttpRequest) -> HttpResponse:
    """A maintainer sees couplings and checks; customers, projects, tags and notes stay with sales."""
    archive, snapshot = "archive" in request.GET, current_snapshot()
    selections = SavedSelection.objects.for_listing()
    selections = selections if archive else selections.in_use()
    checked, failing = broken.failing_ids(selections, snapshot)
    page = page_of(request, failing)
    shown = broken.no_longer_passing(selections.filter(pk__in=page.object_list), snapshot.catalogue)
    is_sales = request.user.has_perm(SALES_RIGHT)
    rows = [
        {
            "number": saved.number,
            "coupling": saved.basis.coupling_name,
            "calculated_at": saved.calculated_at,
            "author": saved.author,
            "difference": describe(recheck, Figures.active()),
            "selection": saved if is_sales else None,
        }
        for saved, recheck in shown
    ]
    context = {"page": page, "rows": rows, "archive": archive, "checked": checked}
    return render(request, "sales/no_longer_passing.html", context)
