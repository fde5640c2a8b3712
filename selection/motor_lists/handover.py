"""A list's ways to and from the rest of the site: into a project, and a row back from the sizing page."""

import re
from collections.abc import Iterator
from urllib.parse import parse_qsl, urlencode

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from couplingsite.editing.locking import sole_writer
from selection.engine.result import Status
from selection.forms import read_inputs
from selection.forms.doubts import DOUBTS
from selection.forms.reading import CARRIED
from selection.motor_lists import runs
from selection.motor_lists.models import MotorList
from selection.motor_lists.settings import without_settings
from selection.motor_lists.sizing import ERROR, SKIPPED, SizedRow
from selection.motor_lists.views import ROWS_PER_PAGE
from selection.rows.snapshot import current_snapshot
from selection.sales.access import sales_only
from selection.sales.filing import find_or_create_project
from selection.sales.forms import ProjectChoiceForm
from selection.sales.many_rows import MOST_ROWS, Row, file_rows
from selection.sales.models import Project
from selection.sales.schedules.preview import Entry, Schedule, Sized
from selection.sales.views.common import LAST_PROJECT, author, last_place, posted, suggestions
from selection.sales.views.schedules import preview_page

WITH_A_COUPLING = (Status.SUITABLE, Status.OPEN)
TAGS_NAMED = 10
_LIST_ROW = re.compile(r"([0-9]{1,18})-([0-9]{1,18})")


def _why_left_out(results: list[SizedRow]) -> Iterator[str]:
    if tags := [_tag(each) for each in results if each.status not in WITH_A_COUPLING]:
        yield _("Rows left out, as they have no coupling: %(count)s.") % {
            "count": f"{len(tags)} ({_some(tags)})"
        }
    if count := sum(each.quantity == 0 for each in results):
        yield _("Rows left out, as their quantity is 0: %(count)s.") % {"count": count}
    if count := sum(each.hides_its_doubt for each in results):
        yield _(
            "Rows left out, as a frame or a torque in them is in doubt: %(count)s. "
            "Correct them in the list, then put it into the project again."
        ) % {"count": count}


def _some(tags: list[str]) -> str:
    return ", ".join(tags[:TAGS_NAMED]) + (" …" if len(tags) > TAGS_NAMED else "")


def _tag(result: SizedRow) -> str:
    return result.tag or _("Row %(row)s") % {"row": result.row}


def _what_came_of(result: SizedRow) -> Sized:
    if result.status == SKIPPED or not result.quantity:
        return Sized.WITHDRAWN
    if result.status == ERROR or result.hides_its_doubt:
        return Sized.UNREADABLE
    return Sized.FITS if result.status in WITH_A_COUPLING else Sized.NOTHING_FITS


def _schedule(motor_list: MotorList, results: list[SizedRow]) -> Schedule:
    entries = [
        Entry(
            Row(
                f"{motor_list.key}-{each.row}",
                _tag(each),
                each.query,
                each.quantity,
                each.note,
                bool(each.tag),
            ),
            _what_came_of(each),
            each.coupling,
            each.order,
            each.tone,
            each.status_label,
            each.reason,
        )
        for each in results
    ]
    return Schedule(motor_list.name, motor_list.language, entries)


@sales_only
def into_project(request: HttpRequest, pk: int) -> HttpResponse:
    """An empty project takes the list at once. For any other, the list may be a revision."""
    motor_list = get_object_or_404(MotorList, pk=pk)
    results = list(motor_list.results())
    if len(results) < motor_list.row_count:
        return redirect(motor_list)
    rows = [each.row for each in _schedule(motor_list, results).entries if each.sized is Sized.FITS]
    form = ProjectChoiceForm(posted(request), initial=last_place(request))
    if form.is_valid() and len(rows) > MOST_ROWS:
        cause = _("Up to %(limit)s rows go into a project at once, and this list has %(count)s. Split it.")
        form.add_error(None, cause % {"limit": MOST_ROWS, "count": len(rows)})
    left_out = list(_why_left_out(results))
    if form.is_valid():
        with sole_writer():
            project = find_or_create_project(form.cleaned_data["customer"], form.cleaned_data["project"])
            project.customer.motor_lists.add(motor_list)
        request.session[LAST_PROJECT] = project.pk
        if project.selections.exists():
            return redirect("motor_lists:revise_project", pk, project.pk)
        messages.success(request, file_rows(project, rows, author=author(request)).summary)
        for sentence in left_out:
            messages.warning(request, sentence)
        return redirect(project)
    context = {"motor_list": motor_list, "form": form, "count": len(rows), "left_out": left_out}
    return render(request, "motor_lists/into_project.html", context | suggestions())


@sales_only
def revise_project(request: HttpRequest, pk: int, project_pk: int) -> HttpResponse:
    motor_list, project = get_object_or_404(MotorList, pk=pk), get_object_or_404(Project, pk=project_pk)
    results = list(motor_list.results())
    if len(results) < motor_list.row_count:
        return redirect(motor_list)
    if sum(_what_came_of(each) is Sized.FITS for each in results) > MOST_ROWS:
        return redirect("motor_lists:into_project", pk)
    return preview_page(request, project, _schedule(motor_list, results), motor_list.get_absolute_url())


def _row_of(motor_list: MotorList, number: int) -> tuple[SizedRow | None, str]:
    """Its result, unless the list is being sized again, and where the results show it."""
    numbers = [row.number for row in motor_list.rows()]
    if number not in numbers:
        raise Http404
    address = (
        f"{motor_list.get_absolute_url()}?page={numbers.index(number) // ROWS_PER_PAGE + 1}#row-{number}"
    )
    return next((each for each in motor_list.results() if each.row == number), None), address


@sole_writer()
def _correct_as_seen(request: HttpRequest, pk: int, number: int, query: str | None) -> bool:
    """False if a colleague has corrected the row in another way since the page was shown."""
    stored = get_object_or_404(MotorList, pk=pk).corrections.get(str(number), "")
    if stored not in (request.POST.get("seen", stored), query or ""):
        messages.error(request, _("Someone else has changed this row meanwhile. Compare both, then decide."))
        return False
    runs.correct(pk, number, query)
    return True


@sales_only
def correct_row(request: HttpRequest) -> HttpResponse:
    """The address is that of the sizing page, whose `list_row` names the list and the row."""
    if not (named := _LIST_ROW.fullmatch(request.GET.get("list_row", ""))):
        raise Http404
    motor_list, number = get_object_or_404(MotorList, pk=named[1]), int(named[2])
    before, address = _row_of(motor_list, number)
    # An address without doubts has settled none: that is done by an input, or is said in them.
    doubts = dict(parse_qsl(before.query if before else "")).get(DOUBTS, "")
    inputs = read_inputs({DOUBTS: doubts} | request.GET.dict(), current_snapshot())
    page = f"{reverse('selection:size')}?{inputs.query}"
    if inputs.duty is None:
        return redirect(page)
    own = {name: text for name, text in inputs.parameters.items() if name not in CARRIED or name == "show"}
    query, stored = (
        urlencode(without_settings(own, motor_list.settings)),
        motor_list.corrections.get(str(number), ""),
    )
    if request.method == "POST" and _correct_as_seen(request, motor_list.pk, number, query):
        messages.success(request, _("Row %(row)s was updated.") % {"row": number})
        return redirect(address)
    context = {
        "motor_list": motor_list,
        "before": before,
        "after": runs.tried(motor_list, number, query),
        "page": page,
        "seen": stored,
    }
    return render(request, "motor_lists/correct_row.html", context)


@sales_only
@require_POST
def restore_row(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    _result, address = _row_of(get_object_or_404(MotorList, pk=pk), number)
    _correct_as_seen(request, pk, number, None)
    return redirect(address)
