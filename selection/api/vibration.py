"""The JSON on one coupling's vibration. Fields may be added, never renamed or dropped."""

from django.utils import translation
from pydantic import BaseModel, Field

from couplingsite.quantities.figures import Figures, Units
from selection.engine.duty import Side
from selection.engine.result import Verdict
from selection.engine.verdict.candidate import Assessor, Candidate
from selection.engine.verdict.load_cases import Case, LoadCase, excitation_margin, load_cases, shaft_torques
from selection.engine.vibration.inertia_range import inertia_range
from selection.engine.vibration.oscillator import stiffness_tolerance
from selection.explanation.vibration.request import request_text


class CaseOut(BaseModel):
    case: Case
    verdict: Verdict | None = Field(description="Null where the case lacks an input.")
    speed_rpm: float | None = None
    required: float | None = None
    permitted: float | None = None
    unit: str | None = Field(None, description="Nm, or W where the damping power governs.")
    utilisation: float | None = None


class ShaftOut(BaseModel):
    side: Side
    from_mass: int
    to_mass: int
    vibratory_torque_nm: float = Field(
        description="The worst case, at the shaft's own speed and without factors."
    )
    speed_rpm: float = Field(description="Of the coupling.")


class InertiaRangeOut(BaseModel):
    field: str = Field(examples=["load.inertia_kgm2"])
    holds_within: list[tuple[float, float]] = Field(
        description="Where no vibration check fails. May be empty."
    )
    tried: tuple[float, float]


class EstimateOut(BaseModel):
    side: Side
    order: float
    amplitude_nm: float
    mass: int | None
    phase_deg: float | None
    per_cylinder: bool
    with_speed_squared: bool


class VibrationOut(BaseModel):
    natural_frequencies_hz: list[float] = Field(description="At T_N, ascending.")
    stiffness_tolerance: float = Field(description="The one that was used.")
    estimated_excitations: list[EstimateOut]
    cases: list[CaseOut]
    shafts: list[ShaftOut]
    inertia_range: InertiaRangeOut | None = Field(description="Where exactly one inertia is unknown.")
    request: str = Field(
        description="A text that asks the machines' makers for what is missing. May be empty."
    )
    excitation_margin: float | None = Field(
        None, description="With estimates: the factor by which all excitations may grow before a check fails."
    )


def _case_out(case: LoadCase) -> CaseOut:
    if (check := case.check) is None:
        return CaseOut(case=case.case, verdict=None)
    return CaseOut(
        case=case.case,
        verdict=check.verdict,
        speed_rpm=case.speed_rpm,
        required=check.required,
        permitted=check.permitted,
        unit=check.unit,
        utilisation=check.utilisation,
    )


def vibration_out(assessor: Assessor, candidate: Candidate) -> VibrationOut | None:
    duty, oscillator, model = candidate.duty, candidate.oscillator, assessor.vibration.model
    if not (
        duty.has_periodic_machine or duty.is_drive_train or duty.drive.inverter or duty.vibration.all_rows
    ):
        return None
    unknown = inertia_range(assessor.vibration, candidate.loading, candidate.assembly)
    with translation.override("en"):
        request = request_text(candidate, Figures(Units.SI, "en"))
    return VibrationOut(
        natural_frequencies_hz=list(model.natural_frequencies(oscillator, oscillator.stiffness))
        if oscillator
        else [],
        stiffness_tolerance=stiffness_tolerance(duty, candidate.coupling),
        estimated_excitations=[EstimateOut(**dict(row)) for row in duty.vibration.estimates],
        cases=[_case_out(case) for case in load_cases(assessor, candidate)],
        shafts=[
            ShaftOut(
                side=each.side,
                from_mass=each.from_mass,
                to_mass=each.to_mass,
                vibratory_torque_nm=each.torque_nm,
                speed_rpm=each.speed_rpm,
            )
            for each in shaft_torques(assessor, candidate)
        ],
        inertia_range=unknown
        and InertiaRangeOut(
            field=f"{unknown.side}.inertia_kgm2", holds_within=list(unknown.spans), tried=unknown.tried
        ),
        request=request,
        excitation_margin=excitation_margin(candidate),
    )
