"""The sizing page's result for a query string, to show, print or freeze."""

import hashlib
import json
from collections.abc import Callable, Mapping
from functools import cached_property, wraps
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone, translation

from selection.engine.result import Status
from selection.explanation import explain
from selection.explanation.contents import Explanation
from selection.forms import Inputs, read_inputs
from selection.forms.display import place_of
from selection.forms.doubts import Weight, gravest
from selection.forms.reading import CARRIED
from selection.rows.snapshot import Snapshot, current_snapshot
from selection.sizing import Outcome, Role, size

from .frozen_result import FORMAT_VERSION, Basis, basis_of

# These steer the page, and are no part of a selection. Drafts are never printed, saved or sent.
PAGE_STATE = frozenset(CARRIED) - {"show"}


def inputs_of(parameters: Mapping[str, object], snapshot: Snapshot) -> Inputs:
    return read_inputs(
        {name: str(text) for name, text in parameters.items() if name not in PAGE_STATE}, snapshot
    )


class LiveResult:
    def __init__(self, outcome: Outcome) -> None:
        self.outcome = outcome
        self.query = outcome.inputs.query
        self.url = f"{reverse('selection:size')}?{self.query}"
        self.gravest_doubt = gravest(outcome.inputs.doubts)
        passes = outcome.shown is not None and outcome.shown.status is Status.SUITABLE
        self.is_suitable = passes and self.gravest_doubt is not Weight.KEEPS_OPEN

    @classmethod
    def of(cls, inputs: Inputs, snapshot: Snapshot) -> "LiveResult":
        return cls(size(inputs, snapshot))

    @cached_property
    def explanation(self) -> Explanation:
        return explain(self.outcome)

    @cached_property
    def basis(self) -> Basis:
        outcome = self.outcome
        basis = basis_of(
            outcome.duty,
            outcome.shown,
            was_recommended=outcome.role is Role.RECOMMENDED,
            nothing_fitted=outcome.role is Role.NEAREST_MISS,
        )
        if not (self.gravest_doubt and basis.judgement and basis.judgement.status == Status.SUITABLE):
            return basis
        status = Status.SUITABLE if self.is_suitable else Status.OPEN
        doubted = basis.judgement.model_copy(
            update={"status": status.value, "needs_a_look": self.is_suitable}
        )
        return basis.model_copy(update={"judgement": doubted})

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.basis.model_dump_json().encode()).hexdigest()[:16]

    def explanation_in(self, language: str) -> Explanation:
        """From the same snapshot, and the inputs as a link has them, which all languages read alike."""
        if language == self.outcome.inputs.figures.language:
            return self.explanation
        snapshot = self.outcome.snapshot
        with translation.override(language):
            return explain(size(read_inputs(self.outcome.inputs.parameters, snapshot), snapshot))

    def frozen(self) -> dict[str, Any]:
        """The fields of a `FrozenSelection`."""
        explanations = {language: self.explanation_in(language) for language, _name in settings.LANGUAGES}
        return {
            "format_version": FORMAT_VERSION,
            "query": self.query,
            "basis_json": self.basis.model_dump_json(),
            "explanations_json": json.dumps(explanations, ensure_ascii=False),
            "catalogue_revision": self.outcome.snapshot.revision.number,
            "calculated_at": timezone.now(),
        }


def with_live_result(
    view: Callable[[HttpRequest, LiveResult], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """Hand a view the result for its query string, or answer with what is wrong with the inputs."""

    @wraps(view)
    def calculated(request: HttpRequest) -> HttpResponse:
        snapshot = current_snapshot()
        inputs = inputs_of(request.GET.dict(), snapshot)
        if inputs.duty is None:
            problems = [(place_of(name), message) for name, message in inputs.problems.items()]
            return render(request, "sales/no_result.html", {"problems": problems}, status=400)
        return view(request, LiveResult.of(inputs, snapshot))

    return calculated
