"""Whose couplings are offered: all ranges of a maker are switched at once."""

from itertools import groupby

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _

from catalogue.admin.messages import report_change
from catalogue.models import ChangeSet, Range, change_set


def makers_page(request: HttpRequest) -> HttpResponse:
    rights = admin.site.get_model_admin(Range)
    can_switch = rights.has_change_permission(request)
    if not (can_switch or (rights.has_view_permission(request) and request.method != "POST")):
        raise PermissionDenied
    if request.method == "POST":
        _switch(request)
        return redirect(request.path)
    ranges = list(Range.objects.all())
    makers = list(dict.fromkeys(each.maker for each in ranges))
    ranges.sort(key=lambda each: makers.index(each.maker))
    groups = [(maker, list(own)) for maker, own in groupby(ranges, lambda each: each.maker)]
    context = {
        "title": _("Makers"),
        "makers": [
            (maker, own, sum(each.on_offer and not each.hidden for each in own)) for maker, own in groups
        ],
        "hidden_makers": {maker for maker, own in groups if all(each.hidden for each in own)},
        "can_switch": can_switch,
    }
    return TemplateResponse(
        request, "admin/catalogue/makers.html", admin.site.each_context(request) | context
    )


def _switch(request: HttpRequest) -> None:
    maker, choice = request.POST.get("maker"), request.POST.get("on_offer", "")
    states = {"yes": _("on offer"), "no": _("for reference only"), "hidden": _("hidden")}
    with change_set(ChangeSet.Kind.ACTION, request.user, f"{maker}: {states.get(choice)}") as recording:
        if choice in states:
            Range.objects.filter(
                pk__in=[each.pk for each in Range.objects.all() if each.maker == maker]
            ).update(on_offer=choice == "yes", hidden=choice == "hidden")
    report_change(request, recording)
    if not recording.saved:
        messages.info(request, _("Nothing was changed."))
    elif not Range.objects.filter(on_offer=True, draft=False, hidden=False).exists():
        messages.warning(request, _("No range is on offer now, so nothing can be recommended."))
