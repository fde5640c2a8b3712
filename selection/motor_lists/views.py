"""Upload, check the columns, watch the progress, read the results. The sales team shares its lists."""

from pathlib import PurePath
from typing import Any, NamedTuple

from django.conf import settings
from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRedirect

from catalogue.revision import current_revision
from couplingsite import limits
from couplingsite.editing.locking import sole_writer
from couplingsite.editing.merging import tell_of_merge
from couplingsite.spreadsheets.downloads import download
from couplingsite.spreadsheets.remarks import row_list
from selection.motor_lists import runs
from selection.motor_lists.forms import ColumnsForm, SettingsForm, UploadForm, ValuesForm
from selection.motor_lists.heading_words import vocabulary
from selection.motor_lists.models import MotorList, RememberedChoices, Results
from selection.motor_lists.output import result_notes, result_workbook, template_workbook
from selection.motor_lists.reading import column_faults, proven_mark, unused_notes
from selection.motor_lists.sizing import STATUS_LABELS, RowSizer
from selection.rows.snapshot import current_snapshot
from selection.sales.access import sales_only

LISTS_PER_PAGE = 20
ROWS_PER_PAGE = 100
PREVIEW_ROWS = 5
SECONDS_PER_STEP = 0.5
SECONDS_PER_CLICK = 10  # without JavaScript each step takes a click


@sales_only
def upload(request: HttpRequest) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        if RememberedChoices.of(form.table.headings):
            messages.info(request, _("The choices for an earlier list with these headings were taken over."))
        stored = MotorList.store(form.table, form.upload.name, request.user.get_username())
        return redirect("motor_lists:columns", stored.pk)
    context = {
        "form": form,
        "page": Paginator(MotorList.objects.all(), LISTS_PER_PAGE).get_page(request.GET.get("page")),
        "row_limit": limits.MOTOR_LIST_ROWS,
        "megabytes": limits.UPLOAD_BYTES // limits.MEGABYTE,
    }
    return render(request, "motor_lists/upload.html", context)


@sales_only
def template(request: HttpRequest) -> HttpResponse:
    return download(template_workbook(current_snapshot()), _("motor-list") + ".xlsx")


class Choices(NamedTuple):
    """The forms of the page on which a list's columns are checked."""

    form: ColumnsForm
    values: ValuesForm
    settings: SettingsForm


@sales_only
def columns(request: HttpRequest, pk: int) -> HttpResponseBase:
    motor_list = get_object_or_404(MotorList, pk=pk)
    headings, rows, snapshot = motor_list.headings, motor_list.rows(), current_snapshot()
    data, chosen = request.POST if request.method == "POST" else None, motor_list.columns
    decisions = motor_list.decisions(rows)
    sizer = RowSizer(headings, chosen, proven_mark(rows, chosen), snapshot, decisions)
    choices = Choices(
        ColumnsForm(
            headings, chosen, rows, data, motor_list.confirmed_columns, motor_list.observed.hidden_columns
        ),
        ValuesForm(sizer.reader, rows, data),
        SettingsForm(motor_list.settings, motor_list.counts_set_aside, snapshot, data),
    )
    if [form.is_valid() for form in choices] == [True] * len(choices):
        # If a colleague has saved while the rows were read, the post is merged with theirs.
        return _take_choices(request, motor_list, choices) or columns(request, pk)
    context = choices._asdict() | {
        "motor_list": motor_list,
        "conflicts": [conflict for form in choices for conflict in form.conflicts],
        "notes": _notes(motor_list),
        "set_aside": decisions.set_aside and row_list(decisions.set_aside),
        "counted": len(rows) - (0 if decisions.counts_set_aside else len(decisions.set_aside)),
    }
    if not choices.form.faults():
        context["preview"] = [(sizer.size(row), sizer.as_read(row)) for row in rows[:PREVIEW_ROWS]]
    return render(request, "motor_lists/columns.html", context)


def _stored_choices(motor_list: MotorList) -> dict[str, Any]:
    return {name: getattr(motor_list, name) for name in runs.CHOICES}


def _take_choices(request: HttpRequest, motor_list: MotorList, choices: Choices) -> HttpResponse | None:
    """None if the stored choices are no longer those that the forms were made of."""
    form, before, symbol = choices.form, _stored_choices(motor_list), vocabulary().unit_symbol
    chosen = form.chosen()
    pairs = list(enumerate(zip(chosen, form.columns, strict=True)))
    changed = [index for index, (new, old) in pairs if (new.name, symbol(*new)) != (old.name, symbol(*old))]
    motor_list.column_choices, motor_list.confirmed_columns = chosen, form.confirmed()
    motor_list.value_choices, motor_list.settings = choices.values.chosen(), choices.settings.settings
    motor_list.counts_set_aside = choices.settings.cleaned_data["count_set_aside"]
    after = _stored_choices(motor_list)
    is_outdated = changed or any(before[name] != after[name] for name in after if name != "column_choices")
    with sole_writer():
        if _stored_choices(get_object_or_404(MotorList, pk=motor_list.pk)) != before:
            return None
        RememberedChoices.remember(motor_list, changed)
        MotorList.objects.filter(pk=motor_list.pk).update(**after, **{"run": ""} if is_outdated else {})
    if any(each.was_merged for each in choices):
        tell_of_merge(request)
    if "start" in request.POST and not column_faults(form.headings, chosen):
        if any(new.name not in ("", old.name) for _index, (new, old) in pairs):
            messages.info(request, _("Please check the units of the columns that you changed, then start."))
        elif set(motor_list.decisions(form.rows).doubtful_columns) - set(motor_list.confirmed_columns):
            messages.warning(
                request, _("Give each marked column a meaning, or confirm that it is not needed.")
            )
        else:
            runs.start(motor_list, current_snapshot())
            runs.advance(motor_list, SECONDS_PER_STEP)
            return redirect(motor_list)
    return redirect("motor_lists:columns", motor_list.pk)


@sales_only
def results(request: HttpRequest, pk: int) -> HttpResponse:
    motor_list = get_object_or_404(MotorList, pk=pk)
    if not motor_list.run:
        return redirect("motor_lists:columns", pk)
    if (done := motor_list.rows_done()) < motor_list.row_count:
        return render(request, "motor_lists/progress.html", {"motor_list": motor_list, "done": done})
    rows = Results(motor_list, request.GET.get("status", ""))
    context = {
        "motor_list": motor_list,
        "counts": [(key, STATUS_LABELS[key], count) for key, count in rows.counts.items()],
        "status": rows.status,
        "page": Paginator(rows, ROWS_PER_PAGE).get_page(request.GET.get("page")),  # type: ignore[arg-type]
        "corrected": motor_list.decisions().corrections,
        "is_outdated": motor_list.revision_token != current_revision().token,
        "notes": _notes(motor_list),
    }
    return render(request, "motor_lists/results.html", context)


@sales_only
@require_POST
def step(request: HttpRequest, pk: int) -> HttpResponse:
    motor_list = get_object_or_404(MotorList, pk=pk)
    is_live = "HX-Request" in request.headers
    if motor_list.run:
        if "again" in request.POST:
            runs.start(motor_list, current_snapshot())
        runs.advance(
            motor_list, SECONDS_PER_STEP if is_live or "again" in request.POST else SECONDS_PER_CLICK
        )
    if not is_live:
        return redirect(motor_list)
    if not motor_list.run or (done := motor_list.rows_done()) == motor_list.row_count:
        return HttpResponseClientRedirect(motor_list.get_absolute_url())
    return render(request, "motor_lists/progress.html#progress", {"motor_list": motor_list, "done": done})


@sales_only
def workbook(request: HttpRequest, pk: int) -> HttpResponse:
    motor_list = get_object_or_404(MotorList, pk=pk)
    sized = list(motor_list.results())
    if len(sized) < motor_list.row_count:
        return redirect(motor_list)
    page = reverse("selection:size")
    address = settings.PUBLIC_URL + page if settings.PUBLIC_URL else request.build_absolute_uri(page)
    with translation.override(motor_list.language):
        notes = result_notes(motor_list.name, motor_list.revision, _notes(motor_list))
        content = result_workbook(sized, motor_list.rows(), motor_list.headings, address, notes)
        return download(content, f"{PurePath(motor_list.name).stem}-{_('couplings')}.xlsx")


@sales_only
@require_POST
def delete(request: HttpRequest, pk: int) -> HttpResponse:
    with sole_writer():
        motor_list = get_object_or_404(MotorList, pk=pk)
        motor_list.delete()
    messages.success(request, _("The list “%(name)s” was deleted.") % {"name": motor_list.name})
    return redirect("motor_lists:upload")


def _notes(motor_list: MotorList) -> list[str]:
    return unused_notes(motor_list.headings, motor_list.columns, motor_list.other_sheets, motor_list.observed)
