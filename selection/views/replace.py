"""The fitter's page: finding an installed coupling, its spare, how to fit it, and its equivalents."""

import json
from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from django_htmx.http import replace_url
from pydantic import ValidationError

from couplingsite.ratelimit import rate_limited
from selection.engine.choice.equivalents import Equivalents, Replacement, equivalents
from selection.engine.kinds import Connection
from selection.engine.result import Status
from selection.explanation import explain
from selection.explanation.fitting import FittingSheet
from selection.explanation.inputs import input_groups
from selection.explanation.mends import address_checking
from selection.explanation.order import spare_part
from selection.explanation.replacement import SYMPTOMS, coupling_row, equivalent_row, headings, pattern_notice
from selection.forms import Inputs, read_inputs
from selection.forms.couplings import CHECK, coupling_key
from selection.forms.display import form_state, place_of
from selection.forms.edits import Editor
from selection.forms.layout import Layout
from selection.forms.machines import ENGINE
from selection.forms.steps import FIELDS, FIRST_SCREEN
from selection.forms.to_duty import BodyBuilder
from selection.rows.snapshot import Snapshot, current_snapshot
from selection.sizing import size
from selection.sizing.workload import wait_if_heavy
from selection.views.identifying import Description, read_description

MOST_SHOWN = 12
EQUIVALENTS_SHOWN = 3
USUAL_SPEED_RPM = 1500.0
DUTY_FIELDS = (*FIRST_SCREEN[1:], "temperature_c")
NEVER_ASKED = ("use", "coupling", "connection")


def _query(parameters: dict[str, str]) -> str:
    return urlencode(parameters, safe="/,", errors="replace")


def _with_what_the_coupling_implies(parameters: dict[str, str], snapshot: Snapshot) -> dict[str, str]:
    """A flywheel coupling sits on an engine, unless the link says otherwise."""
    parameters = {name: text for name, text in parameters.items() if name != "use"}
    if not (key := parameters.get("coupling")):
        return parameters
    range_ = snapshot.catalogue.ranges.get(key.partition("/")[0])
    engine = {ENGINE[0]: ENGINE[1][0]}
    is_engine = (engine | parameters)[ENGINE[0]] in ENGINE[1] and not parameters.get("motor")
    if range_ and range_.connection is Connection.FLYWHEEL and is_engine:
        parameters = engine | {"connection": Connection.FLYWHEEL.value} | parameters
    return parameters | {"use": CHECK}


def _asked_fields(inputs: Inputs) -> list[str]:
    """Whatever else a link brings can be seen and changed too."""
    usual = list(DUTY_FIELDS)
    if inputs.value("connection") == Connection.FLYWHEEL:
        usual[usual.index("drive_shaft_mm")] = "flywheel"
        usual.remove("drive_kind")
    brought = [name for name in FIELDS if name in inputs.parameters or name in inputs.errors]
    return list(dict.fromkeys(usual + [name for name in brought if name not in (*NEVER_ASKED, *DUTY_FIELDS)]))


def _equivalents(inputs: Inputs, snapshot: Snapshot) -> Equivalents:
    if inputs.duty:
        wait_if_heavy(inputs.duty, for_every_range=True)
        body = inputs.duty.model_dump(mode="json", exclude_unset=True)
    else:
        builder = BodyBuilder(inputs.entries, inputs.rows, snapshot)
        builder.build()
        body = builder.body
    try:
        return equivalents(Replacement.model_validate(body), snapshot.catalogue)
    except ValidationError:  # Inputs that contradict each other are named once the duty is whole.
        return equivalents(Replacement.model_validate({"coupling": body["coupling"]}), snapshot.catalogue)


def _fitting_sheet(answer: Equivalents, inputs: Inputs, snapshot: Snapshot) -> FittingSheet:
    """The hubs that we would order need not be the installed ones. A spacer or brake was asked for."""
    typed = [
        value for name in ("speed_rpm", "speed_max_rpm") if isinstance(value := inputs.value(name), float)
    ]
    speed = inputs.duty.drive.highest_speed if inputs.duty else max([0, *typed]) or USUAL_SPEED_RPM
    if answer.checked and (assembly := answer.checked.assembly).variant:
        return FittingSheet(assembly.coupling, snapshot, inputs.figures, speed, assembly)
    return FittingSheet(answer.old, snapshot, inputs.figures, speed)


def _nearest(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The first of each range, so that one range's elements do not fill the list."""
    by_range: dict[str, dict[str, Any]] = {}
    for row in rows:
        by_range.setdefault(row["key"].partition("/")[0], row)
    return list(by_range.values())[:EQUIVALENTS_SHOWN]


def _for_the_fitter(inputs: Inputs, snapshot: Snapshot) -> dict[str, Any]:
    answer = _equivalents(inputs, snapshot)
    rows = [equivalent_row(each, inputs.figures) for each in answer.found]
    rows.sort(key=lambda row: (row["status"] == Status.UNSUITABLE, row["status"] == Status.OPEN))
    old = coupling_row(answer.old, inputs.figures, answer.checked)
    for row in (old, *rows):
        row["url"] = address_checking(inputs, row["key"]) + (
            "" if row is old else f"&{urlencode({'compare': old['key']})}"
        )
    sheet, nearest = _fitting_sheet(answer, inputs, snapshot), _nearest(rows)
    implied = {str(FIELDS[name].label) for name in NEVER_ASKED}
    lines = (line for group in input_groups(inputs, snapshot) for line in group["lines"])
    return {
        "old": old,
        "range": answer.old.range,
        "given": [line for line in lines if not line["mark"] and line["label"] not in implied],
        "explanation": explain(size(inputs, snapshot), with_inputs=False) if inputs.duty else None,
        "spare": spare_part(answer.old, sheet.assembly.spacer if sheet.assembly else None),
        "topics": sheet.topics(),
        "fitting_sources": sheet.sources(),
        "equivalents": rows,
        "nearest": nearest,
        "further": [row for row in rows if row not in nearest],
    }


def _identified(
    described: Description, inputs: Inputs, snapshot: Snapshot, link: dict[str, str]
) -> dict[str, Any]:
    (matches, is_unknown), chosen = described.matches(snapshot), inputs.value("coupling")
    if chosen:
        matches = [each for each in matches if coupling_key(each.coupling) == chosen]
    return {
        "matches": [
            coupling_row(each.coupling, inputs.figures)
            | {"url": "?" + _query(link | {"coupling": coupling_key(each.coupling)})}
            for each in matches[:MOST_SHOWN]
        ],
        "has_more": len(matches) > MOST_SHOWN,
        "is_unknown": is_unknown,
        "pattern": pattern_notice(matches[0]) if matches else "",
    }


@require_safe
@rate_limited("calculation")
def replace_page(request: HttpRequest) -> HttpResponse:
    snapshot = current_snapshot()
    parameters = _with_what_the_coupling_implies(request.GET.dict(), snapshot)
    inputs = read_inputs(parameters, snapshot)
    described, chosen = read_description(parameters, inputs, snapshot), inputs.value("coupling")
    state = form_state(inputs, snapshot)
    asked = _asked_fields(inputs) if chosen else []
    form = Layout(inputs, snapshot, Editor(parameters), state)
    dropped = ("use",) if chosen else ("use", "coupling")
    short_form = form.short_form(asked)
    short_form["hidden"] = {name: text for name, text in short_form["hidden"].items() if name not in dropped}
    link = described.parameters | {
        name: text for name, text in inputs.parameters.items() if name not in dropped
    }
    context = _identified(described, inputs, snapshot, link) | {
        "described": described,
        "chosen": chosen,
        "form": short_form,
        "machines": form.machines() if chosen else [],
        "state": json.dumps(state | {"errors": state["errors"] | described.errors}),
        "units": inputs.figures.units.value,
        "address": _query(link),
        "query": inputs.query if chosen else _query(inputs.parameters | {"use": CHECK}),
        "headings": headings(inputs.figures),
        "symptoms": SYMPTOMS,
        "errors": [(place_of(name), message) for name, message in inputs.errors.items()]
        + [(each["label"], each["error"]) for each in described.widgets if each["error"]],
    }
    if chosen and not inputs.errors:
        context |= _for_the_fitter(inputs, snapshot)
    response = render(request, "selection/replace.html", context)
    return replace_url(response, f"{request.path}?{context['address']}")
