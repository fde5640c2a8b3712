from django.urls import URLPattern

app_name = "motor_lists"
urlpatterns: list[URLPattern] = []
