from django.contrib import messages
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST, require_safe

from couplingsite.editing.locking import sole_writer, sole_writer_if_posted
from couplingsite.editing.merging import tell_of_merge
from selection.sales import filing
from selection.sales.access import sales_only
from selection.sales.answer import prepared_answer
from selection.sales.difference import difference_to_today
from selection.sales.forms import AgeForm, PlaceForm, StatusForm
from selection.sales.mail import mail_to_sales, sales_address
from selection.sales.models import Enquiry

from .common import ask_before_deleting, author, page_of, posted, suggestions

ENGINEER_WAITS_S = 3


@sales_only
@require_safe
def inbox(request: HttpRequest) -> HttpResponse:
    text, status = request.GET.get("q", "").strip(), request.GET.get("status", "")
    enquiries = Enquiry.objects.found_by(text).defer("explanations_json")
    counts = dict(enquiries.order_by().values_list("status").annotate(Count("pk")))
    if status in Enquiry.Status.values:
        enquiries = enquiries.filter(status=status)
    context = {
        "page": page_of(request, enquiries),
        "text": text,
        "status": status if status in Enquiry.Status.values else "",
        "statuses": [(each.value, each.label, counts.get(each, 0)) for each in Enquiry.Status],
        "total": sum(counts.values()),
        "mail_is_on": bool(sales_address()),
    }
    return render(request, "sales/inbox.html", context)


def _enquiry_page(request: HttpRequest, enquiry: Enquiry, status_form: StatusForm) -> HttpResponse:
    context = {
        "enquiry": enquiry,
        "explanation": enquiry.explanation,
        "difference": difference_to_today(enquiry) if enquiry.is_calculated else None,
        "answer": prepared_answer(enquiry, author(request)),
        "status_form": status_form,
        "mail_is_on": bool(sales_address()),
    }
    return render(request, "sales/enquiry.html", context)


@sales_only
@require_safe
def enquiry(request: HttpRequest, pk: int) -> HttpResponse:
    enquiry = get_object_or_404(Enquiry.objects.select_related("project__customer"), pk=pk)
    return _enquiry_page(request, enquiry, StatusForm(initial={"status": enquiry.status}))


@sales_only
def set_status(request: HttpRequest, pk: int) -> HttpResponse:
    """A conflict is shown at this address, so the language switch may ask for it too."""
    with sole_writer_if_posted(request):
        enquiry = get_object_or_404(Enquiry, pk=pk)
        form = StatusForm(posted(request), initial={"status": enquiry.status})
        if form.is_valid():
            Enquiry.objects.filter(pk=pk).update(status=form.cleaned_data["status"])
    if form.conflicts or not form.is_bound:
        return _enquiry_page(request, enquiry, form)
    if form.errors:
        messages.error(request, _("Choose a status from the list."))
    elif form.was_merged:
        tell_of_merge(request)
    else:
        messages.success(request, _("The status has been changed."))
    return redirect(enquiry)


@sales_only
@require_POST
def mail_again(request: HttpRequest, pk: int) -> HttpResponse:
    enquiry = get_object_or_404(Enquiry, pk=pk)
    if enquiry.mail_state != Enquiry.Mail.UNCONFIRMED or "anyway" in request.POST:
        mail_to_sales(request, enquiry, ENGINEER_WAITS_S)
    # In the other states the enquiry's page itself says how things stand.
    if enquiry.mail_state == Enquiry.Mail.SENT:
        messages.success(request, _("The enquiry has been mailed to the sales address."))
    elif enquiry.mail_state == Enquiry.Mail.NOT_SENT:
        messages.error(
            request, _("The mail could not be sent. Ask the site’s operator to check the mail server.")
        )
    return redirect(enquiry)


@sales_only
def make_project(request: HttpRequest, pk: int) -> HttpResponse:
    with sole_writer_if_posted(request):
        enquiry = get_object_or_404(Enquiry.objects.calculated(), pk=pk)
        if enquiry.project:
            messages.warning(request, _("The enquiry is already in this project, and was not filed again."))
            return redirect(enquiry.project)
        form = PlaceForm(posted(request), initial={"customer": enquiry.company, "project": str(enquiry)})
        if form.is_valid():
            customer, name, tag = (form.cleaned_data[name] for name in ("customer", "project", "tag"))
            messages.success(request, _("The enquiry has been filed in this project."))
            return redirect(
                filing.turn_into_project(enquiry, customer, name, tag=tag, author=author(request))
            )
    context = {
        "title": _("Turn into a project"),
        "action": _("Create the project"),
        "form": form,
        "explanation": enquiry.explanation,
        "back_url": enquiry.get_absolute_url(),
    }
    return render(request, "sales/file_selection.html", context | suggestions())


@sales_only
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    enquiry = get_object_or_404(Enquiry, pk=pk)
    if request.method != "POST":
        consequence = _("The sender’s name, address and note are erased. A project made from it stays.")
        return ask_before_deleting(request, enquiry, consequence)
    with sole_writer():
        enquiry.delete()
    messages.success(request, _("The enquiry has been deleted."))
    return redirect("sales:inbox")


@sales_only
def delete_old(request: HttpRequest) -> HttpResponse:
    """Count first; delete on a second, confirming step."""
    form = AgeForm(request.POST if request.method == "POST" else request.GET or None)
    context: dict[str, object] = {"form": form}
    if form.is_valid():
        old = Enquiry.objects.older_than(form.cleaned_data["days"])
        if request.method == "POST":
            with sole_writer():
                count = old.delete()[0]
            done = ngettext(
                "%(count)s enquiry has been deleted.", "%(count)s enquiries have been deleted.", count
            )
            messages.success(request, done % {"count": count})
            return redirect("sales:inbox")
        waiting = old.filter(status__in=[Enquiry.Status.NEW, Enquiry.Status.IN_PROGRESS])
        context |= {"days": form.cleaned_data["days"], "old": old.count(), "waiting": waiting.count()}
    return render(request, "sales/delete_old.html", context)
