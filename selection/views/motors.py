"""The table of coupling sizes for IEC motors, computed for any range, element and temperature."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from couplingsite.quantities.figures import Figures
from couplingsite.ratelimit import rate_limited
from selection.engine.choice import choose
from selection.engine.kinds import Connection
from selection.engine.result import Status
from selection.explanation.check_wording import STATUSES
from selection.forms import read_inputs
from selection.forms.couplings import series_key
from selection.forms.machines import NO_SHOCK
from selection.forms.presets import TEMPERATURE_C
from selection.rows.snapshot import Motor, Snapshot, current_snapshot


def _iec_motors(snapshot: Snapshot) -> list[Motor]:
    return [motor for motor in snapshot.motors.values() if motor.power_hp is None]


def _cell(motor: Motor, shared: dict[str, str], snapshot: Snapshot) -> dict[str, Any]:
    inputs = read_inputs({"motor": motor.key, **shared}, snapshot)
    option = choose.Search(inputs.duty, snapshot.catalogue).recommended if inputs.duty else None
    return {
        "frame": motor.frame,
        "shaft": inputs.figures.number(motor.shaft_mm),
        "query": inputs.query,
        "size": option.coupling.size if option else "",
        "open": STATUSES[Status.OPEN] if option and option.status is Status.OPEN else "",
    }


def _rows(shared: dict[str, str], snapshot: Snapshot, poles: list[int]) -> list[tuple[str, list[list[Any]]]]:
    by_power: dict[float, dict[int, list[dict[str, Any]]]] = {}
    for motor in sorted(_iec_motors(snapshot), key=lambda motor: motor.power_kw):
        cells = by_power.setdefault(motor.power_kw, {count: [] for count in poles})
        cells[motor.poles].append(_cell(motor, shared, snapshot))
    figures = Figures.active()
    return [(figures.number(power), list(cells.values())) for power, cells in by_power.items()]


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
    temperature = request.GET.get("temperature_c", "").strip() or f"{TEMPERATURE_C:g}"
    with_shock = bool(request.GET.get("shock"))
    shared = dict(zip(("range", "element"), chosen.split("/"), strict=True)) | {"temperature_c": temperature}
    if not with_shock:
        shared["drive_shock"] = NO_SHOCK
    error = read_inputs(shared, snapshot).errors.get("temperature_c", "")
    poles = sorted({motor.poles for motor in _iec_motors(snapshot)})
    context = {
        "offered": offered.items(),
        "chosen": chosen,
        "title": offered.get(chosen, ""),
        "temperature": temperature,
        "with_shock": with_shock,
        "error": error,
        "poles": poles,
        "rows": [] if error or not offered else _rows(shared, snapshot, poles),
    }
    return render(request, "selection/motors.html", context)
