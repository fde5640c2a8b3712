"""The coverage page, for all ranges or for one."""

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _

from catalogue.admin.conflicts import whole_number
from catalogue.maintenance.coverage import coverage
from catalogue.maintenance.needs import CHECKS
from catalogue.maintenance.plausibility import doubts, range_doubts
from catalogue.models import Range


def coverage_page(request: HttpRequest) -> HttpResponse:
    if not admin.site.get_model_admin(Range).has_view_or_change_permission(request):
        raise PermissionDenied
    context = admin.site.each_context(request) | {"title": _("Coverage")}
    if "range" not in request.GET:
        context |= {
            "coverages": coverage(Range.objects.all()),
            "check_labels": CHECKS.values(),
            "doubts": doubts(),
        }
        return TemplateResponse(request, "admin/catalogue/coverage.html", context)
    for found in coverage(Range.objects.filter(pk=whole_number(request.GET["range"]) or 0)):
        context |= {"coverage": found, "range": found.range, "doubts": range_doubts([found.range.pk])}
        return TemplateResponse(request, "admin/catalogue/range_coverage.html", context)
    raise Http404
