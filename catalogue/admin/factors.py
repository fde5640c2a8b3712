"""The factor tables. The steps of one table only make sense together, so they are edited together."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.urls import URLPattern, path
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.admin.base import RowAdmin, WholeTableAdmin
from catalogue.admin.fields import ChoiceField
from catalogue.admin.sheet import Sheet
from catalogue.admin.sheet_page import Context, fill_with_rows, sheet_page
from catalogue.factor_tables import FactorTable, factor_tables, parts_of
from catalogue.models import HubMaterial, ServiceFactor, TemperatureFactor
from catalogue.models.application import ASK_THE_MAKER
from catalogue.models.columns import validate_key


class TableNameForm(forms.Form):
    name = forms.CharField(
        label=_("Name of the new table"),
        help_text=_("A short name that other tables and files refer to."),
        max_length=TemperatureFactor.column("table").max_length,
        validators=[validate_key],
    )


class FactorTableAdmin(RowAdmin):
    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.table_view)
        return [
            path("table/<name>/", view, name=f"catalogue_{self.opts.model_name}_table"),
            *super().get_urls(),
        ]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        context = {
            "title": capfirst(self.opts.verbose_name_plural),
            "tables": factor_tables(self.model, with_drafts=True),
            "can_add": self.has_add_permission(request),
        }
        return self.page(request, "admin/catalogue/factor_tables.html", context)

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> HttpResponse:
        """Only asks for the name: a table exists once it has a step."""
        if not self.has_add_permission(request):
            raise PermissionDenied
        form = TableNameForm(request.POST or None)
        if form.is_valid():
            named = parts_of(self.model)[0]
            if not named.objects.filter(table=form.cleaned_data["name"]).exists():
                return redirect(f"admin:catalogue_{named._meta.model_name}_table", form.cleaned_data["name"])
            form.add_error("name", gettext("There is already a table of this name."))
        context = {"title": gettext("New factor table"), "form": form, "button": gettext("Enter its steps")}
        return self.page(request, "admin/catalogue/short_form.html", context)

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        name = self.viewable_row(request, object_id).table
        return redirect(f"admin:catalogue_{self.opts.model_name}_table", name)

    def table_view(self, request: HttpRequest, name: str) -> HttpResponse:
        try:
            self.model.column("table").clean(name, None)
        except ValidationError:
            raise Http404 from None
        title = f"{capfirst(self.opts.verbose_name_plural)}: {name}"

        def build(data: QueryDict | None) -> tuple[Sheet, Context]:
            columns = [column.name for column in self.model.columns() if column.name != "table"]
            sheet, steps = Sheet(self.model, columns, data), self.model.objects.filter(table=name)
            tables = factor_tables(self.model, with_drafts=True)
            table = next((each for each in tables if each.name == name), FactorTable(name))
            parts, new_row = parts_of(self.model), dict[str, Any](table=name)
            if "source" in columns and table.steps:
                new_row["source_id"] = table.steps[-1].source_id
            if "load_class" in columns and self.model is not parts[0]:
                sheet.fields["load_class"] = _class_field(sheet.fields["load_class"], table)
            return sheet, {
                "title": title,
                "name": name,
                "page": fill_with_rows(sheet, request, steps, new_row),
                "users": table.users,
                "parts": [part._meta for part in parts],
            }

        return sheet_page(self, request, build, title, "admin/catalogue/factor_sheet.html")


def _class_field(typed: forms.Field, table: FactorTable) -> forms.Field:
    names = [*dict.fromkeys(step.load_class for step in table.steps), ASK_THE_MAKER]
    return ChoiceField(label=typed.label, choices=[("", "–"), *((name, name) for name in names)])


@admin.register(ServiceFactor)
class ServiceFactorAdmin(WholeTableAdmin):
    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return self.sheet_view(request)


@admin.register(HubMaterial)
class HubMaterialAdmin(WholeTableAdmin):
    list_display = ["key", "name_en", "name_de", "permitted_pressure_mpa", "up_to_c", "source"]
    search_fields = ["key", "name_en", "name_de"]
