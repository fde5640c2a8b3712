"""What the previews of an import and of an update share."""

from collections.abc import Callable

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from catalogue.exchange.importer import CatalogueMoved
from catalogue.exchange.plan import Plan
from catalogue.models import TABLES

MOST_LINES_SHOWN = 300


def require_rights(request: HttpRequest, *actions: str) -> None:
    """A file can hold any table, so the right is needed for all of them."""
    rights = [
        f"catalogue.{action}_{model._meta.model_name}" for model in TABLES.values() for action in actions
    ]
    if not request.user.has_perms(rights):
        raise PermissionDenied


def confirm(request: HttpRequest, carry_out: Callable[[str], Plan]) -> HttpResponse | None:
    """Leads to the new entry in the history. None if nothing was saved, and the preview is due again."""
    try:
        plan = carry_out(request.POST.get("revision", ""))
    except CatalogueMoved:
        text = _("The catalogue has changed since that preview, so it was not applied. Here is a new one.")
        messages.warning(request, text)
        return None
    if plan.findings.errors or not plan.saved:
        return None
    text = _("Imported. Rows added: %(added)s, changed: %(changed)s, deleted: %(deleted)s.")
    messages.success(request, text % plan.counts)
    return redirect("admin:catalogue_changeset_change", plan.saved.pk)
