from django.urls import path

from couplingsite.embedding import framed
from selection.views.cad import dxf_download, step_download
from selection.views.motors import motor_table
from selection.views.replace import replace_page
from selection.views.sizing import sizing_page
from selection.views.start_up import start_up_page

app_name = "selection"
urlpatterns = [
    path("", sizing_page, name="size"),
    path("embed/", framed(sizing_page), name="embed"),
    path("embed/<slug:language>/", framed(sizing_page), name="embed"),
    path("replace/", replace_page, name="replace"),
    path("motors/", motor_table, name="motors"),
    path("start-up/", start_up_page, name="start_up"),
    path("coupling.dxf", dxf_download, name="dxf"),
    path("coupling.step", step_download, name="step"),
]
