"""Finding an installed coupling, checking it, and its equivalents."""

from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe
from pydantic import ValidationError

from couplingsite.quantities.figures import Figures, decimal_mark
from couplingsite.quantities.units import Quantity
from couplingsite.ratelimit import rate_limited
from selection.engine.choice.equivalents import Replacement, equivalents
from selection.engine.choice.finding import Match, find_couplings
from selection.engine.result import Status
from selection.explanation import explain
from selection.explanation.mends import address_checking
from selection.explanation.replacement import SYMPTOMS, coupling_row, equivalent_row, headings, pattern_notice
from selection.forms import Inputs, read_inputs
from selection.forms.couplings import coupling_key
from selection.forms.display import form_state, place_of
from selection.forms.edits import Editor
from selection.forms.entries import EntryError, read_entry
from selection.forms.field import Field
from selection.forms.layout import Layout
from selection.forms.steps import FIELDS, FIRST_SCREEN
from selection.forms.to_duty import BodyBuilder
from selection.rows.snapshot import Snapshot, current_snapshot
from selection.sizing import size
from selection.sizing.workload import wait_if_heavy

MOST_SHOWN = 12
MEASURES = (
    Field("outer_diameter_mm", _("Outer diameter"), quantity=Quantity.LENGTH),
    Field("length_mm", _("Overall length"), quantity=Quantity.LENGTH),
)
DUTY_FIELDS = (*FIRST_SCREEN[1:], "temperature_c")


def _search(request: HttpRequest, inputs: Inputs, snapshot: Snapshot) -> dict[str, Any]:
    text, colour = (request.GET.get(name, "").strip()[:200] for name in ("q", "colour"))
    fields, values = [], list[Any]()
    for field in MEASURES:
        typed, value, error = request.GET.get(field.name, "").strip(), None, ""
        try:
            value = (
                read_entry(field, typed, snapshot, inputs.figures, decimal_mark()).value if typed else None
            )
        except EntryError as refusal:
            error = str(refusal)
        values.append(value)
        fields.append(
            {
                "name": field.name,
                "kind": "number",
                "label": field.label,
                "text": typed,
                "error": error,
                "unit": field.unit(inputs.figures),
            }
        )
    return {
        "q": text,
        "colour": colour,
        "measures": fields,
        "is_measured": bool(colour or any(field["text"] for field in fields)),
        "matches": find_couplings(snapshot.catalogue, text, values[0], values[1], colour),
    }


def _as_linked(field: dict[str, Any], inputs: Inputs) -> dict[str, Any]:
    """This form is sent like a link: it holds only what was typed, and a bare number is in SI units."""
    if field["kind"] != "number":
        return field
    unit = FIELDS[field["name"]].unit(Figures.active())
    return field | {"text": inputs.parameters.get(field["name"], ""), "mark": "", "unit": unit}


def _match_row(match: Match, request: HttpRequest, inputs: Inputs) -> dict[str, Any]:
    address = urlencode(
        request.GET.dict() | {"coupling": coupling_key(match.coupling)}, safe="/", errors="replace"
    )
    return coupling_row(match.coupling, inputs.figures) | {"url": f"?{address}"}


def _replacing(inputs: Inputs, snapshot: Snapshot) -> dict[str, Any]:
    if inputs.duty:
        wait_if_heavy(inputs.duty, for_every_range=True)
        body = inputs.duty.model_dump(mode="json", exclude_unset=True)
    else:
        builder = BodyBuilder(inputs.entries, inputs.rows, snapshot)
        builder.build()
        body = builder.body
    try:
        answer = equivalents(Replacement.model_validate(body), snapshot.catalogue)
    except ValidationError:  # Inputs that contradict each other are named once the duty is whole.
        answer = equivalents(Replacement.model_validate({"coupling": body["coupling"]}), snapshot.catalogue)
    rows = [equivalent_row(each, inputs.figures) for each in answer.found]
    rows.sort(key=lambda row: row["status"] == Status.UNSUITABLE)
    old = coupling_row(answer.old, inputs.figures, answer.checked)
    for row in (old, *rows):
        row["url"] = address_checking(inputs, row["key"]) + (
            "" if row is old else f"&{urlencode({'compare': old['key']})}"
        )
    explanation = explain(size(inputs, snapshot), with_inputs=False) if inputs.duty else None
    return {"old": old, "range": answer.old.range, "equivalents": rows, "explanation": explanation}


@require_safe
@rate_limited("calculation")
def replace_page(request: HttpRequest) -> HttpResponse:
    snapshot, parameters = current_snapshot(), request.GET.dict()
    parameters.pop("use", None)
    inputs = read_inputs(parameters, snapshot)
    context = _search(request, inputs, snapshot)
    matches, chosen = context.pop("matches"), inputs.value("coupling")
    if chosen:
        matches = [each for each in matches if coupling_key(each.coupling) == chosen]
    layout = Layout(inputs, snapshot, Editor(parameters), form_state(inputs, snapshot))
    context |= {
        "matches": [_match_row(each, request, inputs) for each in matches[:MOST_SHOWN]],
        "has_more": len(matches) > MOST_SHOWN,
        "pattern": pattern_notice(matches[0]) if matches else "",
        "headings": headings(inputs.figures),
        "symptoms": SYMPTOMS,
        "chosen": chosen,
        "query": inputs.query if chosen else "use=check",
        "errors": [(place_of(name), message) for name, message in inputs.errors.items()],
        "fields": [_as_linked(field, inputs) for field in layout.plain_fields(DUTY_FIELDS)],
        "machines": layout.machines(),
        "kept": {name: text for name, text in inputs.parameters.items() if name not in (*DUTY_FIELDS, "use")},
    }
    if chosen and not inputs.errors:
        context |= _replacing(inputs, snapshot)
    return render(request, "selection/replace.html", context)
