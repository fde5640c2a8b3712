from django.core.exceptions import ValidationError
from django.db.models import Count, Max, Min, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from catalogue.factor_tables import factor_tables
from catalogue.models import HubMaterial, Range, ServiceFactor, ShockFactor, StartFactor, TemperatureFactor
from catalogue.models.columns import validate_key
from catalogue.views.method import CHAPTERS
from catalogue.views.method.glossary import GLOSSARY
from catalogue.views.range_tables import features_of, range_tables


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    offered = Q(ratings__size__discontinued=False)
    ranges = Range.objects.filter(draft=False).annotate(
        size_count=Count("ratings__size", distinct=True, filter=offered),
        least_torque=Min("ratings__t_kn_nm", filter=offered),
        most_torque=Max("ratings__t_kn_nm", filter=offered),
    )
    cards = [(each, features_of(each)) for each in ranges.order_by("rank", "id")]
    return render(request, "catalogue/index.html", {"cards": cards})


@require_safe
def range_page(request: HttpRequest, key: str) -> HttpResponse:
    try:
        validate_key(key)
    except ValidationError:
        raise Http404 from None
    range_ = get_object_or_404(Range.objects.select_related("source"), key=key)
    if range_.draft and not request.user.has_perm("catalogue.change_range"):
        raise Http404
    context = {"range": range_, "features": features_of(range_), **range_tables(range_)}
    return render(request, "catalogue/range.html", context)


@require_safe
def factors(request: HttpRequest) -> HttpResponse:
    with_drafts = request.user.has_perm("catalogue.change_range")
    services = list(ServiceFactor.objects.select_related("source"))
    materials = list(HubMaterial.objects.select_related("source"))
    context = {
        "temperature_tables": factor_tables(TemperatureFactor, with_drafts=with_drafts),
        "start_tables": factor_tables(StartFactor, with_drafts=with_drafts),
        "shock_tables": factor_tables(ShockFactor, with_drafts=with_drafts),
        "services": services,
        "service_sources": list(dict.fromkeys(row.source for row in services)),
        "materials": materials,
        "material_sources": list(dict.fromkeys(row.source for row in materials)),
    }
    return render(request, "catalogue/factors.html", context)


@require_safe
def method(request: HttpRequest) -> HttpResponse:
    return render(request, "catalogue/method.html", {"chapters": CHAPTERS, "glossary": GLOSSARY})
