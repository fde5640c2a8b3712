"""The shafts' misalignment against the maker's limits, which fall as the speed rises."""

from dataclasses import replace

from selection.engine.duty import Misalignment
from selection.engine.parts.coupling import Coupling, MisalignmentLimits
from selection.engine.result import Check, Gap, Verdict, holds

UNNAMED_SPEED_RPM = 1800.0
"""A row that names no speed is taken to be for a four-pole motor, on either mains."""


def row_for(coupling: Coupling, speed_rpm: float) -> tuple[MisalignmentLimits, float]:
    """The slowest row that covers the speed, else the fastest; and the share of its limits that is left."""
    rows = sorted(coupling.misalignment, key=_speed_of)
    row = next((row for row in rows if _speed_of(row) >= speed_rpm), rows[-1])
    return row, min(1.0, _speed_of(row) / speed_rpm)


def _speed_of(row: MisalignmentLimits) -> float:
    return row.speed_rpm or UNNAMED_SPEED_RPM


def permitted_misalignment(coupling: Coupling, speed_rpm: float) -> MisalignmentLimits | None:
    """Above the fastest row, the radial and angular limits fall in proportion to the speed."""
    if not coupling.misalignment:
        return None
    row, share = row_for(coupling, speed_rpm)
    radial, angular = row.radial_mm, row.angular_deg
    return replace(row, radial_mm=radial and radial * share, angular_deg=angular and angular * share)


def check_misalignment(offset: Misalignment, speed_rpm: float, coupling: Coupling) -> Check:
    """Radial and angular offset share one limit; the axial one stands alone.

    Between a limit that the speed has lowered and the printed one, only the maker can tell.
    """
    key, gaps = "misalignment", (Gap.MISALIGNMENT_LIMIT,)
    if not coupling.misalignment:
        return Check(key, Verdict.OPEN, gaps=gaps)
    row, left = row_for(coupling, speed_rpm)
    axial = offset.axial_mm or 0.0
    terms: dict[str, float | None] = {"n": row.speed_rpm}
    shares, is_published = {}, True
    for name, value, limit in (
        ("radial", offset.radial_mm or 0.0, row.radial_mm and row.radial_mm * left),
        ("angular", offset.angular_deg or 0.0, row.angular_deg and row.angular_deg * left),
        ("axial", abs(axial), row.axial_out_mm if axial > 0 else row.axial_in_mm),
    ):
        terms[name], terms[f"{name}_limit"] = value, limit
        if value and limit == 0:
            return Check(key, Verdict.FAIL, terms)
        shares[name] = value / limit if limit else 0.0
        is_published = is_published and not (value and limit is None)
    lateral = shares["radial"] + shares["angular"]
    demand = max(lateral, shares["axial"])
    if not holds(max(lateral * left, shares["axial"]), 1):
        return Check(key, Verdict.FAIL, terms, () if is_published else gaps, demand, 1.0)
    if is_published and holds(demand, 1):
        return Check(key, Verdict.PASS, terms, (), demand, 1.0)
    return Check(key, Verdict.OPEN, terms, gaps, demand, 1.0)
