from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from couplingsite.ratelimit import rate_limited
from selection.company.models import Company
from selection.explanation.contents import Explanation
from selection.reports.pdf import Cover, render_report
from selection.sales.access import sales_only
from selection.sales.duty_line import duty_line
from selection.sales.forms import ReportDetailsForm
from selection.sales.links import absolute_url
from selection.sales.live import LiveResult, with_live_result
from selection.sales.models import Enquiry, FrozenSelection, SavedSelection

from .common import asked_language, file_name, pdf_response


def _pdf(explanation: Explanation, cover: Cover) -> HttpResponse:
    name = file_name(f"{cover.project} {cover.tag} {explanation['title']}", explanation["language"], "pdf")
    return pdf_response(render_report(explanation, cover, Company.current()), name)


def _frozen_pdf(request: HttpRequest, frozen: FrozenSelection, **names: str) -> HttpResponse:
    explanation, link = frozen.explanation, absolute_url(request, frozen.live_url)
    return _pdf(explanation, Cover(frozen.calculated_at, link, duty_line(frozen.basis, explanation), **names))


def _details_page(request: HttpRequest, result: LiveResult, form: ReportDetailsForm) -> HttpResponse:
    context = {"form": form, "explanation": result.explanation, "query": result.query, "back_url": result.url}
    return render(request, "sales/report_details.html", context, status=400 if form.errors else 200)


@never_cache
@rate_limited("pdf")
@with_live_result
def live_report(request: HttpRequest, result: LiveResult) -> HttpResponse:
    form = ReportDetailsForm(request.POST or request.GET)
    if not form.is_valid():
        return _details_page(request, result, form)
    explanation, link = result.explanation_in(asked_language(request)), absolute_url(request, result.url)
    cover = Cover(timezone.now(), link, duty_line(result.basis, explanation), **form.cleaned_data)
    return _pdf(explanation, cover)


@require_safe
@rate_limited("calculation")
@with_live_result
def report_details(request: HttpRequest, result: LiveResult) -> HttpResponse:
    return _details_page(request, result, ReportDetailsForm(initial=request.GET.dict()))


@sales_only
@require_safe
def saved_report(request: HttpRequest, pk: int) -> HttpResponse:
    saved = get_object_or_404(SavedSelection.objects.select_related("project__customer"), pk=pk)
    with translation.override(asked_language(request)):
        reference = _("Selection %(number)s, revision %(revision)s")
        return _frozen_pdf(
            request,
            saved,
            customer=saved.project.customer.name,
            project=saved.project.name,
            tag=saved.tag,
            reference=reference % {"number": saved.number, "revision": saved.revision},
            author=saved.author,
        )


@sales_only
@require_safe
def enquiry_report(request: HttpRequest, pk: int) -> HttpResponse:
    enquiry = get_object_or_404(Enquiry.objects.calculated(), pk=pk)
    with translation.override(asked_language(request)):
        return _frozen_pdf(request, enquiry, customer=enquiry.company or enquiry.name, reference=str(enquiry))
