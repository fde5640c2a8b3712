from django.contrib import messages
from django.core.paginator import Page
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from couplingsite.editing.locking import sole_writer, sole_writer_if_posted
from couplingsite.editing.merging import tell_of_merge
from selection.sales import filing
from selection.sales.access import sales_only
from selection.sales.forms import CustomerForm, DeletionForm, ProjectForm
from selection.sales.models import Customer, Enquiry, Offer, Project, SavedSelection
from selection.sales.search import matching

from .common import ask_before_deleting, page_of, posted, rechecked, suggestions
from .positions import project_page


def _with_counts(page: Page) -> Page:
    """Counted only for the projects that the page shows."""
    in_use = SavedSelection.objects.filter(project__in=list(page), superseded=False, archived=False)
    counts = dict(in_use.order_by().values_list("project").annotate(Count("pk")))
    for each in page:
        each.selection_count = counts.get(each.pk, 0)
    return page


@sales_only
@require_safe
def project_list(request: HttpRequest) -> HttpResponse:
    """A search also looks into the archive, where last year's selection is likely to be."""
    text, archive = request.GET.get("q", "").strip(), "archive" in request.GET
    context = {"text": text, "archive": archive}
    if text:
        projects = Project.objects.filter(matching(text, "search_text", "customer__folded_name"))
        words = matching(text, "search_text", "project__folded_name", "project__customer__folded_name")
        found = page_of(request, SavedSelection.objects.for_listing().filter(words), "selection_page")
        context |= {"selection_page": found, "rows": rechecked(found)}
    else:
        projects = Project.objects.filter(archived=archive)
        context["new_enquiries"] = Enquiry.objects.filter(status=Enquiry.Status.NEW).count()
    page = _with_counts(page_of(request, projects.select_related("customer")))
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
            return redirect(filing.describe_project(project, **form.cleaned_data))
    return render(request, "sales/edit_project.html", {"form": form, "project": project, **suggestions()})


@sales_only
@require_POST
@sole_writer()
def archive_project(request: HttpRequest, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    project.archived = "restore" not in request.POST
    project.save(update_fields=["archived"])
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
            project.delete()
            messages.success(request, _("The project has been deleted."))
            return redirect(project.customer)
    consequence = _("Its saved selections go with it. To keep them, archive the project instead.")
    return ask_before_deleting(request, project, consequence, form)


@sales_only
def customer(request: HttpRequest, pk: int) -> HttpResponse:
    with sole_writer_if_posted(request):
        customer = get_object_or_404(Customer, pk=pk)
        form = CustomerForm(posted(request), customer=customer)
        if form.is_valid():
            for name, value in form.cleaned_data.items():
                setattr(customer, name, value)
            customer.save()
            if form.was_merged:
                tell_of_merge(request)
            return redirect(customer)
    page = _with_counts(page_of(request, customer.projects.all()))
    return render(request, "sales/customer.html", {"customer": customer, "form": form, "page": page})


@sales_only
def delete_customer(request: HttpRequest, pk: int) -> HttpResponse:
    with sole_writer_if_posted(request):
        customer = get_object_or_404(Customer, pk=pk)
        theirs = {"project__customer": customer}
        contents = {
            _("Projects"): customer.projects.count(),
            _("Saved selections and revisions"): SavedSelection.objects.filter(**theirs).count(),
            _("Issued offers"): Offer.objects.filter(**theirs).count(),
            _("Enquiries"): Enquiry.objects.filter(**theirs).count(),
        }
        form = DeletionForm(posted(request), contents=contents)
        if form.is_valid():
            filing.delete_customer(customer)
            messages.success(request, _("The customer has been deleted."))
            return redirect("sales:projects")
    consequence = _(
        "All of this customer’s projects go too, with their selections, issued offers and enquiries."
    )
    return ask_before_deleting(request, customer, consequence, form)
