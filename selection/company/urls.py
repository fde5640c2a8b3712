from django.urls import path

from . import views

app_name = "company"
urlpatterns = [
    path("imprint/", views.imprint, name="imprint"),
    path("privacy/", views.privacy, name="privacy"),
    path("company/logo-<slug:digest>.png", views.logo, name="logo"),
    path("company/accent-<slug:colour>.css", views.stylesheet, name="stylesheet"),
]
