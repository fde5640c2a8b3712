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
from selection.motor_lists.sizing import SizedRow
from selection.motor_lists.views import ROWS_PER_PAGE
from selection.sales.access import sales_only
from selection.sales.filing import find_or_create_project
from selection.sales.forms import ProjectChoiceForm
from selection.sales.many_rows import MOST_ROWS, Row, file_rows
from selection.sales.views.common import suggestions
from selection.snapshot import current_snapshot

WITH_A_COUPLING = (Status.SUITABLE, Status.OPEN)
_LIST_ROW = re.compile(r"([0-9]{1,18})-([0-9]{1,18})")


def _why_left_out(results: list[SizedRow]) -> Iterator[str]:
    if count := sum(each.status not in WITH_A_COUPLING for each in results):
        yield _("Rows left out, as they have no coupling: %(count)s.") % {"count": count}
    if count := sum(each.quantity == 0 for each in results):
        yield _("Rows left out, as their quantity is 0: %(count)s.") % {"count": count}
    if count := sum(each.hides_its_doubt for each in results):
        yield _(
            "Rows left out, as a frame or a torque in them is in doubt: %(count)s. "
            "Correct them in the list, then put it into the project again."
        ) % {"count": count}


@sales_only
def into_project(request: HttpRequest, pk: int) -> HttpResponse:
    motor_list = get_object_or_404(MotorList, pk=pk)
    results = list(motor_list.results())
    if len(results) < motor_list.row_count:
        return redirect(motor_list)
    # A database may give a deleted list's number to the next one.
    key = f"{pk}-{motor_list.uploaded_at.timestamp():.0f}"
    rows = [
        Row(
            f"{key}-{each.row}",
            each.tag or _("Row %(row)s") % {"row": each.row},
            each.query,
            each.quantity,
            each.note,
        )
        for each in results
        if each.status in WITH_A_COUPLING and each.quantity and not each.hides_its_doubt
    ]
    form = ProjectChoiceForm(request.POST if request.method == "POST" else None)
    if form.is_valid() and len(rows) > MOST_ROWS:
        cause = _("Up to %(limit)s rows go into a project at once, and this list has %(count)s. Split it.")
        form.add_error(None, cause % {"limit": MOST_ROWS, "count": len(rows)})
    left_out = list(_why_left_out(results))
    if form.is_valid():
        project = find_or_create_project(form.cleaned_data["customer"], form.cleaned_data["project"])
        messages.success(request, file_rows(project, rows, author=request.user.get_username()).summary)
        for sentence in left_out:
            messages.warning(request, sentence)
        return redirect(project)
    context = {"motor_list": motor_list, "form": form, "count": len(rows), "left_out": left_out}
    return render(request, "motor_lists/into_project.html", context | suggestions())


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
