"""The admin's pages for newer shipped data: choose the makers, see the preview, confirm."""

from collections import Counter

from django.contrib import messages
from django.contrib.admin import AdminSite
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from catalogue.exchange.confirming import MOST_LINES_SHOWN, confirm, require_rights
from catalogue.exchange.updates import Choice, offered_update, preview_update, take_update
from catalogue.exchange.updates.offer import folder_labels

RIGHTS = ("view", "add", "change", "delete")
MOST_ADDED_SHOWN = 40


def update_page(site: AdminSite, request: HttpRequest) -> HttpResponse:
    require_rights(request, *RIGHTS)
    plan = offered_update()
    parts = [
        {"folder": folder, "label": label, "counts": plan.counts_by_folder.get(folder, Counter())}
        for folder, label in folder_labels().items()
    ]
    context = {"title": _("Newer shipped data"), "plan": plan, "parts": parts}
    return render(request, "exchange/update.html", site.each_context(request) | context)


def _choice(data: QueryDict) -> Choice:
    folders = [folder for folder in folder_labels() if folder in data.getlist("maker")]
    return Choice(folders, set(data.getlist("overwrite")), overwrites_all="overwrite_all" in data)


def update_preview_page(site: AdminSite, request: HttpRequest) -> HttpResponse:
    """The choice is in the address, so that a confirmation applies exactly what was previewed."""
    require_rights(request, *RIGHTS)
    choice = _choice(request.GET)
    if not choice.folders:
        messages.info(request, _("Choose at least one part of the update."))
        return redirect("admin:catalogue_update")
    if request.method == "POST":
        done = confirm(request, lambda previewed_at: take_update(choice, request.user, previewed_at))
        return done or redirect(request.get_full_path())
    context = {
        "title": _("Preview of the update"),
        "chosen": {folder: label for folder, label in folder_labels().items() if choice.includes(folder)},
        "plan": preview_update(choice),
        "most": MOST_LINES_SHOWN,
        "most_added": MOST_ADDED_SHOWN,
    }
    return render(request, "exchange/update_preview.html", site.each_context(request) | context)
