from django.urls import path

from .views import enquire, inbox, projects, report, selections

app_name = "sales"
urlpatterns = [
    path("report.pdf", report.live_report, name="report"),
    path("report/", report.report_details, name="report_details"),
    path("enquiry/", enquire.enquire, name="enquire"),
    path("enquiry/sent/", enquire.sent, name="enquiry_sent"),
    path("inbox/", inbox.inbox, name="inbox"),
    path("inbox/delete-old/", inbox.delete_old, name="delete_old_enquiries"),
    path("inbox/<int:pk>/", inbox.enquiry, name="enquiry"),
    path("inbox/<int:pk>/report.pdf", report.enquiry_report, name="enquiry_report"),
    path("inbox/<int:pk>/status/", inbox.set_status, name="enquiry_status"),
    path("inbox/<int:pk>/mail/", inbox.mail_again, name="mail_enquiry"),
    path("inbox/<int:pk>/project/", inbox.make_project, name="enquiry_to_project"),
    path("inbox/<int:pk>/delete/", inbox.delete, name="delete_enquiry"),
    path("projects/", projects.project_list, name="projects"),
    path("projects/new/", projects.edit_project, name="new_project"),
    path("projects/<int:pk>/", projects.project, name="project"),
    path("projects/<int:pk>/edit/", projects.edit_project, name="edit_project"),
    path("projects/<int:pk>/add/", selections.add_to_project, name="add_to_project"),
    path("projects/<int:pk>/archive/", projects.archive_project, name="archive_project"),
    path("projects/<int:pk>/delete/", projects.delete_project, name="delete_project"),
    path("customers/<int:pk>/", projects.customer, name="customer"),
    path("customers/<int:pk>/delete/", projects.delete_customer, name="delete_customer"),
    path("selections/save/", selections.save, name="save"),
    path("selections/no-longer-passing/", selections.no_longer_passing, name="no_longer_passing"),
    path("selections/<int:pk>/", selections.selection, name="selection"),
    path("selections/<int:pk>/report.pdf", report.saved_report, name="saved_report"),
    path("selections/<int:pk>/copy/", selections.copy, name="copy_selection"),
    path("selections/<int:pk>/archive/", selections.archive, name="archive_selection"),
]
