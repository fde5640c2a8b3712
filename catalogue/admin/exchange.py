"""The admin's pages for importing and exporting. An import is previewed first, and then confirmed."""

from collections.abc import Callable
from functools import partial
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.contrib.admin import AdminSite
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import URLPattern, path
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.admin.updates import update_page, update_preview_page
from catalogue.exchange.confirming import MOST_LINES_SHOWN, confirm, require_rights
from catalogue.exchange.exporter import export_csv_files, export_workbook
from catalogue.exchange.importer import import_files, preview_files
from catalogue.exchange.models import PendingImport
from catalogue.exchange.plan import Answers, Deletion
from catalogue.models import TABLES, Range
from couplingsite import limits
from couplingsite.spreadsheets.downloads import download, for_excel
from couplingsite.spreadsheets.reader import READABLE_ENDINGS, uploaded_files
from couplingsite.spreadsheets.sheets import FileError
from couplingsite.spreadsheets.writer import Table, csv_bytes, zip_bytes

ANSWER = "use-"


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class TablesField(forms.Field):
    widget = SeveralFilesInput({"accept": ",".join([*READABLE_ENDINGS, ".zip"])})

    def to_python(self, value: Any) -> Any:
        try:
            return uploaded_files(value or [])
        except FileError as error:
            raise forms.ValidationError(str(error)) from None


class ImportForm(forms.Form):
    file = TablesField(label=_("Workbook or CSV files"))
    deletion = forms.ChoiceField(
        label=_("Stored rows that the file leaves out"),
        choices=Deletion.choices,
        initial=Deletion.NONE,
        required=False,
        widget=forms.RadioSelect,
    )


class ExportForm(forms.Form):
    range = forms.ModelChoiceField(
        Range.objects.all(),
        to_field_name="key",
        required=False,
        label=_("What to export"),
        empty_label=_("The whole catalogue"),
    )
    format = forms.ChoiceField(choices=[("xlsx", "xlsx"), ("csv", "csv")])


def exchange_urls(site: AdminSite) -> list[URLPattern]:
    def page(view: Callable[..., HttpResponse]) -> Any:
        return site.admin_view(partial(view, site))

    return [
        path("catalogue/import/", page(import_page), name="catalogue_import"),
        path("catalogue/import/<int:pk>/", page(preview_page), name="catalogue_import_preview"),
        path("catalogue/export/", page(export_page), name="catalogue_export"),
        path("catalogue/update/", page(update_page), name="catalogue_update"),
        path("catalogue/update/preview/", page(update_preview_page), name="catalogue_update_preview"),
    ]


def _require_import_rights(request: HttpRequest, deletion: str = Deletion.NONE) -> None:
    require_rights(request, "view", "add", "change", *([] if deletion == Deletion.NONE else ["delete"]))


def import_page(site: AdminSite, request: HttpRequest) -> HttpResponse:
    _require_import_rights(request)
    form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
    if form.is_valid():
        deletion = form.cleaned_data["deletion"] or Deletion.NONE
        _require_import_rights(request, deletion)
        pending = PendingImport.store(form.cleaned_data["file"], deletion, request.user)
        return redirect("admin:catalogue_import_preview", pending.pk)
    context = {
        "title": _("Import a spreadsheet"),
        "form": form,
        "megabytes": limits.UPLOAD_BYTES // limits.MEGABYTE,
        "row_limit": limits.IMPORT_ROWS,
        "tables": {name: (model.NATURAL_KEY, model.columns()) for name, model in TABLES.items()},
    }
    return render(request, "exchange/import.html", site.each_context(request) | context)


def preview_page(site: AdminSite, request: HttpRequest, pk: int) -> HttpResponse:
    _require_import_rights(request)
    pending = PendingImport.objects.filter(pk=pk, user_id=request.user.pk).first()  # type: ignore[misc]
    if pending is None:
        messages.info(request, gettext("This upload is already imported, or was discarded."))
        return redirect("admin:catalogue_import")
    _require_import_rights(request, pending.deletion)
    if request.method == "POST":
        return _decide(request, pending)
    plan = preview_files(pending.files(), Deletion(pending.deletion), request.user, _answers(request.GET))
    if "errors" in request.GET:
        header = [gettext("Sheet"), gettext("Row"), gettext("Column"), gettext("Cause")]
        return download(csv_bytes(Table(header, plan.findings.errors)), "import-errors.csv")
    context = {
        "title": _("Preview of the import"),
        "pending": pending,
        "plan": plan,
        "most": MOST_LINES_SHOWN,
        "most_added": MOST_LINES_SHOWN,
    }
    return render(request, "exchange/preview.html", site.each_context(request) | context)


def _decide(request: HttpRequest, pending: PendingImport) -> HttpResponse:
    if "discard" in request.POST:
        pending.delete()
        return redirect("admin:catalogue_import")
    files, deletion = pending.files(), Deletion(pending.deletion)
    previewed, answers = _answers(request.GET), _answers(request.POST)
    if (
        "renew" in request.POST
        or "rest" in request.POST
        or any(
            previewed.each.get(token, bool(previewed.rest)) != answer
            for token, answer in answers.each.items()
        )
    ):
        # The answers are in the address, so that a confirmation applies exactly what was previewed.
        chosen = {name: text for name, text in request.POST.items() if name.startswith(ANSWER)}
        rest = request.POST.get("rest") or request.GET.get("rest", "")
        messages.info(request, gettext("Nothing is saved yet. This is the preview with your choices."))
        return redirect(
            f"{request.path}?{urlencode({'rest': rest} | ({} if 'rest' in request.POST else chosen))}"
        )
    answers = Answers({**previewed.each, **answers.each}, previewed.rest)
    if done := confirm(request, partial(import_files, files, deletion, request.user, answers=answers)):
        pending.delete()
    return done or redirect(request.get_full_path())


def _answers(data: QueryDict) -> Answers:
    chosen = {name.removeprefix(ANSWER): data[name] for name in data if name.startswith(ANSWER)}
    each = {token: text == "file" for token, text in chosen.items()}
    return Answers(each, {"file": True, "stored": False}.get(data.get("rest", "")))


def export_page(site: AdminSite, request: HttpRequest) -> HttpResponse:
    require_rights(request, "view")
    form = ExportForm(request.GET) if "format" in request.GET else ExportForm(initial=request.GET.dict())
    if form.is_valid():
        only = form.cleaned_data["range"]
        name = only.key if only else "catalogue"
        if form.cleaned_data["format"] == "xlsx":
            return download(export_workbook(only), f"{name}.xlsx")
        files = {each: for_excel(content) for each, content in export_csv_files(only).items()}
        return download(zip_bytes(files), f"{name}.zip")
    context = {"title": _("Export the catalogue"), "form": form}
    return render(request, "exchange/export.html", site.each_context(request) | context)
