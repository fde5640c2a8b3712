"""The simulated start of a motor."""

from typing import Self

from django.http import HttpRequest
from ninja import Router
from ninja.decorators import decorate_view
from pydantic import BaseModel, Field, model_validator

from couplingsite.quantities.figures import Figures
from couplingsite.ratelimit import rate_limited
from selection.api.couplings import EXAMPLE_CHECK, with_example
from selection.api.schemas import RefusalOut
from selection.engine.choice import choose
from selection.engine.duty import DutyWithCoupling
from selection.engine.result import Status
from selection.engine.start_up.motor import Motor
from selection.engine.start_up.plant import LoadCurve
from selection.engine.start_up.springs import Spring
from selection.engine.start_up.study import Peak, simulate_start_up, typical_inertias, usual_load_curve
from selection.engine.start_up.supply import Feed, SoftStarter, StartingMethod, Supply
from selection.engine.validation import refuse
from selection.engine.verdict.candidate import Candidate
from selection.engine.verdict.typical import SLOWEST_DIRECT_RPM
from selection.explanation.start_up.findings import cautions, what_would_lower_it
from selection.forms.machine_names import with_machine_key
from selection.rows.snapshot import current_snapshot

router = Router(tags=["Drive trains"])

EXAMPLE_CIRCUIT = {"rs_ohm": 0.01379, "rr_ohm": 0.007728, "ls_h": 0.007842, "lr_h": 0.007842, "lm_h": 0.00769}
EXAMPLE_MOTOR = {"voltage_v": 400, "frequency_hz": 50, "poles": 4, "circuit": EXAMPLE_CIRCUIT}


class StartUpRequest(DutyWithCoupling):
    motor: Motor
    load_curve: LoadCurve = Field(
        LoadCurve.QUADRATIC,
        description="How the load torque rises with speed. If absent, the machine's usual.",
    )
    supply: Supply = Supply()
    starting_method: StartingMethod = Field(
        StartingMethod.DIRECT_ON_LINE, description="Of star-delta only the star stage is simulated."
    )
    soft_starter: SoftStarter | None = None

    @model_validator(mode="after")
    def _starter_is_used(self) -> Self:
        if self.soft_starter and self.starting_method is not StartingMethod.SOFT_STARTER:
            refuse(("soft_starter",), "starter_not_used", 'This needs "starting_method": "soft-starter"')
        return self


class PeakOut(BaseModel):
    peak_torque_nm: float = Field(description="The largest absolute coupling torque.")
    required_nm: float = Field(description="The peak times S_t.")
    t_kmax_nm: float | None
    exceeds_t_kmax: bool | None = Field(
        description="Null where T_Kmax or S_t is not published, or where only the star stage stays under it."
    )


class BandEndOut(PeakOut):
    c_dyn_nm_per_rad: float


class SpringOut(PeakOut):
    spring: Spring


class OptionOut(BaseModel):
    range: str
    size: str | None
    element: str
    status: Status


class OptionPeakOut(PeakOut, OptionOut):
    pass


class MatchOut(BaseModel):
    key: str
    nameplate: float
    circuit: float
    deviation: float


class StartUpOut(PeakOut):
    peak_torque_range_nm: list[float] = Field(description="The lowest and the highest peak of `springs`.")
    springs: list[SpringOut] = Field(description="`peak_torque_nm` is that with the published stiffness.")
    beyond_published_curve: bool = Field(description="The range reaches above T_Kmax, where the curve ends.")
    peak_with_soft_starter_nm: float | None = Field(description="Only when the range exceeds T_Kmax.")
    what_would_lower_it: str
    notes: list[str] = Field(description="The limits of this result, in words.")
    typical_inertias_kgm2: dict[str, float] = Field(description="Those that stand in, by their paths.")
    load_curve: LoadCurve = LoadCurve.QUADRATIC
    run_up_s: float | None = Field(description="To 95 % of speed_rpm. Null if the motor cannot get there.")
    starts: bool
    stall_speed_rpm: float | None
    peak_time_s: float
    peak_air_gap_torque_nm: float
    catalogue_peak_nm: float | None = Field(description="The catalogue method's T_S = T_AS · M_A · S_A.")
    stiffness_band: list[BandEndOut] = Field(description="With the softest and the stiffest linear spring.")
    nameplate_fit: list[MatchOut] = Field(description="Multiples of the rated values. Empty for a circuit.")
    options_under_t_kmax: list[OptionPeakOut] = Field(description="Only when the range exceeds T_Kmax.")
    options_not_simulated: list[OptionOut]
    warnings: list[str]
    status: Status = Field(description="The verdict of verify, which the start-up never changes.")
    catalogue_revision: int


def _peak_out(peak: Peak) -> PeakOut:
    return PeakOut(
        peak_torque_nm=peak.torque_nm,
        required_nm=peak.demand_nm,
        t_kmax_nm=peak.candidate.coupling.t_kmax_nm,
        exceeds_t_kmax=peak.exceeds,
    )


def _option_out(option: Candidate) -> OptionOut:
    coupling = option.coupling
    return OptionOut(
        range=coupling.range.key, size=coupling.size, element=coupling.element.key, status=option.status
    )


@router.post(
    "/start-up",
    response={200: StartUpOut, 422: RefusalOut},
    operation_id="start_up",
    openapi_extra=with_example({**EXAMPLE_CHECK, "motor": EXAMPLE_MOTOR}),
)
@decorate_view(rate_limited("start-up"))
def start_up(request: HttpRequest, duty: StartUpRequest) -> StartUpOut:
    """Simulates a motor's start with one coupling. Advice only: not validated by measurement."""
    snapshot = current_snapshot()
    duty = with_machine_key(duty, snapshot.catalogue)
    if duty.assume and not duty.drive.poles and duty.drive.speed_rpm < SLOWEST_DIRECT_RPM:
        # The typical gearbox is that of this motor.
        supply = {"poles": duty.motor.poles, "frequency_hz": duty.motor.frequency_hz}
        duty = duty.model_copy(update={"drive": duty.drive.model_copy(update=supply)})
    candidate = choose.verify(duty, duty.coupling, snapshot.catalogue)
    feed = Feed(duty.supply, duty.starting_method, duty.soft_starter or SoftStarter())
    curve = duty.load_curve if "load_curve" in duty.model_fields_set else usual_load_curve(candidate.duty)
    start = simulate_start_up(duty, candidate, duty.motor, curve, snapshot.catalogue, feed)
    figures, softly = Figures.active(), start.with_soft_starter
    return StartUpOut(
        **dict(_peak_out(start.peak)),
        peak_torque_range_nm=[peak.torque_nm for peak in start.range],
        springs=[SpringOut(**dict(_peak_out(peak)), spring=name) for name, peak in start.springs.items()],
        beyond_published_curve=start.is_beyond_curve,
        peak_with_soft_starter_nm=softly.torque_nm if softly and not softly.is_partial else None,
        what_would_lower_it=what_would_lower_it(start, figures),
        notes=cautions(start, figures),
        typical_inertias_kgm2=typical_inertias(candidate.duty),
        load_curve=curve,
        run_up_s=start.run.run_up_s,
        starts=start.run.run_up_s is not None,
        stall_speed_rpm=start.stall_rpm,
        peak_time_s=start.run.peak_time_s,
        peak_air_gap_torque_nm=start.run.peak_air_gap_nm,
        catalogue_peak_nm=start.catalogue_peak_nm,
        stiffness_band=[BandEndOut(**dict(_peak_out(peak)), c_dyn_nm_per_rad=c) for c, peak in start.band],
        nameplate_fit=[
            MatchOut(key=each.key, nameplate=each.nameplate, circuit=each.circuit, deviation=each.deviation)
            for each in start.matches
        ],
        options_under_t_kmax=[
            OptionPeakOut(**dict(_option_out(peak.candidate)), **dict(_peak_out(peak)))
            for peak in start.under_limit
        ],
        options_not_simulated=[_option_out(option) for option in start.undecided],
        warnings=start.warnings,
        status=candidate.status,
        catalogue_revision=snapshot.revision.number,
    )
