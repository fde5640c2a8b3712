from django.urls import path

from selection.views.motors import motor_table
from selection.views.replace import replace_page
from selection.views.sizing import sizing_page
from selection.views.start_up import start_up_page

app_name = "selection"
urlpatterns = [
    path("", sizing_page, name="size"),
    path("replace/", replace_page, name="replace"),
    path("motors/", motor_table, name="motors"),
    path("start-up/", start_up_page, name="start_up"),
]
