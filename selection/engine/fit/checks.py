"""The checks of the connection, the flywheel flange and the speed."""

from selection.engine.duty import Duty
from selection.engine.duty.shaft_end import HubType
from selection.engine.geometry import rim_speed
from selection.engine.kinds import Connection
from selection.engine.parts.coupling import Coupling
from selection.engine.result import Check, Gap, Verdict, compare, holds

from .assembly import Assembly
from .mount import hubs_of

UNRATED_FLANGE_SPEED_RPM = 3000
UNRATED_RIM_SPEED_M_PER_S = 15
"""Half of what cast iron is allowed."""


def check_connection(duty: Duty, coupling: Coupling) -> Check | None:
    """Only a checked coupling can be of the wrong kind: a selection never offers one."""
    if coupling.data_sheet or coupling.range.connection is duty.drive.connection:
        return None
    return Check("connection", Verdict.FAIL)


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
    # The figures of a range that always has a spacer are those with it.
    spacer = None if coupling.range.spacer_only else assembly.spacer
    for mount in assembly.mounts:
        hub = mount.hub
        of_hub = hub.n_max_rpm if hub else None
        if hub and of_hub is None and (spacer or hub.hub_type is not HubType.KEYED):
            # A special hub with no speed of its own is held to the slowest of its size's hubs.
            of_hub = min(
                filter(None, (each.n_max_rpm for each in hubs_of(coupling, mount.side))), default=None
            )
        if of_hub and (limit is None or of_hub < limit):
            limit = of_hub
    if (variant := assembly.variant) and variant.n_max_rpm:
        limit = min(limit or variant.n_max_rpm, variant.n_max_rpm)
    elif assembly.brake and holds(speed, limit or speed):
        limit = None
    elif spacer and limit and holds(speed, limit) and not any(holds(speed, row[0]) for row in spacer.offsets):
        return Check("speed", Verdict.WARN, {"close_limit": limit}, (Gap.SPEED_LIMIT,), speed, None, "rpm")
    if (
        limit is None
        and coupling.range.connection is Connection.FLYWHEEL
        and speed <= UNRATED_FLANGE_SPEED_RPM
    ):
        return Check("speed", Verdict.WARN, {}, (Gap.SPEED_LIMIT,), speed, None, "rpm")
    if limit is None and (diameter := assembly.outer_diameter_mm):
        rim = rim_speed(diameter, speed)
        if holds(rim, UNRATED_RIM_SPEED_M_PER_S):
            return Check("speed", Verdict.WARN, {"rim": rim}, (Gap.SPEED_LIMIT,), speed, None, "rpm")
    return compare("speed", speed, limit, "rpm", {}, (), Gap.SPEED_LIMIT)
