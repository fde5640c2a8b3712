"""The JSON that outside programs rely on. Fields may be added, never renamed or dropped."""

from dataclasses import asdict

from pydantic import BaseModel, Field

from selection.api.shaft_ends import FitOut, fit_out
from selection.api.vibration import VibrationOut, vibration_out
from selection.engine.advice import advice_for, not_checked
from selection.engine.candidate import Assessor, Basis, Candidate
from selection.engine.choose import whatever_the_inertia
from selection.engine.coupling import Hub
from selection.engine.duty import Duty, Side
from selection.engine.limits import Assumption, Limit, assumptions, peak_limit
from selection.engine.result import Check, Gap, Status, Verdict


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


class CouplingOut(BaseModel):
    range: str
    size: str | None
    element: str
    status: Status


class MendOut(BaseModel):
    field: str = Field(examples=["coupling.element"])
    instead: CouplingOut | None
    at_most: float | None = Field(description="For `conditions.misalignment`, a share of what was entered.")


class CandidateOut(BaseModel):
    range: str
    size: str | None = Field(description="Null for a data sheet.")
    element: str
    status: Status
    maker: str
    method: str
    edition: str = Field(description="Of the publication behind the ratings.")
    basis: Basis = Field(description="`typical` if a typical value or a general factor stands in.")
    assumptions: list[AssumptionOut]
    largest_load_peak_nm: float | None = Field(description="Only for the recommended or checked coupling.")
    whatever_inertia: CouplingOut | None = Field(description="The size that holds without typical inertias.")
    vibration: VibrationOut | None = Field(description="Only for the recommended or checked coupling.")
    hubs: dict[Side, HubOut] = Field(description="By side. A flywheel flange or a data sheet has none.")
    flange: str | None
    fit: FitOut
    values: ValuesOut
    checks: list[CheckOut]
    warnings: list[str] = Field(description="Checks that warn, and advice, by key.")
    not_checked: list[str] = Field(description="Checks that were left out for want of an input.")


class VerifyOut(CandidateOut):
    mends: list[MendOut] = Field(description="If it fails: changes each of which alone makes it hold.")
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


def _assumptions_out(candidate: Candidate, assessor: Assessor | None) -> list[AssumptionOut]:
    found = (
        assumptions(assessor, candidate)
        if assessor
        else [Assumption(path, value, Limit()) for path, value in candidate.typical.items()]
    )
    return [AssumptionOut(field=each.field, value=each.value, **asdict(each.limit)) for each in found]


def candidate_out(duty: Duty, candidate: Candidate, assessor: Assessor | None = None) -> CandidateOut:
    """With the assessor, also its limits."""
    duty = candidate.duty
    coupling, loading, assembly = candidate.coupling, candidate.loading, candidate.assembly
    return CandidateOut(
        range=coupling.range.key,
        size=coupling.size,
        element=coupling.element.key,
        status=candidate.status,
        maker=coupling.range.maker,
        method=loading.method,
        edition=(coupling.source or coupling.range.source).edition,
        basis=candidate.basis,
        assumptions=_assumptions_out(candidate, assessor),
        largest_load_peak_nm=peak_limit(assessor, candidate, Side.LOAD).holds_up_to if assessor else None,
        whatever_inertia=coupling_out(whatever_the_inertia(assessor, candidate)) if assessor else None,
        vibration=vibration_out(assessor, candidate) if assessor else None,
        hubs={mount.side: _hub_out(mount.hub) for mount in assembly.mounts if mount.hub},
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
