from django.urls import path

from catalogue.views import pages

app_name = "catalogue"
urlpatterns = [
    path("catalogue/", pages.index, name="index"),
    path("catalogue/factors/", pages.factors, name="factors"),
    path("catalogue/machines/", pages.machines, name="machines"),
    path("catalogue/ranges/<key>/", pages.range_page, name="range"),
    path("method/", pages.method, name="method"),
]
