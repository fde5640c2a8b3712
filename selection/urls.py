from django.urls import path

from selection.views.motors import motor_table
from selection.views.sizing import sizing_page

app_name = "selection"
urlpatterns = [
    path("", sizing_page, name="size"),
    path("motors/", motor_table, name="motors"),
]
