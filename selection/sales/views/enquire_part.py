"""An enquiry from the fitter's page, which has no calculation: for a spare, or about an unknown coupling."""

import json
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from couplingsite.ratelimit import rate_limited
from selection.engine.duty import CouplingChoice
from selection.engine.verdict.lookup import find_coupling
from selection.explanation import blank_explanation, explain
from selection.explanation.contents import Explanation, InputGroup, Line
from selection.explanation.inputs import input_groups
from selection.explanation.order import Part, spare_part
from selection.forms import Inputs
from selection.forms.couplings import coupling_name
from selection.rows.snapshot import Snapshot, current_snapshot
from selection.sales.forms import EnquiryForm
from selection.sales.frozen_result import FORMAT_VERSION, Basis
from selection.sales.live import inputs_of
from selection.sales.models import Enquiry
from selection.sizing import size
from selection.views.identifying import read_description

from .common import posted
from .enquire import send_or_show


def _spare(inputs: Inputs, snapshot: Snapshot) -> tuple[Part | None, list[Line], list[str]]:
    """The part, the coupling that it is for, and what stops that coupling if the duty is known."""
    if not isinstance(key := inputs.value("coupling"), str):
        return None, [], []
    names = dict(zip(("range", "element", "size"), key.split("/", 2), strict=True))
    coupling = find_coupling(CouplingChoice.model_validate(names), snapshot.catalogue)
    outcome = size(inputs, snapshot) if inputs.duty else None
    spare = spare_part(coupling, outcome.shown.assembly.spacer if outcome and outcome.shown else None)
    installed = Line(label=_("Installed coupling"), text=f"{coupling.range.maker} {coupling_name(coupling)}")
    return spare, [installed], explain(outcome, with_inputs=False)["remedies"] if outcome else []


def _asked(parameters: dict[str, str], snapshot: Snapshot) -> tuple[Enquiry.Kind, Explanation]:
    """In the active language."""
    inputs = inputs_of(parameters, snapshot)
    described = read_description(parameters, inputs, snapshot)
    spare, installed, remedies = _spare(inputs, snapshot)
    kind = Enquiry.Kind.SPARE if spare else Enquiry.Kind.IDENTIFY
    seen = described.lines(inputs.figures)
    groups = [InputGroup(title=_("Coupling"), lines=seen)] if seen else []
    if inputs.parameters.keys() - {"units", "use", "coupling"}:
        groups += input_groups(inputs, snapshot)
    explanation = blank_explanation(inputs, snapshot)
    explanation |= {
        "query": urlencode(described.parameters | inputs.parameters, safe="/,", errors="replace"),
        "role_label": str(kind.label),
        "title": spare.text if spare else described.name or _("A coupling without a name"),
        "lead": _("Only the element, without the hubs.") if spare else "",
        "order": installed,
        "remedies": remedies,
        "inputs": groups,
    }
    return kind, explanation


def _frozen(parameters: dict[str, str], snapshot: Snapshot, query: str) -> dict[str, Any]:
    explanations = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            explanations[language] = _asked(parameters, snapshot)[1]
    basis = Basis(duty={"drive": {}}, judgement=None, was_recommended=False, nothing_fitted=False)
    return {
        "format_version": FORMAT_VERSION,
        "query": query,
        "basis_json": basis.model_dump_json(),
        "explanations_json": json.dumps(explanations, ensure_ascii=False),
        "catalogue_revision": snapshot.revision.number,
        "calculated_at": timezone.now(),
    }


@never_cache
@rate_limited("calculation", methods=("GET", "HEAD"))
@rate_limited("enquiry", methods=("POST",))
def enquire_part(request: HttpRequest) -> HttpResponse:
    snapshot, parameters = current_snapshot(), request.GET.dict()
    kind, explanation = _asked(parameters, snapshot)
    query = explanation["query"]
    if not (explanation["inputs"] or explanation["order"]):
        return redirect("selection:replace")
    context = {
        "explanation": explanation,
        "back_url": f"{reverse('selection:replace')}?{query}",
        "is_part": True,
    }
    form = EnquiryForm(posted(request), is_proven=True)
    return send_or_show(
        request, form, query, lambda: _frozen(parameters, snapshot, query) | {"kind": kind}, context
    )
