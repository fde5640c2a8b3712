from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from selection.sales.models import Project
from selection.sales.schedules.preview import Kind, Preview, Schedule
from selection.sales.schedules.taking import take

from .common import author


def preview_page(request: HttpRequest, project: Project, schedule: Schedule, back_url: str) -> HttpResponse:
    """Shows what a schedule would change, and takes just that."""
    preview, is_sent = Preview(project, schedule), request.method == "POST"
    ticked = set(request.POST.getlist("take"))
    if is_sent and request.POST.get("seen", preview.digest) == preview.digest:
        if "all" in request.POST:
            ticked |= {each.key for each in preview.changes if each.is_one_of_all}
        taken = take(preview, ticked, author=author(request))
        messages.success(request, taken.summary)
        for warning in taken.warnings:
            messages.warning(request, warning)
        return redirect(project)
    groups = {
        Kind.CHANGED: (
            _("Changed"),
            _("One that you leave is marked as outdated, unless its very parts hold for the new duty."),
        ),
        Kind.NEW: (_("New rows"), ""),
        Kind.GONE: (_("Gone"), _("Those that you take go into the archive, and can be brought back.")),
        Kind.ARCHIVED: (_("In the list, but archived"), _("They stay in the archive unless you tick them.")),
        Kind.LEFT_OUT: (_("Left out"), _("These rows give no coupling, and become no positions.")),
        Kind.SAME: (_("The same"), ""),
    }
    context = {
        "project": project,
        "preview": preview,
        "groups": [
            (kind, *words, changes) for kind, words in groups.items() if (changes := preview.of_kind(kind))
        ],
        "ticked": ticked if is_sent else {each.key for each in preview.changes if each.is_advised},
        "has_changes": any(each.can_be_taken for each in preview.changes),
        "is_overtaken": is_sent,
        "back_url": back_url,
    }
    return render(request, "sales/revised_schedule.html", context)
