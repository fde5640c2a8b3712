"""A candidate in the shapes of `schemas`, as plain dictionaries.

A selection has some 700 objects, and validating them as models takes longer than calculating them. A test
holds these to their schemas. Enum members go in as text, which is several times as quick to write.
"""

import math
from typing import Any

from django.http import HttpResponse
from pydantic_core import to_json

from selection.api.vibration import vibration_out
from selection.engine.choice.mends import Mend, mends, whatever_the_inertia
from selection.engine.choice.standard_parts import fitting_brakes
from selection.engine.duty import Side
from selection.engine.duty.zones import NEEDED_CATEGORY
from selection.engine.fit.keyway import is_overloaded, what_holds
from selection.engine.fit.mount import Mount
from selection.engine.fit.tolerances import keyway_tolerance, tolerance_of
from selection.engine.parts.coupling import Catalogue, Hub
from selection.engine.parts.variants import Brake
from selection.engine.result import Check, Verdict
from selection.engine.verdict.advice import advice_for, not_checked
from selection.engine.verdict.candidate import Assessor, Basis, Candidate
from selection.engine.verdict.limits import Assumption, assumptions, peak_limit
from selection.engine.verdict.shared_reserve import HARMFUL_WHEN_SMALLER, SharedLimits, shared_limits

Json = dict[str, Any]
NO_LIMITS = dict.fromkeys(
    ("holds_up_to", "proven_up_to", "holds_down_to", "holds_together_up_to", "holds_together_down_to")
)


def json_response(answer: Json) -> HttpResponse:
    return HttpResponse(to_json(answer), content_type="application/json; charset=utf-8")


def _would_hold(candidate: Candidate, mount: Mount, catalogue: Catalogue | None) -> Json | None:
    check = candidate.check(f"key-{mount.side}")
    if check is None or not is_overloaded(check):
        return None
    found = what_holds(check, mount, catalogue.keys if catalogue else ())
    return {"torque_nm": found.torque_nm, "two_keys": found.two_keys, "shaft_mm": found.shaft_mm}


def _shaft_end(candidate: Candidate, mount: Mount, catalogue: Catalogue | None) -> Json:
    fit = tolerance_of(candidate.duty, candidate.coupling, mount, catalogue) if catalogue else None
    return {
        "hub_type": str(mount.hub.hub_type) if mount.hub else None,
        "bore_mm": mount.bore_mm,
        "key_width_mm": mount.key.width_mm if mount.key else None,
        "key_height_mm": mount.key.height_mm if mount.key and (not mount.has_shallow_key) else None,
        "shallow_keyway": mount.has_shallow_key,
        "bush": mount.bush.name if mount.bush else None,
        "spline": mount.spline.code if mount.spline else None,
        "tapers": [taper.code for taper in mount.tapers if taper.code],
        "order_code": mount.spline_hub.order_code or None if mount.spline_hub else None,
        "overhang_mm": mount.overhang_mm,
        "would_hold": _would_hold(candidate, mount, catalogue),
        "bore_tolerance": fit.bore or None if fit else None,
        "keyway_tolerance": keyway_tolerance(candidate.duty, mount, fit) or None if catalogue else None,
    }


def _brake(candidate: Candidate, brake: Brake, assessor: Assessor | None) -> Json:
    fitting = fitting_brakes(assessor, candidate) if assessor else []
    return {
        "type": brake.name,
        "kind": str(brake.kind),
        "diameter_mm": brake.diameter_mm,
        "width_mm": brake.width_mm,
        "fitting_diameters_mm": [each.diameter_mm for each in fitting],
    }


def fit_json(
    candidate: Candidate, catalogue: Catalogue | None = None, assessor: Assessor | None = None
) -> Json:
    assembly, spacer, zone = candidate.assembly, None, candidate.duty.ex_zone
    is_approved = zone is not None and candidate.verdict("atex") is Verdict.PASS
    if own := assembly.spacer:
        spacer = {
            "type": own.name,
            "length_mm": own.length_mm,
            "drop_out": own.drop_out,
            "horizontal_only": own.horizontal_only,
            "made_to_length": own.made_to_length,
        }
    return {
        "shaft_ends": {str(mount.side): _shaft_end(candidate, mount, catalogue) for mount in assembly.mounts},
        "spacer": spacer,
        "shaft_gap_mm": assembly.shaft_gap_mm,
        "outer_diameter_mm": assembly.outer_diameter_mm,
        "length_mm": assembly.length_mm,
        "brake": _brake(candidate, assembly.brake, assessor) if assembly.brake else None,
        "atex_version": NEEDED_CATEGORY[zone or 0] if is_approved else None,
    }


def _check(check: Check) -> Json:
    return {
        "key": check.key,
        "verdict": str(check.verdict),
        "required": check.required,
        "permitted": check.permitted,
        "unit": check.unit,
        "utilisation": check.utilisation,
        "missing": list(map(str, check.gaps)),
        "speed_rpm": check.terms.get("n_r", None if check.key == "misalignment" else check.terms.get("n")),
    }


def _hub(hub: Hub) -> Json:
    return {"part": hub.part, "material": hub.material.key if hub.material else None}


def coupling_json(candidate: Candidate | None) -> Json | None:
    if candidate is None:
        return None
    coupling = candidate.coupling
    return {
        "range": coupling.range.key,
        "size": coupling.size,
        "element": coupling.element.key,
        "status": str(candidate.status),
    }


def _hubs(candidate: Candidate) -> Json:
    return {str(mount.side): _hub(mount.hub) for mount in candidate.assembly.mounts if mount.hub}


def _mend(mend: Mend) -> Json:
    return {
        "field": mend.field,
        "instead": coupling_json(mend.instead),
        "at_most": mend.at_most,
        "at_least": mend.at_least,
        "also": list(mend.also),
        "hubs": _hubs(mend.instead) if mend.instead else {},
    }


def _assumption(assumption: Assumption, shared: SharedLimits) -> Json:
    path, alone, together = (assumption.field, assumption.limit, shared.by_path.get(assumption.field))
    together = None if together in (0, math.inf) else together
    return {
        "field": path,
        "value": assumption.value,
        "holds_up_to": alone.holds_up_to,
        "proven_up_to": alone.proven_up_to,
        "holds_down_to": alone.holds_down_to,
        "holds_together_up_to": None if path in HARMFUL_WHEN_SMALLER else together,
        "holds_together_down_to": together if path in HARMFUL_WHEN_SMALLER else None,
    }


def candidate_json(candidate: Candidate, assessor: Assessor | None = None) -> Json:
    """A `CandidateOut`. With the assessor, also its limits."""
    duty = candidate.duty
    coupling, loading, assembly = (candidate.coupling, candidate.loading, candidate.assembly)
    shared = shared_limits(assessor, candidate) if assessor else SharedLimits()
    assumed = (
        [_assumption(each, shared) for each in assumptions(assessor, candidate)]
        if assessor
        else [{"field": path, "value": value, **NO_LIMITS} for path, value in candidate.typical.items()]
    )
    return {
        "range": coupling.range.key,
        "size": coupling.size,
        "element": coupling.element.key,
        "status": str(candidate.status),
        "coupling_status": str(candidate.coupling_status),
        "joint": (joint := candidate.joint) and str(joint),
        "maker": coupling.range.maker,
        "method": str(loading.method),
        "edition": (coupling.source or coupling.range.source).edition,
        "basis": str(Basis.TYPICAL if assumed else candidate.basis),
        "assumptions": assumed,
        "largest_load_peak_together_nm": shared.load_peak_nm,
        "mends": list(map(_mend, mends(assessor, candidate))) if assessor else [],
        "largest_load_peak_nm": peak_limit(assessor, candidate, Side.LOAD).holds_up_to if assessor else None,
        "whatever_inertia": coupling_json(whatever_the_inertia(assessor, candidate)) if assessor else None,
        "vibration": vibration_out(assessor, candidate) if assessor else None,
        "hubs": _hubs(candidate),
        "flange": assembly.flange.name if assembly.flange else None,
        "fit": fit_json(candidate, assessor.catalogue if assessor else None, assessor),
        "values": {
            "t_an_nm": duty.drive.rated_torque,
            "t_n_nm": loading.t_n,
            "s_t": loading.s_t.value,
            "s_z": loading.s_z.value,
            "s_b": loading.s_b.value,
            "m_a": assembly.m_a,
            "m_l": assembly.m_l,
            "j_a_kgm2": assembly.j_drive,
            "j_l_kgm2": assembly.j_load,
            "c_dyn_nm_per_rad": candidate.stiffness,
            "f_e_hz": candidate.f_e_hz,
            "twist_deg": candidate.twist_deg,
        },
        "checks": [_check(check) for check in candidate.checks],
        "warnings": [each.key for each in candidate.with_verdict(Verdict.WARN)]
        + [each.key for each in advice_for(duty, candidate)],
        "not_checked": not_checked(duty, candidate),
    }
