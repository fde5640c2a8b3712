from collections.abc import Iterable
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _

from couplingsite.quantities.figures import language
from selection.rows.snapshot import current_snapshot
from selection.sales.forms import DeletionForm
from selection.sales.models import Customer, Project, SavedSelection
from selection.sales.recheck import Recheck

PAGE_SIZE = 30
MOST_SUGGESTIONS = 500
LONGEST_FILE_NAME = 100
LAST_PROJECT = "sales_project"


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def author(request: HttpRequest) -> str:
    user: Any = request.user
    return user.get_full_name() or user.get_username()


def asked_language(request: HttpRequest, usual: str = "") -> str:
    """Of a document."""
    asked = request.POST.get("language") or request.GET.get("language", "")
    return asked if asked in dict(settings.LANGUAGES) else usual or language()


def file_name(words: str, language: str, suffix: str) -> str:
    return f"{slugify(words, allow_unicode=True)[:LONGEST_FILE_NAME]}-{language}.{suffix}"


def pdf_response(pdf: bytes, name: str) -> HttpResponse:
    headers = {
        "Content-Disposition": content_disposition_header(False, name) or "",
        "X-Robots-Tag": "noindex",
    }
    return HttpResponse(pdf, content_type="application/pdf", headers=headers)


def page_of(request: HttpRequest, rows: Any, parameter: str = "page") -> Page:
    return Paginator(rows, PAGE_SIZE).get_page(request.GET.get(parameter))


def rechecked(selections: Iterable[SavedSelection]) -> list[tuple[SavedSelection, Recheck]]:
    catalogue = current_snapshot().catalogue
    return [(selection, Recheck(selection.basis, catalogue)) for selection in selections]


def last_project(request: HttpRequest) -> Project | None:
    return Project.objects.select_related("customer").filter(pk=request.session.get(LAST_PROJECT, 0)).first()


def last_place(request: HttpRequest) -> dict[str, str]:
    """The customer and the project that a form begins with."""
    project = last_project(request)
    return {"customer": project.customer.name, "project": project.name} if project else {}


def suggestions() -> dict[str, Any]:
    """The names that the customer and project fields offer."""
    projects = Project.objects.filter(archived=False).values_list("name", "customer__name")
    return {
        "customer_names": Customer.objects.order_by("-pk").values_list("name", flat=True)[:MOST_SUGGESTIONS],
        "project_names": projects[:MOST_SUGGESTIONS],
    }


def confirm_archiving(request: HttpRequest, is_archived: bool) -> None:
    done = (
        _("It has been put into the archive.") if is_archived else _("It has been taken out of the archive.")
    )
    messages.success(request, done)


def ask_before_deleting(
    request: HttpRequest, subject: object, consequence: str, form: DeletionForm | None = None
) -> HttpResponse:
    context = {"subject": subject, "consequence": consequence, "form": form}
    return render(request, "sales/delete.html", context)
