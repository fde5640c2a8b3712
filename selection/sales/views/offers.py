from functools import partial

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from couplingsite.editing.locking import sole_writer, sole_writer_if_posted
from couplingsite.editing.merging import tell_of_merge
from couplingsite.spreadsheets.downloads import download
from selection.company.models import Company
from selection.sales.access import sales_only
from selection.sales.links import absolute_url
from selection.sales.models import Offer, Project
from selection.sales.offers.changes import with_changes
from selection.sales.offers.contents import OfferContent
from selection.sales.offers.details import Details
from selection.sales.offers.drafting import draft
from selection.sales.offers.form import IssueForm
from selection.sales.offers.issuing import Document, issue, issued_as
from selection.sales.offers.pdf import MANY_POSITIONS, offer_pdf
from selection.sales.offers.summary import current_summary, summary_of
from selection.sales.offers.workbook import offer_workbook

from .common import asked_language, author, file_name, pdf_response, posted


def _drafted(request: HttpRequest, pk: int) -> tuple[Project, OfferContent]:
    project = get_object_or_404(Project.objects.select_related("customer"), pk=pk)
    return project, draft(project, asked_language(request, project.customer.language))


def _file(request: HttpRequest, project: Project, document: Document, suffix: str) -> HttpResponse:
    name = file_name(f"{document.title} {document.content['project']}", document.content["language"], suffix)
    if suffix == "xlsx":
        return download(offer_workbook(document), name)
    with_annex = request.GET.get("annex", "") not in ("", "0", "false", "no")
    if with_annex and (count := len(document.content["positions"])) > MANY_POSITIONS:
        refusal = _(
            "An annex holds up to %(limit)s calculations, and this offer has %(count)s. "
            "Print single reports, or split the project."
        )
        messages.error(request, refusal % {"limit": MANY_POSITIONS, "count": count})
        return redirect(project)
    return pdf_response(offer_pdf(document, partial(absolute_url, request) if with_annex else None), name)


@sales_only
@require_safe
def current_file(request: HttpRequest, pk: int, suffix: str) -> HttpResponse:
    """The issued offer while the project still says the same, and otherwise a draft."""
    project, content = _drafted(request, pk)
    issued = issued_as(project, content)
    document = (
        Document.of(issued)
        if issued
        else Document(with_changes(content, project.offers.first()), timezone.now(), author(request))
    )
    return _file(request, project, document, suffix)


@sales_only
@require_safe
def issued_file(request: HttpRequest, pk: int, suffix: str) -> HttpResponse:
    issued = get_object_or_404(Offer, pk=pk)
    return _file(request, issued.project, Document.of(issued), suffix)


@sales_only
def offer(request: HttpRequest, pk: int) -> HttpResponse:
    """Shows what the offer would say, and issues just that."""
    if request.method == "POST":
        project, content = _drafted(request, pk)
        form = IssueForm(request.POST, content=content)
        if form.is_valid():
            with sole_writer():
                latest = project.offers.values_list("pk", flat=True).first()
                issued = issue(project, content, author=author(request))
            if issued.pk == latest:
                outcome = _(
                    "Nothing has changed since %(number)s was issued today, so no new offer was made."
                )
                messages.info(request, outcome % {"number": issued.number})
            else:
                messages.success(
                    request, _("The offer %(number)s has been issued.") % {"number": issued.number}
                )
            return redirect(project)
        project.refresh_from_db()  # it may have no positions because it has just been deleted
        summary = summary_of(content)
    else:
        project = get_object_or_404(Project.objects.select_related("customer"), pk=pk)
        summary = current_summary(project, asked_language(request, project.customer.language))
        form = IssueForm(content=summary.content, digest=summary.digest)
    last = project.offers.defer("content_json").first()
    context = {
        "project": project,
        "form": form,
        "languages": [code for code, _name in settings.LANGUAGES],
        "issued": last if last and last.digest == summary.digest else None,
        "latest": last,
    }
    return render(request, "sales/offer.html", context | summary._asdict())


@sales_only
def details(request: HttpRequest, pk: int) -> HttpResponse:
    with sole_writer_if_posted(request):
        project = get_object_or_404(Project.objects.select_related("customer"), pk=pk)
        forms = Details(posted(request), project)
        if forms.is_valid():
            forms.save()
            if forms.was_merged:
                tell_of_merge(request)
            messages.success(request, _("The offer’s details have been saved."))
            return redirect("sales:offer_details" if "stay" in request.POST else "sales:offer", pk)
    context = {
        "project": project,
        "details": forms,
        "form": forms.head,
        "currency": Company.current().currency,
    }
    return render(request, "sales/offer_details.html", context, status=400 if posted(request) else 200)
