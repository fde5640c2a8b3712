from typing import Any

from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from couplingsite.editing.locking import sole_writer, sole_writer_if_posted
from couplingsite.editing.merging import tell_of_merge
from selection.sales import filing
from selection.sales.access import sales_only
from selection.sales.forms import DeletionForm, ProjectForm
from selection.sales.models import Customer, Enquiry, Offer, Project, SavedSelection
from selection.sales.search import matching, with_number

from .common import PAGE_SIZE, ask_before_deleting, confirm_archiving, page_of, posted, rechecked, suggestions
from .positions import project_page


def with_counts(page: Page) -> Page:
    """Counted only for the projects that the page shows."""
    in_use = SavedSelection.objects.filter(project__in=list(page), superseded=False, archived=False)
    counts = dict(in_use.order_by().values_list("project").annotate(Count("pk")))
    for each in page:
        each.selection_count = counts.get(each.pk, 0)
    return page


def _found_besides(text: str) -> dict[str, Any]:
    """The first page of each: more words narrow them down."""
    names = ("project__search_text", "project__customer__folded_name")
    offers = Offer.objects.filter(with_number(text, "Q", "issued_at", *names)).defer("content_json")
    found = {
        "offers": offers.select_related("project__customer"),
        "enquiries": Enquiry.objects.found_by(text).defer("explanations_json"),
        "customers": Customer.objects.filter(matching(text, "folded_name")),
    }
    return {name: Paginator(rows, PAGE_SIZE).page(1) for name, rows in found.items()}


@sales_only
@require_safe
def project_list(request: HttpRequest) -> HttpResponse:
    """A search also looks into the archive, where last year's selection is likely to be."""
    text, archive = request.GET.get("q", "").strip(), "archive" in request.GET
    context = {"text": text, "archive": archive}
    if text:
        projects = Project.objects.filter(with_number(text, "PR", "", "search_text", "customer__folded_name"))
        words = matching(text, "search_text", "project__folded_name", "project__customer__folded_name")
        found = page_of(request, SavedSelection.objects.for_listing().filter(words), "selection_page")
        context |= {"selection_page": found, "rows": rechecked(found)} | _found_besides(text)
    else:
        projects = Project.objects.filter(archived=archive)
        context["new_enquiries"] = Enquiry.objects.filter(status=Enquiry.Status.NEW).count()
    page = with_counts(page_of(request, projects.select_related("customer")))
    return render(request, "sales/projects.html", context | {"page": page})


@sales_only
@require_safe
def project(request: HttpRequest, pk: int) -> HttpResponse:
    return project_page(request, get_object_or_404(Project.objects.select_related("customer"), pk=pk), {})


@sales_only
def edit_project(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    with sole_writer_if_posted(request):
        project = None if pk is None else get_object_or_404(Project, pk=pk)
        form = ProjectForm(posted(request), project=project)
        if form.is_valid():
            if form.was_merged:
                tell_of_merge(request)
            messages.success(request, _("The project has been saved."))
            return redirect(filing.describe_project(project, **form.cleaned_data))
    return render(request, "sales/edit_project.html", {"form": form, "project": project, **suggestions()})


@sales_only
@require_POST
@sole_writer()
def archive_project(request: HttpRequest, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    project.archived = "restore" not in request.POST
    project.save(update_fields=["archived"])
    confirm_archiving(request, project.archived)
    return redirect(project)


@sales_only
def delete_project(request: HttpRequest, pk: int) -> HttpResponse:
    with sole_writer_if_posted(request):
        project = get_object_or_404(Project, pk=pk)
        if project.offers.exists():
            messages.error(
                request, _("An offer has been issued from this project, so it stays. Archive it instead.")
            )
            return redirect(project)
        contents = {_("Saved selections and revisions"): project.selections.count()}
        form = DeletionForm(posted(request), contents=contents)
        if form.is_valid():
            filing.delete_project(project)
            messages.success(request, _("The project has been deleted."))
            return redirect(project.customer)
    consequence = _("Its saved selections go with it. To keep them, archive the project instead.")
    return ask_before_deleting(request, project, consequence, form)
