"""Whether each hub takes its shaft end, and whether a clamping hub grips it."""

from selection.engine.duty import Duty, Side
from selection.engine.duty.shaft_end import HubType
from selection.engine.methods.loading import Loading
from selection.engine.parts.coupling import Catalogue, Coupling
from selection.engine.result import Check, Gap, Verdict, compare

from .assembly import Assembly
from .keys import clamp_torque
from .mount import BoreFit, Mount, hubs_of, offered_hubs

SHAFT_GAPS = {Side.DRIVE: Gap.DRIVE_SHAFT, Side.LOAD: Gap.LOAD_SHAFT}


def _unlisted_gap(mount: Mount) -> Gap:
    if mount.spline or (mount.taper and mount.bore_mm):
        return Gap.UNLISTED_SHAFT_END
    return Gap.TAPER_DIAMETER if mount.taper else Gap.SHAFT_SHAPE


def _material_is_unproven(duty: Duty, coupling: Coupling, mount: Mount) -> bool:
    """A spacer type is rated with its own hubs, so only a wish can speak against those."""
    hub = mount.hub
    if hub is None or hub.material:
        return False
    return bool(
        duty.wanted.hub_material or (coupling.element.hub_materials and hub.hub_type is not HubType.KEYED)
    )


def check_bore(duty: Duty, coupling: Coupling, mount: Mount) -> Check | None:
    hub, fit = mount.hub, mount.fit
    gaps = (Gap.HUB_MATERIAL,) if _material_is_unproven(duty, coupling, mount) else ()
    if fit is BoreFit.NO_SHAFT_GIVEN and not gaps:
        return None
    key, terms = f"bore-{mount.side}", {"d": mount.bore_mm}
    if fit is BoreFit.NO_HUB:
        return Check(key, Verdict.FAIL, terms)
    if fit is BoreFit.UNPUBLISHED:
        return Check(key, Verdict.OPEN, terms, (Gap.BORE_RANGE, *gaps))
    if coupling.data_sheet:
        terms |= {"d_min": None, "d_max": coupling.data_sheet.bore_max_mm}
    elif fit is BoreFit.NO_BORE and hub in hubs_of(coupling, mount.side):
        hubs = offered_hubs(duty, coupling, mount.side)
        terms["d_min"] = min(hub.bore_min_mm or 0 for hub in hubs) or None
        terms["d_max"] = max(hub.bore_max_mm or 0 for hub in hubs) or None
    elif hub and not (fit is BoreFit.FITS and (mount.spline or mount.tapers)):
        terms |= {"d_min": hub.bore_min_mm, "d_max": hub.bore_max_mm}
    if fit is BoreFit.NO_BORE:
        return Check(key, Verdict.FAIL, terms)
    if mount.is_made_in_range:
        return Check(key, Verdict.WARN, terms)
    if fit is BoreFit.UNLISTED:
        return Check(key, Verdict.OPEN, terms, (_unlisted_gap(mount), *gaps))
    return Check(key, Verdict.OPEN if gaps else Verdict.PASS, terms, gaps)


def check_clamp(
    duty: Duty, loading: Loading, assembly: Assembly, mount: Mount, catalogue: Catalogue
) -> Check | None:
    """The friction torque at exactly this bore. It does not rise steadily, so nothing is interpolated."""
    coupling = assembly.coupling
    on_sheet = (
        coupling.data_sheet and duty.machine(mount.side).hub_type is HubType.CLAMPING and not mount.spline
    )
    if not (mount.is_clamped or on_sheet) or mount.fit in (BoreFit.NO_BORE, BoreFit.UNLISTED):
        return None
    torque, gaps = clamp_torque(duty, loading, assembly)
    limit = mount.friction_nm
    if mount.bore_mm is None:
        # A size that slips on every bore can be ruled out without the shaft.
        listed = catalogue.shaft_parts.of_size(coupling.range.key, coupling.size).friction_torques
        limit = max((each for by_bore in listed.values() for each in by_bore.values()), default=None)
        gaps = (*gaps, SHAFT_GAPS[mount.side])
    terms = {"t": torque, "bore": mount.bore_mm}
    return compare(f"clamp-{mount.side}", torque, limit, "Nm", terms, gaps, Gap.FRICTION_TORQUE)
