from django.urls import path, re_path

from . import views

app_name = "company"
urlpatterns = [
    path("imprint/", views.imprint, name="imprint"),
    path("privacy/", views.privacy, name="privacy"),
    re_path(r"^company/logo-(?P<digest>[0-9a-f]{16})\.png$", views.logo, name="logo"),
    re_path(r"^company/accent-(?P<colour>[0-9a-f]{6})\.css$", views.stylesheet, name="stylesheet"),
]
