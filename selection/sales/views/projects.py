from django.contrib import messages
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from selection.sales import filing
from selection.sales.access import sales_only
from selection.sales.forms import CustomerForm, ProjectForm
from selection.sales.models import Customer, Enquiry, Project, SavedSelection
from selection.sales.search import matching

from .common import ask_before_deleting, page_of, posted, rechecked, suggestions
from .positions import project_page


def _with_counts(projects: QuerySet[Project]) -> QuerySet[Project]:
    in_use = Q(selections__superseded=False, selections__archived=False)
    counted = projects.annotate(selection_count=Count("selections", filter=in_use))
    return counted.select_related("customer").order_by("-changed_at", "-pk")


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
    return render(
        request, "sales/projects.html", context | {"page": page_of(request, _with_counts(projects))}
    )


@sales_only
@require_safe
def project(request: HttpRequest, pk: int) -> HttpResponse:
    return project_page(request, get_object_or_404(Project.objects.select_related("customer"), pk=pk), {})


@sales_only
def edit_project(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    project = None if pk is None else get_object_or_404(Project, pk=pk)
    form = ProjectForm(posted(request), project=project)
    if form.is_valid():
        return redirect(filing.describe_project(project, **form.cleaned_data))
    return render(request, "sales/edit_project.html", {"form": form, "project": project, **suggestions()})


@sales_only
@require_POST
def archive_project(request: HttpRequest, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    project.archived = "restore" not in request.POST
    project.save(update_fields=["archived"])
    return redirect(project)


@sales_only
def delete_project(request: HttpRequest, pk: int) -> HttpResponse:
    project = get_object_or_404(Project, pk=pk)
    if project.offers.exists():
        messages.error(
            request, _("An offer has been issued from this project, so it stays. Archive it instead.")
        )
        return redirect(project)
    if request.method != "POST":
        consequence = _("Its saved selections go with it. To keep them, archive the project instead.")
        return ask_before_deleting(request, project, consequence)
    project.delete()
    messages.success(request, _("The project has been deleted."))
    return redirect(project.customer)


@sales_only
def customer(request: HttpRequest, pk: int) -> HttpResponse:
    customer = get_object_or_404(Customer, pk=pk)
    form = CustomerForm(posted(request), customer=customer)
    if form.is_valid():
        for name, value in form.cleaned_data.items():
            setattr(customer, name, value)
        customer.save()
        return redirect(customer)
    page = page_of(request, _with_counts(customer.projects.all()))
    return render(request, "sales/customer.html", {"customer": customer, "form": form, "page": page})


@sales_only
def delete_customer(request: HttpRequest, pk: int) -> HttpResponse:
    customer = get_object_or_404(Customer, pk=pk)
    if request.method != "POST":
        consequence = _(
            "All of this customer’s projects go too, with their selections, issued offers and enquiries."
        )
        return ask_before_deleting(request, customer, consequence)
    filing.delete_customer(customer)
    messages.success(request, _("The customer has been deleted."))
    return redirect("sales:projects")
