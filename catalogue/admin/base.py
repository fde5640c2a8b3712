"""What the admin of every catalogue table shares."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.utils import unquote
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db import models
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from catalogue.admin.deletion import describe_deletion
from catalogue.admin.fields import form_field
from catalogue.admin.messages import report_change
from catalogue.admin.row_form import RowForm
from catalogue.admin.sheet import Sheet
from catalogue.admin.sheet_page import Context, fill_with_rows, require_rights, sheet_page
from catalogue.display import figure, label_of
from catalogue.maintenance.history import records_of, row_changes
from catalogue.models import CatalogueRow, ChangeSet, change_set
from catalogue.revision import current_revision
from couplingsite.editing.admin import ReportsDeletion
from couplingsite.editing.merging import tell_of_merge

CHANGES_PER_PAGE = 100
NAMES_IN_A_SUBJECT = 5


class CatalogueAdmin(admin.ModelAdmin):
    show_facets = admin.ShowFacets.NEVER

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        context = {"title": capfirst(self.opts.verbose_name_plural)} | (extra_context or {})
        return super().changelist_view(request, context)

    def viewable_row(self, request: HttpRequest, object_id: str) -> Any:
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        if row := self.get_object(request, unquote(object_id)):
            return row
        raise Http404

    def page(self, request: HttpRequest, template: str, context: Context) -> HttpResponse:
        shared = self.admin_site.each_context(request) | {"opts": self.opts}
        return TemplateResponse(request, template, shared | context)


class RowAdmin(ReportsDeletion, CatalogueAdmin):
    """Whatever one request changes is one change set."""

    form = RowForm
    change_form_template = "admin/catalogue/row_form.html"

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[Any]:
        return super().get_queryset(request).select_related(*self.model.references())

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        figures: dict[Any, Any] = {
            column.name: _figure_column(column)
            for column in self.model.columns()
            if isinstance(column, models.FloatField | models.DecimalField)
        }
        return [figures.get(name, name) for name in self.list_display]

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        """A column that no fieldset names still gets its field."""
        fieldsets = super().get_fieldsets(request, obj)
        placed = {*fields_of(fieldsets), *(self.exclude or ())}
        rest = [column.name for column in self.model.columns() if column.name not in placed]
        return [*fieldsets, (_("More"), {"fields": rest})] if rest else fieldsets

    def formfield_for_dbfield(
        self, db_field: models.Field[Any, Any], request: HttpRequest, **kwargs: Any
    ) -> forms.Field | None:
        if db_field.primary_key:
            return None
        if db_field.name == "source":  # Django's own widget can add a source without leaving the form
            return super().formfield_for_dbfield(db_field, request, **kwargs)
        return form_field(db_field)

    def changeform_view(
        self,
        request: HttpRequest,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: Any = None,
    ) -> HttpResponse:
        view = super().changeform_view

        def respond() -> HttpResponse:
            # Read before the row, so that a change in between is a conflict and not overlooked.
            context = {"seen_revision": current_revision().number} | (extra_context or {})
            return view(request, object_id, form_url, context)

        return _recorded(request, ChangeSet.Kind.FORM, respond)

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        view = super().delete_view
        return _recorded(request, ChangeSet.Kind.DELETE, lambda: view(request, object_id, extra_context))

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        view = super().changelist_view
        is_deletion = request.POST.get("action") == "delete_selected"
        kind = ChangeSet.Kind.DELETE if is_deletion else ChangeSet.Kind.ACTION
        return _recorded(request, kind, lambda: view(request, extra_context))

    def save_model(self, request: HttpRequest, obj: CatalogueRow, form: Any, change: bool) -> None:
        name_the_change([obj])
        require_rights(request, form.proposal)
        form.proposal.write()
        if form.was_merged:
            tell_of_merge(request)
        for remark in form.remarks:
            self.message_user(request, remark)

    def delete_model(self, request: HttpRequest, obj: CatalogueRow) -> None:
        name_the_change([obj])
        super().delete_model(request, obj)

    def delete_queryset(self, request: HttpRequest, queryset: models.QuerySet[Any]) -> None:
        name_the_change(list(queryset))
        super().delete_queryset(request, queryset)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        return describe_deletion(request, list(objs))

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        row = self.viewable_row(request, object_id)
        records = records_of(self.model).filter(id=row.pk).reverse()
        page = Paginator(records, CHANGES_PER_PAGE).get_page(request.GET.get("page"))
        context = {
            "title": _("History of %(row)s") % {"row": row.full_name()},
            "original": row,
            "page": page,
            "changes": row_changes(self.model, page),
        }
        return self.page(request, "admin/catalogue/row_history.html", context)


class WholeTableAdmin(RowAdmin):
    """A table that belongs to no range, and can also be edited on one page."""

    change_list_template = "admin/catalogue/whole_table_list.html"

    def get_urls(self) -> list[URLPattern]:
        name = f"catalogue_{self.opts.model_name}_sheet"
        return [path("sheet/", self.admin_site.admin_view(self.sheet_view), name=name), *super().get_urls()]

    def sheet_view(self, request: HttpRequest) -> HttpResponse:
        title = str(capfirst(self.opts.verbose_name_plural))

        def build(data: QueryDict | None) -> tuple[Sheet, Context]:
            sheet = Sheet(self.model, [column.name for column in self.model.columns()], data)
            return sheet, {
                "title": title,
                "page": fill_with_rows(sheet, request, self.model.objects.all(), {}),
            }

        return sheet_page(self, request, build, title, "admin/catalogue/sheet.html")


def fields_of(fieldsets: Any) -> list[str]:
    return [name for _title, options in fieldsets for name in options["fields"]]


def name_the_change(rows: list[CatalogueRow]) -> None:
    """Give the open change set the first few rows' names as its subject."""
    names = [row.full_name() for row in rows[:NAMES_IN_A_SUBJECT]]
    with change_set() as recording:
        recording.subject = ", ".join(names) + (", …" if len(rows) > len(names) else "")


def _recorded(request: HttpRequest, kind: str, respond: Callable[[], HttpResponse]) -> HttpResponse:
    if request.method != "POST":
        return respond()
    with change_set(kind, request.user) as recording:
        response = respond()
    report_change(request, recording)
    return response


def _figure_column(column: models.Field[Any, Any]) -> Callable[[CatalogueRow], str]:
    @admin.display(description=label_of(column), ordering=column.name)
    def show(row: CatalogueRow) -> str:
        return figure(getattr(row, column.name))

    show.__name__ = "figure"  # becomes the cells' class in the style sheet
    return show
