"""The start-up page. It takes the sizing page's query string, and runs only when it is asked for."""

from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe
from pydantic import ValidationError

from couplingsite.ratelimit import rate_limited
from selection.engine.start_up.study import missing_for_start_up, simulate_start_up
from selection.explanation.start_up.section import StartUpWords
from selection.forms import read_inputs
from selection.forms.couplings import coupling_name
from selection.forms.start_up import INERTIA_FIELDS, SUPPLY_FIELDS, MotorForm
from selection.sizing import Outcome, size
from selection.views.sizing import snapshot_for

OBSTACLES = {
    "not_electric": _("Only an electric motor without an inverter starts on the mains."),
    "inertia_needed": _(
        "The simulation needs the inertias of the motor and of the load. Enter the real ones: "
        "its peak depends too sharply on them for typical values."
    ),
    "unpublished": _(
        "The simulation needs the coupling’s stiffness and damping, and they are not both known. "
        "Open an alternative, or ask the maker for them and check a data sheet."
    ),
    "too_fast": _(
        "With these figures the drive swings too fast to be simulated. Check the motor and inertias."
    ),
}
SHARED_FIELDS = {*SUPPLY_FIELDS, *INERTIA_FIELDS}
"""Both pages have these. A fault in one is shown here, where it was typed."""


def _obstacle(outcome: Outcome) -> str | None:
    """What no field of this page can mend."""
    if outcome.shown is None or not outcome.duty.drive.is_electric or outcome.duty.drive.inverter:
        return "not_electric"
    return "unpublished" if missing_for_start_up(outcome.shown) else None


def _simulated(outcome: Outcome, form: MotorForm) -> dict[str, Any]:
    if form.errors or form.motor is None or outcome.shown is None:
        return {}
    if form.lacks_an_inertia:
        return {"obstacle": OBSTACLES["inertia_needed"]}
    try:
        start = simulate_start_up(
            outcome.duty, outcome.shown, form.motor, form.load_curve, outcome.snapshot.catalogue, form.feed
        )
    except ValidationError as error:
        (fault,) = error.errors()
        if fault["type"] in OBSTACLES:
            return {"obstacle": OBSTACLES[fault["type"]]}
        form.refuse(fault)
        return {}
    return {
        "words": StartUpWords(start, outcome),
        "exceeds": start.range[1].exceeds and not start.feed.is_in_star,
    }


@require_safe
@rate_limited("start-up")
def start_up_page(request: HttpRequest) -> HttpResponse:
    snapshot, parameters = snapshot_for(request), request.GET.dict()
    inputs = as_asked = read_inputs(parameters, snapshot)
    if faulty := as_asked.errors.keys() & SHARED_FIELDS:
        inputs = read_inputs(
            {name: text for name, text in parameters.items() if name not in faulty}, snapshot
        )
    outcome = size(inputs, snapshot) if inputs.duty else None
    if outcome is None or outcome.shown is None:  # The sizing page says what is wrong.
        return redirect(f"{reverse('selection:size')}?{as_asked.query}")
    context: dict[str, Any] = {"inputs": inputs, "name": coupling_name(outcome.shown.coupling)}
    context["units"] = inputs.figures.units.value
    if obstacle := _obstacle(outcome):
        return render(
            request,
            "trains/start_up.html",
            context | {"obstacle": OBSTACLES[obstacle], "address": inputs.query},
        )
    form = MotorForm(parameters, inputs, outcome.duty, snapshot)
    for name in faulty & INERTIA_FIELDS.keys():
        form.refuse_inertia(name, parameters.get(name, ""), as_asked.errors[name])
    address = urlencode(inputs.parameters | form.parameters, errors="replace")
    return render(
        request,
        "trains/start_up.html",
        context | {"motor": form, "address": address} | _simulated(outcome, form),
    )
