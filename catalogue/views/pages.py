from collections import defaultdict
from typing import Any

from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from catalogue.factor_tables import factor_tables
from catalogue.maintenance.history import records_of
from catalogue.models import (
    ApplicationFactor,
    DrivenMachine,
    HubMaterial,
    Range,
    ServiceFactor,
    ShockFactor,
    StartFactor,
    TemperatureFactor,
)
from catalogue.models.columns import validate_key
from catalogue.views.method import CHAPTERS
from catalogue.views.method.glossary import GLOSSARY
from catalogue.views.range_tables import features_of, range_tables
from catalogue.views.search import SearchForm, search
from catalogue.views.units import asked_units
from couplingsite.spreadsheets.sheets import plain_name


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    ranges = list(Range.with_references().filter(draft=False, hidden=False))
    form = SearchForm(request.GET, ranges, units := asked_units(request))
    entries = search(ranges, form.cleaned_data) if form.is_valid() else []
    if not (form.is_valid() and (form.cleaned_data["q"] or form.cleaned_data["maker"])):
        entries = [entry for entry in entries if entry.range.on_offer]
    by_kind = defaultdict(list)
    for entry in entries:
        by_kind[entry.range.kind, entry.range.kind_name].append((entry, features_of(entry.range)))
    kinds = [(kind, name, cards) for (kind, name), cards in by_kind.items()]
    return render(
        request,
        "catalogue/index.html",
        {"form": form, "kinds": kinds, "found": len(entries), "units": units.value},
    )


def _once_known_as(key: str) -> Range:
    """A range's page stays within reach of links that have its earlier key."""
    record = records_of(Range).filter(key=key).last()
    return get_object_or_404(Range, pk=record.id if record else 0)


@require_safe
def range_page(request: HttpRequest, key: str) -> HttpResponse:
    try:
        validate_key(key)
    except ValidationError:
        raise Http404 from None
    range_: Any = Range.with_references().filter(key=key).first() or _once_known_as(key)
    if not range_.is_public and not request.user.has_perm("catalogue.change_range"):
        raise Http404
    if range_.key != key:
        return redirect(range_)
    units = asked_units(request)
    context = {
        "range": range_,
        "features": features_of(range_),
        "units": units.value,
        **range_tables(range_, units),
    }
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
        "application_tables": factor_tables(ApplicationFactor, with_drafts=with_drafts),
        "services": services,
        "service_sources": list(dict.fromkeys(row.source for row in services)),
        "materials": materials,
        "material_sources": list(dict.fromkeys(row.source for row in materials)),
    }
    return render(request, "catalogue/factors.html", context)


@require_safe
def machines(request: HttpRequest) -> HttpResponse:
    listed = sorted(DrivenMachine.objects.all(), key=lambda machine: plain_name(machine.name))
    return render(request, "catalogue/machines.html", {"machines": listed})


@require_safe
def method(request: HttpRequest) -> HttpResponse:
    return render(request, "catalogue/method.html", {"chapters": CHAPTERS, "glossary": GLOSSARY})
