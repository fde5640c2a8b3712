from django.urls import path

from selection.trains.views import start_up_page
from selection.views.motors import motor_table
from selection.views.sizing import sizing_page

app_name = "selection"
urlpatterns = [
    path("", sizing_page, name="size"),
    path("motors/", motor_table, name="motors"),
    path("start-up/", start_up_page, name="start_up"),
]
