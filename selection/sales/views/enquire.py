from django.http import HttpRequest, HttpResponse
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


@never_cache
@rate_limited("calculation", methods=("GET", "HEAD"))
@rate_limited("enquiry", methods=("POST",))
@with_live_result
def enquire(request: HttpRequest, result: LiveResult) -> HttpResponse:
    kind = request.GET.get("ask", Enquiry.Kind.QUOTE)
    form = EnquiryForm(posted(request), initial={"kind": kind}, is_proven=result.is_suitable)
    if not form.is_valid():
        context = {"form": form, "explanation": result.explanation, "back_url": result.url}
        return render(request, "sales/enquire.html", context)
    enquiry, is_new = Enquiry.objects.get_or_create(
        fingerprint=form.fingerprint(result.query),
        defaults={"language": language(), **form.contact, **result.frozen()},
    )
    if is_new:
        mail_to_sales(request, enquiry)
    return redirect(f"{reverse('sales:enquiry_sent')}?{result.query}")


@require_safe
def sent(request: HttpRequest) -> HttpResponse:
    back_url = f"{reverse('selection:size')}?{request.GET.urlencode()}"
    return render(request, "sales/enquiry_sent.html", {"back_url": back_url})
