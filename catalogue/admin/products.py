"""The rows of all ranges in lists to search and filter, and a form for each row."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalogue.admin.base import RowAdmin, name_the_change
from catalogue.admin.conflicts import whole_number
from catalogue.admin.fields import form_field
from catalogue.models import Element, Flange, Hub, Misalignment, Rating, Size
from catalogue.models.columns import ARTICLE_COLUMNS
from catalogue.models.size_data import DAMPING_POWER_POINTS, MISALIGNMENT_LIMITS, STIFFNESS_POINTS


class ElementFilter(admin.SimpleListFilter):
    """Offered once a range is chosen, since several ranges have elements of the same name."""

    title = _("element")
    parameter_name = "element"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        elements = Element.objects.filter(range=whole_number(request.GET.get("range__id__exact")) or 0)
        return [(str(element.pk), element.name) for element in elements]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        chosen = self.value()
        return queryset.filter(element=whole_number(chosen) or 0) if chosen else queryset


class RangePartAdmin(RowAdmin):
    """An element or a size. It stays in its range, or its ratings would be left behind."""

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["range"] if obj else []


@admin.register(Element)
class ElementAdmin(RangePartAdmin):
    list_display = ["name", "range", "material", "temperature_table", "min_c", "max_c", "availability"]
    list_filter = ["range", "availability"]
    search_fields = ["name", "key", "material", "range__name"]
    fieldsets = [
        (None, {"fields": ["range", "name", "key", "material", "colour", "source"]}),
        (_("Temperature"), {"fields": ["temperature_table", "min_c", "max_c", "short_min_c", "short_max_c"]}),
        (_("Damping"), {"fields": ["relative_damping", "resonance_factor", "stiffness_tolerance"]}),
        (_("Offer"), {"fields": ["hub_materials", "availability", "preference"]}),
    ]


@admin.register(Size)
class SizeAdmin(RangePartAdmin):
    list_display = ["size", "range", "order", "outer_diameter_mm", "gap_mm", "status"]
    list_filter = ["range", "discontinued"]
    search_fields = ["size", "range__name"]
    actions = ["discontinue", "offer_again"]

    @admin.display(description=_("status"), ordering="discontinued")
    def status(self, size: Size) -> str:
        return str(_("discontinued") if size.discontinued else _("offered"))

    @admin.action(description=_("Discontinue the selected sizes"), permissions=["change"])
    def discontinue(self, request: HttpRequest, sizes: QuerySet[Size]) -> None:
        name_the_change(list(sizes))
        sizes.update(discontinued=True)

    @admin.action(description=_("Offer the selected sizes again"), permissions=["change"])
    def offer_again(self, request: HttpRequest, sizes: QuerySet[Size]) -> None:
        name_the_change(list(sizes))
        sizes.update(discontinued=False)


class SizeRowAdmin(RowAdmin):
    """The range is never asked for: it is the size's."""

    exclude = ["range"]
    list_display_links = ["range", "size"]
    list_filter = ["range", ElementFilter]
    search_fields = ["range__name", "size__size", "element__name"]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form = super().get_form(request, obj, change, **kwargs)
        for name in form.base_fields.keys() & {"size", "element"} if obj else ():
            form.base_fields[name] = form_field(self.model.column(name), obj.range_id)
        return form


@admin.register(Rating)
class RatingAdmin(SizeRowAdmin):
    list_display = ["range", "size", "element", "t_kn_nm", "t_kmax_nm", "t_kw_nm", "n_max_rpm", "c_dyn_100"]
    ordering = ["range__rank", "range_id", "size__order", "element__preference"]
    fieldsets = [
        (None, {"fields": ["size", "element", "source"]}),
        (_("Torque and speed"), {"fields": ["t_kn_nm", "t_kmax_nm", "t_kw_nm", "n_max_rpm"]}),
        (_("Damping power"), {"fields": DAMPING_POWER_POINTS}),
        (_("Torsional stiffness"), {"fields": [*STIFFNESS_POINTS, "twist_t_kn_deg", "twist_t_kmax_deg"]}),
        (_("Only in this size"), {"fields": ["gap_mm", "max_c"]}),
        (_("Offer"), {"fields": ["availability", *ARTICLE_COLUMNS]}),
    ]


@admin.register(Hub)
class HubAdmin(SizeRowAdmin):
    list_display = ["range", "size", "part", "material", "side", "bore_min_mm", "bore_max_mm", "n_max_rpm"]
    list_filter = ["range", "material", "hub_type", "side", "keyed"]
    search_fields = ["range__name", "size__size", "part", "material__key"]
    ordering = ["range__rank", "range_id", "size__order", "preference"]
    fieldsets = [
        (None, {"fields": ["size", "part", "material", "hub_type", "bush", "side", "keyed", "source"]}),
        (_("Dimensions"), {"fields": ["bore_min_mm", "bore_max_mm", "length_mm", "diameter_mm"]}),
        (_("Mass and speed"), {"fields": ["inertia_kgm2", "mass_kg", "n_max_rpm"]}),
        (_("Offer"), {"fields": ["preference", *ARTICLE_COLUMNS]}),
    ]


@admin.register(Flange)
class FlangeAdmin(SizeRowAdmin):
    list_display = ["range", "size", "element", "flange", "inertia_kgm2"]
    search_fields = [*SizeRowAdmin.search_fields, "flange"]


@admin.register(Misalignment)
class MisalignmentAdmin(SizeRowAdmin):
    list_display = ["range", "size", "element", "speed_rpm", *MISALIGNMENT_LIMITS]
