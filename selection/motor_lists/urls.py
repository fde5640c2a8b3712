from django.urls import path

from selection.motor_lists import handover, views

app_name = "motor_lists"
urlpatterns = [
    path("motor-lists/", views.upload, name="upload"),
    path("motor-lists/template.xlsx", views.template, name="template"),
    path("motor-lists/<int:pk>/", views.results, name="results"),
    path("motor-lists/<int:pk>/columns/", views.columns, name="columns"),
    path("motor-lists/<int:pk>/step/", views.step, name="step"),
    path("motor-lists/<int:pk>/results.xlsx", views.workbook, name="workbook"),
    path("motor-lists/<int:pk>/project/", handover.into_project, name="into_project"),
    path("motor-lists/<int:pk>/project/<int:project_pk>/", handover.revise_project, name="revise_project"),
    path("motor-lists/<int:pk>/rows/<int:number>/restore/", handover.restore_row, name="restore_row"),
    path("motor-lists/row/", handover.correct_row, name="correct_row"),
    path("motor-lists/<int:pk>/delete/", views.delete, name="delete"),
]
