"""The JSON that outside programs rely on. Fields may be added, never renamed or dropped."""

from pydantic import BaseModel, Field

from selection.api.shaft_ends import FitOut
from selection.api.vibration import VibrationOut
from selection.engine.duty import Side
from selection.engine.result import Gap, Status, Verdict
from selection.engine.verdict.candidate import Basis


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
    twist_deg: float | None = Field(None, description="Of a backlash-free coupling, at T_AS or else T_N.")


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
    nearest_spacer_lengths_mm: list[float] = Field(
        [], description="Where no standard part bridges the gap: the standard lengths next to it that hold."
    )
    nearest_brake_diameters_mm: list[float] = Field([], description="Likewise, where no drum or disc fits.")


class FaultOut(BaseModel):
    loc: list[str | int]
    field: str = Field(examples=["drive.speed_rpm"])
    msg: str
    type: str


class RefusalOut(BaseModel):
    detail: list[FaultOut]
