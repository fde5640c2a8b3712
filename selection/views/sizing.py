"""The sizing page, and the live update that answers each keystroke."""

import json
from collections.abc import Collection
from typing import Any
from urllib.parse import urlencode

from django.contrib.auth.context_processors import PermWrapper
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import reswap, retarget

from couplingsite.ratelimit import rate_limited
from selection.explanation import explain
from selection.explanation.alternatives import comparison, option_lines
from selection.explanation.cad import cad_model
from selection.explanation.start_up.offer import start_up_offer
from selection.forms import Inputs, read_inputs
from selection.forms.display import form_state, place_of
from selection.forms.edits import Editor
from selection.forms.entries import YES
from selection.forms.examples import examples_on_offer
from selection.forms.layout import Layout
from selection.forms.offering import EXPERT
from selection.rows.snapshot import Snapshot, current_snapshot
from selection.sizing import size
from selection.sizing.workload import wait_if_many_rows

WORKSPACE = "workspace"
"""The form and the result together: what adding or removing a row replaces."""
LATER_FOLDS = frozenset({"fitting", "options", "working"})
"""A live update works these out only if its parameter `unfolded` names them. A whole page has them all."""
REMEMBERED_SECONDS = 365 * 24 * 3600


def snapshot_for(request: HttpRequest) -> Snapshot:
    snapshot = current_snapshot()
    tries_drafts = request.GET.get("drafts") and request.user.has_perm("catalogue.change_range")
    return snapshot.with_drafts if tries_drafts else snapshot


def _wants_expert(request: HttpRequest) -> bool:
    """The form always says so. A link may, and else the last choice counts."""
    is_told = "typed_in" in request.GET or EXPERT in request.GET
    return (request.GET if is_told else request.COOKIES).get(EXPERT) in YES


def _remember_expert(request: HttpRequest, response: HttpResponse) -> None:
    if "typed_in" in request.GET and (wanted := _wants_expert(request)) != (EXPERT in request.COOKIES):
        if wanted:
            response.set_cookie(EXPERT, "yes", REMEMBERED_SECONDS, secure=request.is_secure(), samesite="Lax")
        else:
            response.delete_cookie(EXPERT, samesite="Lax")


def _result_context(
    inputs: Inputs, snapshot: Snapshot, state: dict[str, Any], folds: Collection[str]
) -> dict[str, Any]:
    context: dict[str, Any] = {
        "state": json.dumps(state, separators=(",", ":")),
        "query": inputs.query,
        "errors": [(name, place_of(name), message) for name, message in inputs.errors.items()],
    }
    if inputs.duty is None:
        units = {"units": inputs.parameters["units"]} if "units" in inputs.parameters else {}
        examples = [
            (title, text, urlencode(parameters | units))
            for title, text, parameters in examples_on_offer(snapshot.catalogue)
        ]
        return context | {"missing": inputs.missing, "examples": examples}
    outcome = size(inputs, snapshot)
    shown = outcome.shown
    is_choosing = bool(inputs.carried.keys() & {"show", "compare", "all"})
    return context | {
        "outcome": outcome,
        "explanation": explain(
            outcome, with_inputs=False, with_fitting="fitting" in folds, with_working="working" in folds
        ),
        "options": option_lines(outcome) if is_choosing or "options" in folds else [],
        "is_choosing": is_choosing,
        "cad": cad_model(outcome),
        "shows_all": "all" in inputs.carried,
        "is_replaceable": bool(inputs.choice and inputs.choice.size),
        "comparison": comparison(outcome),
        "start_up": start_up_offer(outcome),
        "is_draft": bool(shown and shown.coupling.range.draft),
    }


def _live_update(request: HttpRequest, context: dict[str, Any]) -> HttpResponse:
    context |= {"perms": PermWrapper(request.user), "request": request}  # No context processor runs here.
    if context["errors"]:  # The old result stays, marked as stale.
        response = HttpResponse(render_to_string("selection/_status.html", context))
        return reswap(retarget(response, "#status"), "outerHTML")
    return HttpResponse(render_to_string("selection/_result.html", context))


@require_safe
@vary_on_headers("HX-Request", "HX-Target")
@rate_limited("calculation")
def sizing_page(request: HttpRequest) -> HttpResponse:
    htmx = request.htmx  # type: ignore[attr-defined]
    is_fragment = bool(htmx) and not (htmx.boosted or htmx.history_restore_request)
    is_live = is_fragment and htmx.target != WORKSPACE
    snapshot, editor = snapshot_for(request), Editor(request.GET.dict())
    if not is_live:
        editor.apply()
    inputs = read_inputs(editor.parameters, snapshot)
    wait_if_many_rows(sum(map(len, inputs.rows.values())))
    inputs.errors |= editor.errors
    state = form_state(inputs, snapshot)
    folds = request.GET.get("unfolded", "").split(",") if is_live else LATER_FOLDS
    context = _result_context(inputs, snapshot, state, folds)
    context["is_expert"] = state["usesExpert"] or _wants_expert(request)
    if is_live:
        response = _live_update(request, context)
    else:
        form = Layout(inputs, snapshot, editor, state).form()
        context |= {"form": form, "units": inputs.figures.units.value}
        response = render(request, f"selection/size.html{'#workspace' if is_fragment else ''}", context)
    if not state["usesExpert"]:  # Else the switch is not the user's choice.
        _remember_expert(request, response)
    return response
