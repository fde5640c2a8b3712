from django.http import HttpRequest, HttpResponse
from ninja import Router
from ninja.decorators import decorate_view

from couplingsite.ratelimit import rate_limited
from selection.api.answers import candidate_json, json_response
from selection.api.schemas import RefusalOut, SelectionOut, VerifyOut
from selection.engine.choice import choose
from selection.engine.choice.nearest_miss import nearest_miss
from selection.engine.choice.sizes import next_smaller
from selection.engine.choice.standard_parts import (
    lacks_a_spacer,
    nearest_brake_diameters,
    nearest_spacer_lengths,
)
from selection.engine.duty import Duty, DutyWithCoupling
from selection.engine.verdict.candidate import Assessor
from selection.engine.verdict.lookup import find_coupling, validate_names
from selection.forms.machine_names import with_machine_key
from selection.rows.snapshot import current_snapshot
from selection.sizing.workload import wait_if_heavy

router = Router(tags=["Couplings"])

EXAMPLE_DUTY = {
    "drive": {"power_kw": 160, "speed_rpm": 1485, "inertia_kgm2": 2.9, "peak_torque_ratio": 2},
    "load": {"kind": "screw-compressor", "torque_nm": 930, "inertia_kgm2": 6.8},
    "conditions": {"temperature_c": 70, "starts_per_hour": 6},
}
EXAMPLE_CHECK = {**EXAMPLE_DUTY, "coupling": {"range": "rotex", "size": "90", "element": "92-sha-t-pur"}}


def with_example(body: dict[str, object]) -> dict[str, object]:
    return {"requestBody": {"content": {"application/json": {"example": body}}}}


@router.post(
    "/select",
    response={200: SelectionOut, 422: RefusalOut},
    operation_id="select",
    openapi_extra=with_example({**EXAMPLE_DUTY}),
)
@decorate_view(rate_limited("calculation"))
def select(request: HttpRequest, duty: Duty) -> HttpResponse:
    """The smallest coupling of each range and element that holds, and the one to recommend."""
    wait_if_heavy(duty, for_every_range=True)
    snapshot = current_snapshot()
    duty = with_machine_key(duty, snapshot.catalogue)
    selection = choose.select(duty, snapshot.catalogue)
    best = selection.recommended
    smaller = next_smaller(selection.assessor, best) if best else None
    miss = None if best else nearest_miss(selection.assessor)
    recommended = candidate_json(best, selection.assessor) if best else None
    answer = {
        "recommended": recommended,
        "options": [
            recommended if option is best else candidate_json(option) for option in selection.options
        ],
        "next_smaller": candidate_json(smaller) if smaller else None,
        "nearest_miss": candidate_json(miss) if miss else None,
        "catalogue_revision": snapshot.revision.number,
        "nearest_spacer_lengths_mm": nearest_spacer_lengths(selection.assessor)
        if lacks_a_spacer(best or miss)
        else [],
        "nearest_brake_diameters_mm": [] if best else nearest_brake_diameters(selection.assessor),
    }
    return json_response(answer)


@router.post(
    "/verify",
    response={200: VerifyOut, 422: RefusalOut},
    operation_id="verify",
    openapi_extra=with_example(EXAMPLE_CHECK),
)
@decorate_view(rate_limited("calculation"))
def verify(request: HttpRequest, duty: DutyWithCoupling) -> HttpResponse:
    """One coupling, from the catalogue or from a data sheet, whatever its status."""
    wait_if_heavy(duty)
    snapshot = current_snapshot()
    duty = with_machine_key(duty, snapshot.catalogue)
    validate_names(duty, snapshot.catalogue)
    assessor = Assessor(duty, snapshot.catalogue)
    checked = assessor.assess(find_coupling(duty.coupling, snapshot.catalogue))
    return json_response(candidate_json(checked, assessor) | {"catalogue_revision": snapshot.revision.number})
