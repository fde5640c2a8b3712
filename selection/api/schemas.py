"""The JSON that outside programs rely on. Fields may be added, never renamed or dropped."""

import math

from pydantic import BaseModel, Field

from selection.api.shaft_ends import FitOut, fit_out
from selection.api.vibration import VibrationOut, vibration_out
from selection.engine.choice.mends import Mend, mends, whatever_the_inertia
from selection.engine.duty import Duty, Side
from selection.engine.parts.coupling import Hub
from selection.engine.result import Check, Gap, Status, Verdict
from selection.engine.verdict.advice import advice_for, not_checked
from selection.engine.verdict.candidate import Assessor, Basis, Candidate
from selection.engine.verdict.limits import Assumption, Limit, assumptions, peak_limit
from selection.engine.verdict.shared_reserve import HARMFUL_WHEN_SMALLER, SharedLimits, shared_limits


class HubOut(BaseModel):
    part: str
    material: str | None


class ValuesOut(BaseModel):
    t_an_nm: float
    t_n_nm: float
    s_t: float | None
    s_z: float | None
    s_b: float | None
    m_a: float
    m_l: float
    j_a_kgm2: float | None
    j_l_kgm2: float | None
    c_dyn_nm_per_rad: float | None
    f_e_hz: float | None = Field(description="The lowest natural frequency, at T_N.")


class CheckOut(BaseModel):
    key: str
    verdict: Verdict
    required: float | None = Field(description="The demand with all its factors.")
    permitted: float | None
    unit: str | None
    utilisation: float | None
    missing: list[Gap] = Field(description="The factors, ratings or inputs that the check lacks.")
    speed_rpm: float | None = Field(description="Where the worst case of a vibration check lies.")


class AssumptionOut(BaseModel):
    field: str = Field(examples=["load.inertia_kgm2"])
    value: float
    holds_up_to: float | None = Field(
        description="The largest value, the others unchanged, at which no check fails, if there is one. "
        "Limits are given only for the recommended or checked coupling."
    )
    proven_up_to: float | None = Field(description="A lower value, above which a check is left open.")
    holds_down_to: float | None = Field(description="For a value that does harm by being smaller.")
    holds_together_up_to: float | None = Field(
        None,
        description="With every such limit entered at once, no check fails or turns open. "
        "Null if any value holds, or nothing can be said.",
    )
    holds_together_down_to: float | None = None


class CouplingOut(BaseModel):
    range: str
    size: str | None
    element: str
    status: Status


class MendOut(BaseModel):
    field: str = Field(
        examples=["coupling.element"],
        description="`coupling.element` keeps the hubs; `coupling` changes element and hubs within the size.",
    )
    instead: CouplingOut | None
    at_most: float | None = Field(description="For `conditions.misalignment`, a share of what was entered.")
    at_least: float | None = Field(None, description="For `drive.keys` and `load.keys`.")
    also: list[str] = Field([], description="Other fields that must change in the same way.")
    hubs: dict[Side, HubOut] = Field({}, description="Those of `instead`.")


class CandidateOut(BaseModel):
    range: str
    size: str | None = Field(description="Null for a data sheet.")
    element: str
    status: Status = Field(description="Of the coupling and its joints together.")
    coupling_status: Status | None = Field(None, description="Without the keys. The choice rests on this.")
    joint: Verdict | None = Field(
        None, description="The worst of the keys and clamps; null if none is checked."
    )
    maker: str
    method: str
    edition: str = Field(description="Of the publication behind the ratings.")
    basis: Basis = Field(description="`typical` if a typical value or a general factor stands in.")
    assumptions: list[AssumptionOut]
    largest_load_peak_nm: float | None = Field(description="Only for the recommended or checked coupling.")
    largest_load_peak_together_nm: float | None = Field(None, description="With the `holds_together` limits.")
    whatever_inertia: CouplingOut | None = Field(description="What holds without typical inertias.")
    vibration: VibrationOut | None = Field(description="Only for the recommended or checked coupling.")
    hubs: dict[Side, HubOut] = Field(description="By side. A flywheel flange or a data sheet has none.")
    flange: str | None
    fit: FitOut
    values: ValuesOut
    checks: list[CheckOut]
    warnings: list[str] = Field(description="Checks that warn, and advice, by key.")
    not_checked: list[str] = Field(description="Checks that were left out for want of an input.")
    mends: list[MendOut] = Field(
        [],
        description="Changes each of which alone makes it hold, or else helps an overloaded key. "
        "Only for the recommended or checked coupling.",
    )


class VerifyOut(CandidateOut):
    mends: list[MendOut] = Field(description="Changes each of which alone makes it or its key hold.")
    catalogue_revision: int


class SelectionOut(BaseModel):
    recommended: CandidateOut | None
    options: list[CandidateOut]
    next_smaller: CandidateOut | None = Field(description="The size below the recommended one.")
    nearest_miss: CandidateOut | None = Field(description="Only when there is no option.")
    catalogue_revision: int


class FaultOut(BaseModel):
    loc: list[str | int]
    field: str = Field(examples=["drive.speed_rpm"])
    msg: str
    type: str


class RefusalOut(BaseModel):
    detail: list[FaultOut]


def _check_out(check: Check) -> CheckOut:
    return CheckOut(
        key=check.key,
        verdict=check.verdict,
        required=check.required,
        permitted=check.permitted,
        unit=check.unit,
        utilisation=check.utilisation,
        missing=list(check.gaps),
        speed_rpm=check.terms.get("n_r", None if check.key == "misalignment" else check.terms.get("n")),
    )


def _hub_out(hub: Hub) -> HubOut:
    return HubOut(part=hub.part, material=hub.material.key if hub.material else None)


def coupling_out(candidate: Candidate | None) -> CouplingOut | None:
    if candidate is None:
        return None
    coupling = candidate.coupling
    return CouplingOut(
        range=coupling.range.key, size=coupling.size, element=coupling.element.key, status=candidate.status
    )


def _hubs_out(candidate: Candidate) -> dict[Side, HubOut]:
    return {mount.side: _hub_out(mount.hub) for mount in candidate.assembly.mounts if mount.hub}


def _mend_out(mend: Mend) -> MendOut:
    return MendOut(
        field=mend.field,
        instead=coupling_out(mend.instead),
        at_most=mend.at_most,
        at_least=mend.at_least,
        also=list(mend.also),
        hubs=_hubs_out(mend.instead) if mend.instead else {},
    )


def _assumption_out(assumption: Assumption, shared: SharedLimits) -> AssumptionOut:
    path, alone, together = assumption.field, assumption.limit, shared.by_path.get(assumption.field)
    together = None if together in (0, math.inf) else together
    return AssumptionOut(
        field=path,
        value=assumption.value,
        holds_up_to=alone.holds_up_to,
        proven_up_to=alone.proven_up_to,
        holds_down_to=alone.holds_down_to,
        holds_together_up_to=None if path in HARMFUL_WHEN_SMALLER else together,
        holds_together_down_to=together if path in HARMFUL_WHEN_SMALLER else None,
    )


def candidate_out(duty: Duty, candidate: Candidate, assessor: Assessor | None = None) -> CandidateOut:
    """With the assessor, also its limits."""
    duty = candidate.duty
    coupling, loading, assembly = candidate.coupling, candidate.loading, candidate.assembly
    shared = shared_limits(assessor, candidate) if assessor else SharedLimits()
    assumed = (
        assumptions(assessor, candidate)
        if assessor
        else [Assumption(path, value, Limit()) for path, value in candidate.typical.items()]
    )
    return CandidateOut(
        range=coupling.range.key,
        size=coupling.size,
        element=coupling.element.key,
        status=candidate.status,
        coupling_status=candidate.coupling_status,
        joint=candidate.joint,
        maker=coupling.range.maker,
        method=loading.method,
        edition=(coupling.source or coupling.range.source).edition,
        basis=candidate.basis,
        assumptions=[_assumption_out(each, shared) for each in assumed],
        largest_load_peak_together_nm=shared.load_peak_nm,
        mends=list(map(_mend_out, mends(assessor, candidate))) if assessor else [],
        largest_load_peak_nm=peak_limit(assessor, candidate, Side.LOAD).holds_up_to if assessor else None,
        whatever_inertia=coupling_out(whatever_the_inertia(assessor, candidate)) if assessor else None,
        vibration=vibration_out(assessor, candidate) if assessor else None,
        hubs=_hubs_out(candidate),
        flange=assembly.flange.name if assembly.flange else None,
        fit=fit_out(candidate, assessor.catalogue if assessor else None),
        values=ValuesOut(
            t_an_nm=duty.drive.rated_torque,
            t_n_nm=loading.t_n,
            s_t=loading.s_t.value,
            s_z=loading.s_z.value,
            s_b=loading.s_b.value,
            m_a=assembly.m_a,
            m_l=assembly.m_l,
            j_a_kgm2=assembly.j_drive,
            j_l_kgm2=assembly.j_load,
            c_dyn_nm_per_rad=candidate.stiffness,
            f_e_hz=candidate.f_e_hz,
        ),
        checks=[_check_out(check) for check in candidate.checks],
        warnings=[each.key for each in candidate.with_verdict(Verdict.WARN)]
        + [each.key for each in advice_for(duty, candidate)],
        not_checked=not_checked(duty, candidate),
    )
