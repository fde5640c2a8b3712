from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from couplingsite.editing.locking import sole_writer
from couplingsite.editing.merging import tell_of_merge
from selection.company.models import Company
from selection.sales import positions
from selection.sales.access import sales_only
from selection.sales.articles import Articles
from selection.sales.models import ID, Project
from selection.sales.money import money, rounded
from selection.sales.positions import DiscountForm, PositionForm, SeveralForm

from .common import page_of, posted, rechecked

POSITIONS_A_PAGE = 100


def project_page(request: HttpRequest, project: Project, sent: dict[int, PositionForm]) -> HttpResponse:
    """With the forms that were sent in place of fresh ones, so that they show their errors."""
    company, articles = Company.current(), Articles()
    currency, has_prices = company.currency, articles.has_prices
    current = project.positions if has_prices else project.positions.defer("explanations_json")
    page = Paginator(current, POSITIONS_A_PAGE).get_page(request.GET.get("selection_page"))
    # What was typed for a position that has left the page meanwhile comes back too.
    strays = [form.saved for form in sent.values() if form.has_changed() and form.saved not in page]
    checked = rechecked([*page, *strays])
    several = SeveralForm(posted(request))
    rows: list[dict[str, Any]] = []
    for number, (saved, recheck) in enumerate(checked, page.start_index()):
        listed = positions.list_price_of(saved, articles) if has_prices else None
        price = None if saved.net_price is None else rounded(saved.net_price, currency)
        rows.append(
            {
                "selection": saved,
                "recheck": recheck,
                "form": sent.get(saved.pk)
                or PositionForm(None, saved=saved, number=number, currency=currency),
                "total": "" if price is None else money(price * saved.quantity, currency),
                "list_price": "" if listed is None else money(rounded(listed, currency), currency),
                "is_ticked": str(saved.pk) in several.ticked,
            }
        )
    totals, unpriced = positions.totals_of(project, company)
    archive = page_of(request, project.selections.for_listing().filter(archived=True).order_by("place"))
    discount_form = DiscountForm(
        request.POST if "discount" in request.POST else None, initial={"discount": project.customer.discount}
    )
    can_fill_in = has_prices and project.positions.filter(net_price=None).exists()
    context = {
        "project": project,
        "selection_page": page,
        "rows": checked,
        "positions": rows,
        "has_errors": any(len(form.errors) > bool(form.conflicts) for form in sent.values())
        or bool(discount_form.errors or several.errors),
        "conflicts": [
            each._replace(row=str(form.saved)) for form in sent.values() for each in form.conflicts
        ],
        "currency": currency,
        "total": money(totals.net, currency) if totals else "",
        "unpriced": unpriced,
        "has_further_sums": bool(project.discount) or project.free_lines.exists(),
        "several_form": several,
        "discount_form": discount_form if can_fill_in or discount_form.errors else None,
        "archive_page": archive,
        "archived_rows": rechecked(archive),
        "offers": project.offers.defer("content_json"),
        "enquiries": project.enquiries.defer("explanations_json"),
    }
    return render(request, "sales/project.html", context, status=400 if posted(request) else 200)


def _back_to(project: Project, request: HttpRequest) -> HttpResponse:
    page = request.GET.get("selection_page", "")
    return redirect(project.get_absolute_url() + (f"?selection_page={page}" if ID.fullmatch(page) else ""))


def _save_typed(
    request: HttpRequest, pk: int, go_on: Callable[[Project, bool], HttpResponse]
) -> HttpResponse:
    """Every button of the positions' form saves them first. ``go_on`` is told if all went as expected.

    A refused form is shown at its own address, so the language switch and the page links ask for that too.
    """
    if request.method != "POST":
        return project_page(request, get_object_or_404(Project, pk=pk), {})
    ids = {prefix for name in request.POST if ID.fullmatch(prefix := name.partition("-")[0])}
    with sole_writer():
        project, currency = get_object_or_404(Project, pk=pk), Company.current().currency
        forms = [
            PositionForm(request.POST, saved=saved, number=None, currency=currency)
            for saved in project.selections.filter(pk__in=ids).defer("explanations_json")
        ]
        others = DiscountForm(request.POST), SeveralForm(request.POST)
        was_archived, refused = project.archived, any(form.errors for form in (*forms, *others))
        outdated = [] if refused else positions.save_positions(project, forms)
    if refused:
        return project_page(request, project, {form.saved.pk: form for form in forms})
    if was_archived:
        messages.info(request, _("The project was in the archive, and has been taken out of it."))
    if any(form.was_merged for form in forms):
        tell_of_merge(request)
    surprises = list(_surprises(forms, outdated))
    for text in surprises:
        messages.warning(request, text)
    return go_on(project, not surprises)


def _surprises(forms: list[PositionForm], outdated: list[PositionForm]) -> Iterator[str]:
    for form in forms:
        terms = {"name": form.saved, "entries": form.typed}
        if form in outdated:
            yield (
                _("“%(name)s” has been revised meanwhile, so this was not saved for it: %(entries)s") % terms
            )
        elif form.saved.archived and form.has_changed():
            yield (
                _(
                    "“%(name)s” has been archived meanwhile, and is in no offer. "
                    "This was saved with it, should you take it out of the archive: %(entries)s"
                )
                % terms
            )


def _fill_in(request: HttpRequest, project: Project) -> HttpResponse:
    discount = _typed_discount(request, project) or Decimal(0)
    count = positions.fill_in_prices(project, discount, Company.current().currency)
    messages.success(request, _("Positions priced from the list: %(count)s.") % {"count": count})
    return _back_to(project, request)


def _typed_discount(request: HttpRequest, project: Project) -> Decimal | None:
    form = DiscountForm(request.POST)
    is_typed = "discount" in request.POST and form.is_valid()
    return form.cleaned_data["discount"] if is_typed else project.customer.discount


def _change_several(request: HttpRequest, project: Project, action: str) -> None:
    form = SeveralForm(request.POST)
    form.full_clean()
    lead_time = form.cleaned_data["shared_lead_time"]
    changes, done = {
        "archive": ({"archived": True}, _("Positions archived: %(count)s.")),
        "restore": ({"archived": False}, _("Positions taken out of the archive: %(count)s.")),
        "lead_time": ({"lead_time": lead_time}, _("Positions given that lead time: %(count)s.")),
    }[action]
    if not form.ticked or (action == "lead_time" and not lead_time):
        advice = _("Type the lead time first.") if form.ticked else _("Tick the positions first.")
        messages.warning(request, advice)
        return
    count, revised = positions.change_several(project, form.ticked, **changes)
    messages.success(request, done % {"count": count})
    if revised:
        names = {"names": ", ".join(map(str, revised))}
        messages.warning(request, _("Revised meanwhile, and so left as they are: %(names)s.") % names)


@sales_only
def edit(request: HttpRequest, pk: int) -> HttpResponse:
    def go_on(project: Project, is_as_expected: bool) -> HttpResponse:
        by_enter = "enter" in request.POST
        action = (
            "lead_time" if by_enter and request.POST.get("shared_lead_time") else request.POST.get("several")
        )
        if action in ("archive", "restore", "lead_time"):
            _change_several(request, project, action)
        elif is_as_expected:
            messages.success(request, _("The positions have been saved."))
        if is_as_expected and "offer" in request.POST:
            return redirect("sales:offer", pk)
        if by_enter and _typed_discount(request, project) not in (None, project.customer.discount):
            return _fill_in(request, project)
        return _back_to(project, request)

    return _save_typed(request, pk, go_on)


@sales_only
def fill_in_prices(request: HttpRequest, pk: int) -> HttpResponse:
    return _save_typed(request, pk, lambda project, _is_as_expected: _fill_in(request, project))
