"""Bores, flange, speed and misalignment."""

from collections.abc import Iterator

from selection.engine.coupling import Catalogue, Coupling
from selection.engine.duty import Connection, Duty, Misalignment
from selection.engine.loading import Loading
from selection.engine.result import Check, Gap, Verdict, compare

from .assembly import Assembly, BoreFit, Mount, allowed_hubs
from .keyway import check_key

FIT_CHECKS = ("flange", "bore-drive", "bore-load", "key-drive", "key-load", "misalignment")
UNRATED_FLANGE_SPEED_RPM = 3000


def check_connection(duty: Duty, coupling: Coupling) -> Check | None:
    """Only a checked coupling can be of the wrong kind: a selection never offers one."""
    if coupling.data_sheet or coupling.range.connection is duty.drive.connection:
        return None
    return Check("connection", Verdict.FAIL)


def check_bore(duty: Duty, coupling: Coupling, mount: Mount) -> Check | None:
    if mount.fit is BoreFit.NO_SHAFT_GIVEN:
        return None
    key, terms = f"bore-{mount.side}", {"d": duty.machine(mount.side).shaft_mm}
    if mount.fit is BoreFit.UNPUBLISHED:
        return Check(key, Verdict.OPEN, terms, (Gap.BORE_RANGE,))
    if mount.fit is BoreFit.NO_HUB:
        return Check(key, Verdict.FAIL, terms)
    if coupling.data_sheet:
        terms |= {"d_min": None, "d_max": coupling.data_sheet.bore_max_mm}
    elif mount.fit is BoreFit.FITS and mount.hub:
        terms |= {"d_min": mount.hub.bore_min_mm, "d_max": mount.hub.bore_max_mm}
    else:
        hubs = allowed_hubs(coupling, mount.side, duty.wanted.hub_material)
        terms["d_min"] = min(hub.bore_min_mm or 0 for hub in hubs) or None
        terms["d_max"] = max(hub.bore_max_mm or 0 for hub in hubs) or None
    return Check(key, Verdict.PASS if mount.fit is BoreFit.FITS else Verdict.FAIL, terms)


def check_flange(duty: Duty, assembly: Assembly) -> Check | None:
    coupling = assembly.coupling
    if duty.drive.flywheel is None or coupling.range.connection is not Connection.FLYWHEEL:
        return None
    if coupling.data_sheet:
        return Check("flange", Verdict.OPEN, gaps=(Gap.FLANGES,))
    return Check("flange", Verdict.PASS if assembly.flange else Verdict.FAIL)


def check_speed(duty: Duty, assembly: Assembly) -> Check:
    speed, coupling = duty.drive.highest_speed, assembly.coupling
    limit = coupling.n_max_rpm
    for mount in assembly.mounts:
        if mount.hub and mount.hub.n_max_rpm and (limit is None or mount.hub.n_max_rpm < limit):
            limit = mount.hub.n_max_rpm
    if (
        limit is None
        and coupling.range.connection is Connection.FLYWHEEL
        and speed <= UNRATED_FLANGE_SPEED_RPM
    ):
        return Check("speed", Verdict.WARN, {}, (Gap.SPEED_LIMIT,), speed, None, "rpm")
    return compare("speed", speed, limit, "rpm", {}, (), Gap.SPEED_LIMIT)


def check_misalignment(offset: Misalignment, speed_rpm: float, coupling: Coupling) -> Check:
    """Radial and angular offset share one limit; the axial one stands alone."""
    key, gap = "misalignment", Gap.MISALIGNMENT_LIMIT
    if not coupling.misalignment:
        return Check(key, Verdict.OPEN, gaps=(gap,))
    row = next((row for row in coupling.misalignment if (row.speed_rpm or speed_rpm) >= speed_rpm), None)
    complete = row is not None
    row = row or coupling.misalignment[-1]
    axial = offset.axial_mm or 0.0
    terms: dict[str, float | None] = {"n": row.speed_rpm}
    shares = {}
    for name, value, limit in (
        ("radial", offset.radial_mm or 0.0, row.radial_mm),
        ("angular", offset.angular_deg or 0.0, row.angular_deg),
        ("axial", abs(axial), row.axial_out_mm if axial > 0 else row.axial_in_mm),
    ):
        terms[name], terms[f"{name}_limit"] = value, limit
        if value and limit == 0:
            return Check(key, Verdict.FAIL, terms)
        shares[name] = value / limit if limit else 0.0
        complete = complete and not (value and limit is None)
    demand = max(shares["radial"] + shares["angular"], shares["axial"])
    return compare(key, demand, 1.0, None, terms, () if complete else (gap,), gap)


def fit_checks(
    duty: Duty, loading: Loading, assembly: Assembly, catalogue: Catalogue
) -> Iterator[Check | None]:
    """Those that most often rule a size out come first."""
    coupling = assembly.coupling
    yield check_flange(duty, assembly)
    for mount in assembly.mounts:
        yield check_bore(duty, coupling, mount)
    yield check_speed(duty, assembly)
    if (offset := duty.conditions.misalignment) and offset.is_given:
        yield check_misalignment(offset, duty.drive.highest_speed, coupling)
    for mount in assembly.mounts:
        yield check_key(duty, loading, assembly, mount, catalogue.keys)
    yield check_connection(duty, coupling)
