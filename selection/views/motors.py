"""The table of coupling sizes for IEC motors, computed for any range, element and temperature."""

import json
from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from django_htmx.http import replace_url

from couplingsite.quantities.figures import Figures
from couplingsite.quantities.units import Quantity
from couplingsite.ratelimit import rate_limited
from selection.engine.choice import choose
from selection.engine.kinds import Connection
from selection.engine.result import Status
from selection.explanation.check_wording import STATUSES
from selection.forms import read_inputs
from selection.forms.couplings import series_key
from selection.forms.display import form_state
from selection.forms.edits import Editor
from selection.forms.layout import Layout
from selection.forms.machines import NO_SHOCK
from selection.forms.presets import TEMPERATURE_C
from selection.rows.snapshot import Motor, Snapshot, current_snapshot

TEMPERATURE = "temperature_c"
FORM_NAMES = (TEMPERATURE, "units", "typed_in", "shown", "behind")


def _iec_motors(snapshot: Snapshot) -> list[Motor]:
    return [motor for motor in snapshot.motors.values() if motor.power_hp is None]


def _cell(motor: Motor, shared: dict[str, str], snapshot: Snapshot) -> dict[str, Any]:
    inputs = read_inputs({"motor": motor.key, **shared}, snapshot)
    option = choose.Search(inputs.duty, snapshot.catalogue).recommended if inputs.duty else None
    return {
        "frame": motor.frame,
        "shaft": inputs.figures.bare(motor.shaft_mm, Quantity.LENGTH, 3),
        "query": inputs.query,
        "size": option.coupling.size if option else "",
        "open": STATUSES[Status.OPEN] if option and option.status is Status.OPEN else "",
    }


def _rows(
    shared: dict[str, str], snapshot: Snapshot, poles: list[int], figures: Figures
) -> list[tuple[str, list[list[Any]]]]:
    by_power: dict[float, dict[int, list[dict[str, Any]]]] = {}
    for motor in sorted(_iec_motors(snapshot), key=lambda motor: motor.power_kw):
        cells = by_power.setdefault(motor.power_kw, {count: [] for count in poles})
        cells[motor.poles].append(_cell(motor, shared, snapshot))
    return [(figures.bare(kw, Quantity.POWER, 3), list(cells.values())) for kw, cells in by_power.items()]


@require_safe
@rate_limited("calculation")
def motor_table(request: HttpRequest) -> HttpResponse:
    snapshot = current_snapshot()
    offered = {
        series_key(series): f"{series.range.name}, {series.element.name}"
        for series in snapshot.catalogue.series.values()
        if series.couplings and series.range.on_offer and series.range.connection is Connection.SHAFTS
    }
    chosen = request.GET.get("series", "")
    chosen = chosen if chosen in offered else next(iter(offered), "/")
    with_shock = bool(request.GET.get("shock"))
    parameters = {name: text for name in FORM_NAMES if (text := request.GET.get(name, "").strip())}
    if TEMPERATURE not in parameters:
        units = parameters.get("units") or parameters.get("typed_in", "")
        parameters = {TEMPERATURE: f"{TEMPERATURE_C:g}", "units": units}
    inputs = read_inputs(parameters, snapshot)
    shared = dict(zip(("range", "element"), chosen.split("/"), strict=True)) | inputs.parameters
    if not with_shock:
        shared["drive_shock"] = NO_SHOCK
    state, figures = form_state(inputs, snapshot), inputs.figures
    poles = sorted({motor.poles for motor in _iec_motors(snapshot)})
    context = {
        "offered": offered.items(),
        "chosen": chosen,
        "title": offered.get(chosen, ""),
        "form": Layout(inputs, snapshot, Editor(parameters), state).short_form([TEMPERATURE]),
        "state": json.dumps(state),
        "units": figures.units.value,
        "power_unit": figures.unit(Quantity.POWER),
        "length_unit": figures.unit(Quantity.LENGTH),
        "address": urlencode(
            {"series": chosen} | inputs.parameters | ({"shock": "yes"} if with_shock else {})
        ),
        "with_shock": with_shock,
        "error": inputs.errors.get(TEMPERATURE, ""),
        "poles": poles,
        "rows": [] if inputs.errors or not offered else _rows(shared, snapshot, poles, figures),
    }
    response = render(request, "selection/motors.html", context)
    return replace_url(response, f"{request.path}?{context['address']}")
