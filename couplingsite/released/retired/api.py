"""The API's answers as models."""

from selection.api.answers import candidate_json, coupling_json, fit_json
from selection.api.schemas import CandidateOut, CouplingOut
from selection.api.shaft_ends import FitOut
from selection.engine.duty import Duty
from selection.engine.parts.coupling import Catalogue
from selection.engine.verdict.candidate import Assessor, Candidate


def candidate_out(duty: Duty, candidate: Candidate, assessor: Assessor | None = None) -> CandidateOut:
    return CandidateOut.model_validate(candidate_json(candidate, assessor))


def coupling_out(candidate: Candidate | None) -> CouplingOut | None:
    return CouplingOut.model_validate(coupling_json(candidate)) if candidate else None


def fit_out(candidate: Candidate, catalogue: Catalogue | None = None) -> FitOut:
    return FitOut.model_validate(fit_json(candidate, catalogue))
