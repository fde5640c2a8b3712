"""Finding a coupling, and its equivalents."""

from typing import Annotated

from django.http import HttpRequest
from ninja import Query, Router
from ninja.decorators import decorate_view
from pydantic import BaseModel, Field

from couplingsite.ratelimit import rate_limited
from selection.api.answers import candidate_json
from selection.api.couplings import with_example
from selection.api.schemas import CandidateOut, RefusalOut
from selection.engine.choice.equivalents import FIGURES, Replacement, equivalents
from selection.engine.choice.finding import find_couplings
from selection.engine.parts.coupling import Coupling
from selection.engine.result import Status
from selection.engine.verdict.candidate import Candidate
from selection.forms.machine_names import with_machine_key
from selection.rows.snapshot import current_snapshot
from selection.sizing.workload import wait_if_heavy

router = Router(tags=["Couplings"])

MOST_MATCHES = 50
Measure = Annotated[float | None, Field(gt=0, le=1e5)]


class Description(BaseModel):
    q: str = Field(
        "", max_length=200, description="What is on the part or the invoice, such as `rotex38 98`."
    )
    outer_diameter_mm: Measure = None
    length_mm: Measure = None
    colour: str = Field("", max_length=40, description="The element's.")


class RatedOut(BaseModel):
    """Null is not published."""

    range: str
    size: str | None
    element: str
    maker: str
    t_kn_nm: float | None
    t_kmax_nm: float | None
    outer_diameter_mm: float | None
    length_mm: float | None
    gap_mm: float | None
    c_dyn_nm_per_rad: float | None = Field(description="At the highest published load.")


class MatchOut(RatedOut):
    known_as: str | None = Field(
        description="Set if only this name of the design was recognised. The figures are still `maker`'s."
    )


class MatchesOut(BaseModel):
    matches: list[MatchOut]


class JudgedOut(RatedOut):
    status: Status | None = Field(description="Only with a whole duty.")
    candidate: CandidateOut | None


class EquivalentOut(JudgedOut):
    differences: dict[str, float | None] = Field(description="Its figures less the old coupling's.")
    unpublished: list[str] = Field(description="What could not be compared or checked.")


class EquivalentsOut(BaseModel):
    coupling: JudgedOut
    equivalents: list[EquivalentOut]
    catalogue_revision: int


def _rated(coupling: Coupling) -> RatedOut:
    names = {"range": coupling.range.key, "size": coupling.size, "element": coupling.element.key}
    figures = {name: figure(coupling) for name, figure in FIGURES.items()}
    return RatedOut.model_validate({**names, "maker": coupling.range.maker, **figures})


def _judged(coupling: Coupling, candidate: Candidate | None) -> JudgedOut:
    return JudgedOut(
        **dict(_rated(coupling)),
        status=candidate.status if candidate else None,
        candidate=CandidateOut.model_validate(candidate_json(candidate)) if candidate else None,
    )


@router.get("/couplings", response={200: MatchesOut, 422: RefusalOut}, operation_id="couplings")
@decorate_view(rate_limited("calculation"))
def couplings(request: HttpRequest, described: Query[Description]) -> MatchesOut:
    """The couplings that a name or some measurements may mean, best first."""
    found = find_couplings(
        current_snapshot().catalogue,
        described.q,
        described.outer_diameter_mm,
        described.length_mm,
        described.colour,
    )
    return MatchesOut(
        matches=[
            MatchOut(**dict(_rated(each.coupling)), known_as=each.known_as or None)
            for each in found[:MOST_MATCHES]
        ]
    )


@router.post(
    "/equivalents",
    response={200: EquivalentsOut, 422: RefusalOut},
    operation_id="equivalents",
    openapi_extra=with_example(
        {"coupling": {"range": "rotex", "size": "38", "element": "92-sha-t-pur"}, "drive": {"shaft_mm": 38}}
    ),
)
@decorate_view(rate_limited("calculation"))
def find_equivalents(request: HttpRequest, asked: Replacement) -> EquivalentsOut:
    """Whole couplings that are rated no lower. Parts of two makers are never interchangeable by this."""
    wait_if_heavy(asked, for_every_range=True)
    snapshot = current_snapshot()
    answer = equivalents(with_machine_key(asked, snapshot.catalogue), snapshot.catalogue)
    return EquivalentsOut(
        coupling=_judged(answer.old, answer.checked),
        equivalents=[
            EquivalentOut(
                **dict(_judged(each.coupling, each.candidate)),
                differences=each.differences,
                unpublished=each.unpublished,
            )
            for each in answer.found
        ],
        catalogue_revision=snapshot.revision.number,
    )
