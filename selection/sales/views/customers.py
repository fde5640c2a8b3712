from django.contrib import messages
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from couplingsite.editing.locking import sole_writer_if_posted
from couplingsite.editing.merging import tell_of_merge
from selection.sales import filing
from selection.sales.access import sales_only
from selection.sales.customer_data import data_of
from selection.sales.forms import CustomerForm, DeletionForm
from selection.sales.models import Customer, Enquiry, Offer, SavedSelection
from selection.sales.search import matching

from .common import page_of, posted
from .projects import with_counts


@sales_only
@require_safe
def customer_list(request: HttpRequest) -> HttpResponse:
    text = request.GET.get("q", "").strip()
    customers = Customer.objects.filter(matching(text, "folded_name"))
    page = page_of(request, customers.annotate(project_count=Count("projects")).order_by("folded_name"))
    return render(request, "sales/customers.html", {"text": text, "page": page})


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
            messages.success(request, _("The customer has been saved."))
            return redirect(customer)
    page = with_counts(page_of(request, customer.projects.all()))
    return render(request, "sales/customer.html", {"customer": customer, "form": form, "page": page})


@sales_only
def delete_customer(request: HttpRequest, pk: int) -> HttpResponse:
    spared = request.POST.getlist("keep")
    with sole_writer_if_posted(request):
        customer = get_object_or_404(Customer, pk=pk)
        holders, offers = data_of(customer), Offer.objects.filter(project__customer=customer)
        enquiries = sum(isinstance(each.record, Enquiry) for each in holders)
        contents = {
            _("Projects"): customer.projects.count(),
            _("Saved selections and revisions"): SavedSelection.objects.filter(
                project__customer=customer
            ).count(),
            _("Issued offers"): offers.count(),
            _("Enquiries"): enquiries,
            _("Motor lists"): len(holders) - enquiries,
        }
        form = DeletionForm(posted(request), contents=contents, keys=[each.key for each in holders])
        if form.is_valid():
            filing.delete_customer(customer, spared)
            messages.success(request, _("The customer has been deleted."))
            return redirect("sales:customers")
    context = {
        "subject": customer,
        "consequence": _("All that holds this customer’s data goes too."),
        "form": form,
        "projects": customer.projects.all(),
        "offers": offers.only("issued_at"),
        "holders": holders,
        "spared": spared,
    }
    return render(request, "sales/delete_customer.html", context)
