"""The admin site. Apart from ``catalogue.admin``, because it must exist before anything registers with it."""

from typing import Any

from django.contrib.admin import AdminSite
from django.contrib.admin.apps import AdminConfig
from django.http import HttpRequest
from django.template.response import TemplateResponse
from django.urls import URLPattern, URLResolver, path
from django.utils.translation import gettext_lazy as _

RECENT_CHANGES = 8

# The catalogue's tables in the order of a printed one, by model name.
CHAPTERS = [
    (_("Products"), "range element size rating hub flange misalignment"),
    (_("Factor tables"), "temperaturefactor startfactor shockfactor servicefactor hubmaterial"),
    (_("Standard parts"), "key flywheel iecmotor nemaframe excitationestimate"),
    (_("Sources and history"), "source changeset"),
]


class CatalogueAdminConfig(AdminConfig):
    default_site = "catalogue.admin_site.CatalogueAdminSite"


class CatalogueAdminSite(AdminSite):
    site_header = site_title = _("Coupling selection")
    index_title = _("Admin")
    enable_nav_sidebar = False
    empty_value_display = "–"

    def get_urls(self) -> list[URLPattern | URLResolver]:
        from catalogue.admin.coverage import coverage_page
        from catalogue.admin.exchange import exchange_urls

        return [
            path("catalogue/coverage/", self.admin_view(coverage_page), name="catalogue_coverage"),
            *exchange_urls(self),
            *super().get_urls(),
        ]

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        chapters, others = [], []
        for app in super().get_app_list(request, app_label):
            if app["app_label"] != "catalogue":
                others.append(app)
                continue
            tables = {model["object_name"].lower(): model for model in app["models"]}
            for title, names in CHAPTERS:
                if models := [tables[name] for name in names.split() if name in tables]:
                    chapters.append(app | {"name": title, "models": models})
        return chapters + others

    def index(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> TemplateResponse:
        from catalogue.models import ChangeSet, Range

        context = {"ranges": Range.objects.all(), "change_sets": ChangeSet.objects.all()[:RECENT_CHANGES]}
        return super().index(request, context | (extra_context or {}))

    def app_index(
        self, request: HttpRequest, app_label: str, extra_context: dict[str, Any] | None = None
    ) -> TemplateResponse:
        context = {"title": _("Catalogue")} if app_label == "catalogue" else {}
        return super().app_index(request, app_label, context | (extra_context or {}))
