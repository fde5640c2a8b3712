from collections.abc import Callable
from typing import Any

from django.core import signing
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from couplingsite.quantities.figures import language
from couplingsite.ratelimit import rate_limited
from selection.sales.forms import EnquiryForm
from selection.sales.live import LiveResult, with_live_result
from selection.sales.mail import mail_to_sales
from selection.sales.models import Enquiry

from .common import posted

RECEIPT_SALT = "selection.sales.receipt"


@never_cache
@rate_limited("calculation", methods=("GET", "HEAD"))
@rate_limited("enquiry", methods=("POST",))
@with_live_result
def enquire(request: HttpRequest, result: LiveResult) -> HttpResponse:
    kind = request.GET.get("ask", Enquiry.Kind.QUOTE)
    form = EnquiryForm(posted(request), initial={"kind": kind}, is_proven=result.is_suitable)
    context = {"explanation": result.explanation, "back_url": result.url}
    return send_or_show(request, form, result.query, result.frozen, context)


def send_or_show(
    request: HttpRequest,
    form: EnquiryForm,
    query: str,
    frozen: Callable[[], dict[str, Any]],
    context: dict[str, Any],
) -> HttpResponse:
    """`frozen` gives the enquiry's fields that the form does not."""
    if not form.is_valid():
        return render(request, "sales/enquire.html", context | {"form": form})
    enquiry, is_new = Enquiry.objects.get_or_create(
        fingerprint=form.fingerprint(query),
        defaults={"language": language(), **form.contact, **frozen()},
    )
    if is_new:
        mail_to_sales(request, enquiry)
    # Not the inputs themselves, which can be longer than a redirect may be.
    receipt = signing.Signer(salt=RECEIPT_SALT).sign(str(enquiry.pk))
    return redirect(f"{reverse('sales:enquiry_sent')}?receipt={receipt}")


def _receipted(receipt: str) -> Enquiry | None:
    try:
        pk = signing.Signer(salt=RECEIPT_SALT).unsign(receipt)
    except signing.BadSignature:
        return None
    return Enquiry.objects.only("query", "received_at", "kind").filter(pk=pk).first()


@never_cache
@require_safe
def sent(request: HttpRequest) -> HttpResponse:
    """It shows the reference and leads back to the inputs, and tells nothing of the sender."""
    if "receipt" not in request.GET:
        context: dict[str, Any] = {"query": request.GET.urlencode()}
    elif enquiry := _receipted(request.GET["receipt"]):
        context = {"query": enquiry.query, "reference": enquiry.reference, "enquiry": enquiry}
    else:
        raise Http404
    return render(request, "sales/enquiry_sent.html", context)
