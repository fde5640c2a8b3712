from decimal import Decimal
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from selection.company.models import Company
from selection.sales import positions
from selection.sales.access import sales_only
from selection.sales.models import ID, Project
from selection.sales.money import money
from selection.sales.parts import Articles
from selection.sales.positions import DiscountForm, PositionForm

from .common import page_of, rechecked

POSITIONS_A_PAGE = 100


def project_page(request: HttpRequest, project: Project, sent: dict[int, PositionForm]) -> HttpResponse:
    """With the forms that were sent in place of fresh ones, so that they show their errors."""
    currency, articles = Company.current().currency, Articles()
    has_prices = articles.has_prices
    current = project.positions if has_prices else project.positions.defer("explanations_json")
    page = Paginator(current, POSITIONS_A_PAGE).get_page(request.GET.get("selection_page"))
    checked = rechecked(page)
    rows: list[dict[str, Any]] = []
    for number, (saved, recheck) in enumerate(checked, page.start_index()):
        listed = positions.list_price_of(saved, articles) if has_prices else None
        rows.append(
            {
                "selection": saved,
                "recheck": recheck,
                "form": sent.get(saved.pk)
                or PositionForm(None, saved=saved, number=number, currency=currency),
                "total": "" if saved.net_price is None else money(saved.net_price * saved.quantity, currency),
                "list_price": "" if listed is None else money(listed, currency),
            }
        )
    # Added here, since SQLite would add them as floats.
    priced = project.positions.values_list("net_price", "quantity")
    totals = [price * quantity for price, quantity in priced if price is not None]
    archive = page_of(request, project.selections.for_listing().filter(archived=True).order_by("place"))
    context = {
        "project": project,
        "selection_page": page,
        "rows": checked,
        "positions": rows,
        "has_errors": bool(sent),
        "currency": currency,
        "total": money(sum(totals, Decimal(0)), currency) if totals else "",
        "unpriced": page.paginator.count - len(totals),
        "discount_form": DiscountForm() if has_prices and len(totals) < page.paginator.count else None,
        "archive_page": archive,
        "archived_rows": rechecked(archive),
        "offers": project.offers.defer("content_json"),
        "enquiries": project.enquiries.defer("explanations_json"),
    }
    return render(request, "sales/project.html", context, status=400 if sent else 200)


def _back_to(project: Project, request: HttpRequest) -> HttpResponse:
    page = request.GET.get("selection_page", "")
    return redirect(project.get_absolute_url() + (f"?selection_page={page}" if ID.fullmatch(page) else ""))


@sales_only
@require_POST
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    project, currency = get_object_or_404(Project, pk=pk), Company.current().currency
    ids = {prefix for name in request.POST if ID.fullmatch(prefix := name.partition("-")[0])}
    forms = {
        saved.pk: PositionForm(request.POST, saved=saved, number=None, currency=currency)
        for saved in project.selections.filter(pk__in=ids).defer("explanations_json")
    }
    if any(form.errors for form in forms.values()):
        return project_page(request, project, forms)
    outdated = positions.save_positions(project, list(forms.values()))
    for form in outdated:
        typed = "; ".join(f"{form[name].label}: {form[name].value()}" for name in form.changes)
        warning = _("“%(name)s” has been revised meanwhile, so this was not saved for it: %(entries)s")
        messages.warning(request, warning % {"name": form.saved, "entries": typed})
    if outdated:
        return _back_to(project, request)
    if "offer" in request.POST:
        return redirect("sales:offer", pk)
    messages.success(request, _("The positions have been saved."))
    return _back_to(project, request)


@sales_only
@require_POST
def fill_in_prices(request: HttpRequest, pk: int) -> HttpResponse:
    project, form = get_object_or_404(Project, pk=pk), DiscountForm(request.POST)
    if form.is_valid():
        discount = form.cleaned_data["discount"] or Decimal(0)
        count = positions.fill_in_prices(project, discount, Company.current().currency)
        messages.success(request, _("Positions priced from the list: %(count)s.") % {"count": count})
    else:
        messages.error(request, f"{form['discount'].label}: {form['discount'].errors[0]}")
    return redirect(project)
