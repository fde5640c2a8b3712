"""The history of changes, and reverting one."""

from typing import Any

from django.contrib import admin, messages
from django.contrib.auth import get_permission_codename
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import URLPattern, path
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.admin.base import CHANGES_PER_PAGE, CatalogueAdmin
from catalogue.admin.confirmation import open_question
from catalogue.admin.conflicts import seen_revision, whole_number
from catalogue.admin.messages import report_change
from catalogue.maintenance.history import ChangesOfSet, RowChange, change_sets_of, records_of, row_changes
from catalogue.maintenance.revert import Revert, plan_revert
from catalogue.models import TABLES, ChangeSet, Range, change_set
from catalogue.revision import current_revision

MODELS_BY_NAME = {model._meta.model_name: model for model in TABLES.values()}


class RangeFilter(admin.SimpleListFilter):
    title = _("range")
    parameter_name = "range"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [(str(each.pk), each.name) for each in Range.objects.all()]

    def queryset(self, request: HttpRequest, queryset: QuerySet[ChangeSet]) -> QuerySet[ChangeSet]:
        chosen = self.value()
        return queryset & change_sets_of(whole_number(chosen) or 0) if chosen else queryset


class AuthorFilter(admin.AllValuesFieldListFilter):
    """Without an entry for the empty name that commands leave."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.lookup_choices = self.lookup_choices.exclude(user_name="")


@admin.register(ChangeSet)
class ChangeSetAdmin(CatalogueAdmin):
    list_display = ["revision", "time", "user_name", "kind", "subject", "added", "changed", "deleted"]
    list_display_links = ["revision", "subject"]
    list_filter = [RangeFilter, "kind", ("user_name", AuthorFilter), "time"]
    search_fields = ["subject", "user_name"]
    actions = None

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.revert_view)
        return [path("<object_id>/revert/", view, name="catalogue_changeset_revert"), *super().get_urls()]

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        shown = self.viewable_row(request, object_id)
        changes: Any = ChangesOfSet(shown)
        page = Paginator(changes, CHANGES_PER_PAGE).get_page(request.GET.get("page"))
        context = {
            "title": gettext("Revision %(number)s") % {"number": shown.revision},
            "change_set": shown,
            "page": page,
            "has_several_rows": len(changes) > 1,
        }
        return self.page(request, "admin/catalogue/change_set.html", context)

    def revert_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        """The whole change set, or with ``table`` and ``record`` one row of it."""
        undone = self.viewable_row(request, object_id)
        if not undone.can_be_reverted:
            raise Http404
        chosen, question = _chosen_changes(request, undone), None
        page = Paginator(chosen, CHANGES_PER_PAGE).get_page(request.GET.get("page"))
        if request.method == "POST":
            changes = list(chosen[:])
            with change_set(ChangeSet.Kind.REVERT, request.user, _subject(undone, changes)) as recording:
                revision, revert = current_revision().number, _permitted_revert(request, changes)
                if is_possible := not revert.problems and _is_agreed(request.POST, revert, revision):
                    question = open_question(revert.proposal, request.POST, against_stored=False)
                if goes_ahead := is_possible and not question:
                    revert.proposal.write()
            if goes_ahead:
                report_change(request, recording)
                return redirect("admin:catalogue_changeset_change", (recording.saved or undone).pk)
            messages.error(request, gettext("Nothing was reverted."))
        else:
            revision, revert = current_revision().number, _permitted_revert(request, list(page))
        # A page of a large entry cannot tell what stands in the way of all of it. The button finds out.
        is_whole = request.method == "POST" or not page.has_other_pages()
        context = {
            "title": gettext("Revert revision %(number)s") % {"number": undone.revision},
            "change_set": undone,
            "changes": page,
            "page": page,
            "is_whole": is_whole,
            "discarded": revert.discarded[:CHANGES_PER_PAGE],
            "more_discarded": max(len(revert.discarded) - CHANGES_PER_PAGE, 0),
            "revert": revert,
            "question": question,
            "seen_revision": revision,
        }
        return self.page(request, "admin/catalogue/revert.html", context)


def _chosen_changes(request: HttpRequest, undone: ChangeSet) -> Any:
    if "record" not in request.GET:
        return ChangesOfSet(undone)
    if model := MODELS_BY_NAME.get(request.GET.get("table")):
        record = whole_number(request.GET["record"]) or 0
        if changes := row_changes(model, records_of(model).filter(change_set=undone, history_id=record)):
            return changes
    raise Http404


def _is_agreed(data: QueryDict, revert: Revert, revision: int) -> bool:
    """Agreeing to discard later work holds only for the work that the page told of."""
    count = len(revert.discarded)
    was_told = seen_revision(data) == revision and data.get("seen_discarded", str(count)) == str(count)
    return not count or ("discard" in data and was_told)


def _permitted_revert(request: HttpRequest, changes: list[RowChange]) -> Revert:
    needed = {
        get_permission_codename("add" if not each.new else "change" if each.old else "delete", each.row._meta)
        for each in changes
    }
    if not request.user.has_perms(f"catalogue.{codename}" for codename in needed):
        raise PermissionDenied
    return plan_revert(changes)


def _subject(undone: ChangeSet, changes: list[RowChange]) -> str:
    return f"#{undone.revision} {changes[0].row.full_name() if len(changes) == 1 else undone.subject}"
