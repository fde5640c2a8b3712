from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from couplingsite.quantities.figures import Figures
from selection.sales import broken, filing
from selection.sales.access import SALES_RIGHT, sales_only, sales_or_maintainers
from selection.sales.difference import describe, difference_to_today
from selection.sales.forms import CopyForm, SaveForm
from selection.sales.live import LiveResult, with_live_result
from selection.sales.models import Project, SavedSelection
from selection.snapshot import current_snapshot

from .common import author, page_of, posted, suggestions

LAST_PROJECT = "sales_project"


def _as_initial(project: Project | None) -> dict[str, str]:
    return {"customer": project.customer.name, "project": project.name} if project else {}


def _file(request: HttpRequest, frozen: dict[str, Any], typed: dict[str, Any]) -> HttpResponse:
    project = filing.find_or_create_project(typed["customer"], typed["project"])
    saved = filing.save_selection(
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
    earlier = SavedSelection.objects.named_by(request.GET.get("revises", ""))
    if earlier:
        initial = {"tag": earlier.tag, "note": earlier.note}
    else:
        last = Project.objects.filter(pk=request.session.get(LAST_PROJECT, 0)).first()
        initial = _as_initial(last) | {"tag": request.GET.get("tag", "")}
    form = SaveForm(posted(request), initial=initial, result_digest=result.digest, is_revision=bool(earlier))
    if not form.is_valid():
        context = {
            "title": _("Save a revision") if earlier else _("Save the selection"),
            "action": _("Save"),
            "form": form,
            "earlier": earlier,
            "explanation": result.explanation,
            "back_url": f"{result.url}&revises={earlier.pk}" if earlier else result.url,
        }
        return render(request, "sales/file_selection.html", context | suggestions())
    if earlier is None:
        return _file(request, result.frozen(), form.cleaned_data)
    tag, note = form.cleaned_data["tag"], form.cleaned_data["note"]
    saved = filing.revise_selection(earlier, result.frozen(), tag=tag, note=note, author=author(request))
    messages.success(request, _("The selection has been saved."))
    if saved.revision > earlier.revision + 1:
        messages.warning(request, _("It had been revised since the revision you began with. All are kept."))
    if _lost_its_quote(saved):
        messages.warning(
            request, _("Its parts have changed. Enter article number, price and lead time anew.")
        )
    return redirect(saved)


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
    """The copy keeps the original's result and date; revising it calculates anew."""
    original = get_object_or_404(SavedSelection.objects.select_related("project__customer"), pk=pk)
    form = CopyForm(posted(request), original=original)
    if form.is_valid():
        return _file(request, original.frozen_fields(), form.cleaned_data | {"quantity": original.quantity})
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
def archive(request: HttpRequest, pk: int) -> HttpResponse:
    saved = get_object_or_404(SavedSelection, pk=pk)
    saved.revisions.update(archived="restore" not in request.POST)
    return redirect(saved)


@sales_or_maintainers
@require_safe
def no_longer_passing(request: HttpRequest) -> HttpResponse:
    """A maintainer sees couplings and checks; customers, projects, tags and notes stay with sales."""
    archive, catalogue = "archive" in request.GET, current_snapshot().catalogue
    selections = SavedSelection.objects.for_listing()
    selections = selections if archive else selections.in_use()
    page = page_of(request, list(broken.no_longer_passing(selections, catalogue)))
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
        for saved, recheck in page
    ]
    context = {"page": page, "rows": rows, "archive": archive, "checked": selections.count()}
    return render(request, "sales/no_longer_passing.html", context)
