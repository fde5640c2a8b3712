"""A range: its own form, the way into its tables, publishing and copying."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import URLPattern, path, reverse
from django.utils.html import format_html
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.admin.base import RowAdmin, fields_of, name_the_change
from catalogue.admin.fields import form_field, leave_to_derive
from catalogue.admin.messages import report_change
from catalogue.admin.new_range import NewRangeForm
from catalogue.admin.pasting import PasteForm
from catalogue.admin.range_sheets import ratings_sheet, table_sheet
from catalogue.admin.sheet import Sheet
from catalogue.admin.sheet_page import Context, require_rights, sheet_page
from catalogue.maintenance.copying import copy_range
from catalogue.maintenance.deriving import derive
from catalogue.models import RANGE_TABLES, CatalogueRow, ChangeSet, Range, Rating, change_set


class CopyForm(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("name", "key"):
            self.fields[name] = form_field(Range.column(name))
            self.fields[name].validators += Range.column(name).validators
        leave_to_derive(self.fields["key"])

    def clean_key(self) -> str:
        if Range.objects.filter(key=self.cleaned_data["key"]).exists():
            raise forms.ValidationError(Range.duplicate_message())
        derive([copy := Range(name=self.cleaned_data.get("name", ""), key=self.cleaned_data["key"])])
        return copy.key


def _count_column(table: str) -> Any:
    @admin.display(description=RANGE_TABLES[table]._meta.verbose_name_plural, ordering=f"{table}_count")
    def show(range_: Range) -> str:
        address = reverse("admin:catalogue_range_table", args=[range_.pk, table])
        return format_html('<a href="{}">{}</a>', address, getattr(range_, f"{table}_count"))

    show.__name__ = "figure"
    return show


@admin.register(Range)
class RangeAdmin(RowAdmin):
    COUNTED = ("elements", "sizes", "ratings", "hubs")

    change_form_template = "admin/catalogue/range_form.html"
    list_display = ["name", "maker", "status", "connection", "rank", *map(_count_column, COUNTED)]
    list_filter = ["draft", "on_offer", "maker", "connection", "flexibility", "method"]
    search_fields = ["name", "key", "maker"]
    actions = ["publish", "withdraw", "offer", "keep_for_reference", "copy"]
    view_on_site = False
    fieldsets = [
        (None, {"fields": ["name", "key", "maker", "source", "rank", "draft", "on_offer", "hidden"]}),
        (
            _("Design"),
            {"fields": ["kind", "pattern", "connection", "flexibility", "cardanic", "spacer_only"]},
        ),
        (
            _("Features"),
            {
                "fields": [
                    "fail_safe",
                    "compact",
                    "maintenance_free",
                    "axial_plug_in",
                    "backlash_free",
                    "horizontal_only",
                    "atex",
                ]
            },
        ),
        (
            _("Calculation"),
            {
                "fields": [
                    "method",
                    "start_table",
                    "shock_table",
                    "application_table",
                    "factor_meets_maximum",
                    "least_geared_factor",
                    "balance_above_m_per_s",
                ]
            },
        ),
    ]

    first_fieldsets = [
        (None, {"fields": ["name", "maker", "kind", "method"]}),
        (_("Where the figures are from"), {"fields": ["source", "source_title", "source_edition"]}),
        (_("Sizes and ratings"), {"fields": ["table", "element"]}),
    ]

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        """A new range asks for little. The rest is folded away, and can wait."""
        fieldsets = super().get_fieldsets(request, obj)
        if obj:
            return fieldsets
        asked = fields_of(self.first_fieldsets)
        rest = [name for name in fields_of(fieldsets) if name not in asked]
        return [
            *self.first_fieldsets,
            (_("Design, features and factor tables"), {"fields": rest, "classes": ["collapse"]}),
        ]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        return super().get_form(request, obj, change, **kwargs | ({} if obj else {"form": NewRangeForm}))

    def response_add(self, request: HttpRequest, obj: Range, post_url_continue: Any = None) -> HttpResponse:
        if request.POST.keys().isdisjoint({"_continue", "_addanother", "_popup"}):
            return redirect("admin:catalogue_range_table", obj.pk, "ratings")
        return super().response_add(request, obj, post_url_continue)

    def get_urls(self) -> list[URLPattern]:
        guarded = self.admin_site.admin_view
        return [
            path("<object_id>/copy/", guarded(self.copy_view), name="catalogue_range_copy"),
            path("<object_id>/paste/", guarded(self.paste_view), name="catalogue_range_paste"),
            path("<object_id>/table/<table>/", guarded(self.table_view), name="catalogue_range_table"),
            *super().get_urls(),
        ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        counts = {f"{table}_count": _count_of(RANGE_TABLES[table]) for table in self.COUNTED}
        return super().get_queryset(request).annotate(**counts)

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        """The heading links to the range as stored: a refused form may hold a key that is no address."""
        context = {"stored_range": self.get_object(request, object_id)} | (extra_context or {})
        return super().change_view(request, object_id, form_url, context)

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        return {"draft": True, **super().get_changeform_initial_data(request)}

    @admin.display(description=_("status"), ordering="draft")
    def status(self, range_: Range) -> str:
        if range_.draft:
            return format_html('<span class="badge draft">{}</span>', _("draft"))
        if range_.hidden:
            return gettext("hidden")
        return gettext("published") if range_.on_offer else gettext("for reference only")

    @admin.action(description=_("Publish the selected ranges"), permissions=["change"])
    def publish(self, request: HttpRequest, ranges: QuerySet[Range]) -> None:
        name_the_change(list(ranges))
        ranges.update(draft=False)

    @admin.action(description=_("Turn the selected ranges into drafts"), permissions=["change"])
    def withdraw(self, request: HttpRequest, ranges: QuerySet[Range]) -> None:
        name_the_change(list(ranges))
        ranges.update(draft=True)

    @admin.action(description=_("Put the selected ranges on offer"), permissions=["change"])
    def offer(self, request: HttpRequest, ranges: QuerySet[Range]) -> None:
        name_the_change(list(ranges))
        ranges.update(on_offer=True, hidden=False)

    @admin.action(description=_("Keep the selected ranges for reference only"), permissions=["change"])
    def keep_for_reference(self, request: HttpRequest, ranges: QuerySet[Range]) -> None:
        name_the_change(list(ranges))
        ranges.update(on_offer=False)

    @admin.action(description=_("Copy the selected range"), permissions=["add"])
    def copy(self, request: HttpRequest, ranges: QuerySet[Range]) -> HttpResponse | None:
        if len(ranges) == 1:
            return redirect("admin:catalogue_range_copy", ranges[0].pk)
        self.message_user(request, gettext("Select exactly one range to copy."), "warning")
        return None

    def copy_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        original = self.viewable_row(request, object_id)
        admins = [self, *map(self.admin_site.get_model_admin, RANGE_TABLES.values())]
        if not all(each.has_add_permission(request) for each in admins):
            raise PermissionDenied
        form = CopyForm(request.POST or None)
        if form.is_bound:
            with change_set(ChangeSet.Kind.COPY, request.user) as recording:
                original = self.viewable_row(request, object_id)
                duplicate = copy_range(original, **form.cleaned_data) if form.is_valid() else None
            if duplicate:
                report_change(request, recording)
                return redirect("admin:catalogue_range_change", duplicate.pk)
        context = {
            "title": gettext("Copy %(range)s") % {"range": original},
            "introduction": gettext(
                "The copy is a draft with all the tables of this range, but no article numbers. "
                "It uses the same factor tables and sources."
            ),
            "form": form,
            "button": gettext("Make the copy"),
        }
        return self.page(request, "admin/catalogue/short_form.html", context)

    def paste_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        range_ = self.viewable_row(request, object_id)
        if not self.has_change_permission(request):
            raise PermissionDenied
        title, form = gettext("Paste a catalogue table"), PasteForm(range_, request.POST or None)
        if form.is_bound:
            with change_set(ChangeSet.Kind.FORM, request.user, f"{range_}: {title}") as recording:
                form.range = self.viewable_row(request, object_id)
                if proposal := form.proposal():
                    require_rights(request, proposal)
                    proposal.write()
            if proposal:
                report_change(request, recording)
                return redirect("admin:catalogue_range_table", range_.pk, "ratings")
        return self.page(
            request, "admin/catalogue/paste_table.html", {"title": title, "range": range_, "form": form}
        )

    def table_view(self, request: HttpRequest, object_id: str, table: str) -> HttpResponse:
        range_ = self.viewable_row(request, object_id)
        if table not in RANGE_TABLES:
            raise Http404
        model = RANGE_TABLES[table]
        title = f"{range_}: {capfirst(model._meta.verbose_name_plural)}"

        def build(data: QueryDict | None) -> tuple[Sheet, Context]:
            if model is Rating:
                sheet, context = ratings_sheet(request, range_, data)
            else:
                sheet, context = table_sheet(request, range_, model, data)
            return sheet, context | {"title": title, "range": range_, "tab": table}

        template = f"admin/catalogue/{'ratings' if model is Rating else 'range'}_sheet.html"
        return sheet_page(self.admin_site.get_model_admin(model), request, build, title, template)


def _count_of(model: type[CatalogueRow]) -> Coalesce:
    rows = model.with_references().filter(range=OuterRef("pk")).order_by().values("range")
    return Coalesce(Subquery(rows.annotate(count=Count("pk")).values("count")), 0)
