"""The admin site. Apart from ``catalogue.admin``, because it must exist before anything registers with it."""

from typing import Any, cast

from django.contrib.admin import AdminSite
from django.contrib.admin.apps import AdminConfig
from django.http import HttpRequest
from django.template.response import TemplateResponse
from django.urls import URLPattern, URLResolver, path
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext_lazy as _

RECENT_CHANGES = 8

PRODUCTS, FACTORS, MACHINES, PARTS, SOURCES = CHAPTERS = (
    _("Products"),
    _("Factor tables"),
    _("Machines and motors"),
    _("Standard parts"),
    _("Sources and history"),
)
# By model name. Any other table is placed by its columns.
PLACED = [
    (PRODUCTS, "range pattern"),
    (FACTORS, "servicefactor hubmaterial"),
    (MACHINES, "drivenmachine iecmotor nemaframe nemamotor realmotor inertiafit"),
    (MACHINES, "excitationestimate cylinderharmonic"),
    (SOURCES, "source changeset"),
]


def _chapter_of(model: Any) -> Any:
    columns = {column.name for column in model._meta.fields}
    by_columns = PRODUCTS if "range" in columns else FACTORS if "table" in columns else PARTS
    return next((title for title, names in PLACED if model._meta.model_name in names.split()), by_columns)


class CatalogueAdminConfig(AdminConfig):
    default_site = "catalogue.admin_site.CatalogueAdminSite"


class CatalogueAdminSite(AdminSite):
    site_header = site_title = _("Coupling selection")
    index_title = _("Admin")
    enable_nav_sidebar = False
    empty_value_display = "–"

    @property
    def login_form(self) -> Any:  # type: ignore[override]
        from catalogue.admin.accounts import AdminSignInForm

        return AdminSignInForm

    def get_urls(self) -> list[URLPattern | URLResolver]:
        from catalogue.admin.coverage import coverage_page
        from catalogue.admin.exchange import exchange_urls
        from catalogue.admin.makers import makers_page

        return [
            path("catalogue/makers/", self.admin_view(makers_page), name="catalogue_makers"),
            path("catalogue/coverage/", self.admin_view(coverage_page), name="catalogue_coverage"),
            *exchange_urls(self),
            *super().get_urls(),
        ]

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        """Lazy: Django asks for it on every page, and only the start pages show it."""
        return cast("list[Any]", SimpleLazyObject(lambda: self._in_chapters(request, app_label)))

    def _in_chapters(self, request: HttpRequest, app_label: str | None) -> list[Any]:
        from catalogue.models import TABLES

        chapters, others = [], []
        for app in super().get_app_list(request, app_label):
            if app["app_label"] != "catalogue":
                others.append(app)
                continue
            order = {model: place for place, model in enumerate(TABLES.values())}
            tables = sorted(app["models"], key=lambda each: order.get(each["model"], len(order)))
            for title in CHAPTERS:
                if models := [each for each in tables if _chapter_of(each["model"]) is title]:
                    chapters.append(app | {"name": title, "models": models})
        return chapters + others

    def index(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> TemplateResponse:
        from catalogue.exchange.updates import update_waits
        from catalogue.models import ChangeSet, Range

        context = {"ranges": Range.objects.all(), "change_sets": ChangeSet.objects.all()[:RECENT_CHANGES]}
        news = {"update_waits": request.user.has_perm("catalogue.change_range") and update_waits()}
        return super().index(request, context | news | (extra_context or {}))

    def app_index(
        self, request: HttpRequest, app_label: str, extra_context: dict[str, Any] | None = None
    ) -> TemplateResponse:
        context = {"title": _("Catalogue")} if app_label == "catalogue" else {}
        return super().app_index(request, app_label, context | (extra_context or {}))
