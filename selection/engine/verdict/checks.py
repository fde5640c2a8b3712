"""Every check of a coupling: when it is made, and where it stands in a result."""

from collections.abc import Iterator

from selection.engine.duty import Duty
from selection.engine.fit.assembly import Assembly
from selection.engine.fit.bores import check_bore, check_clamp
from selection.engine.fit.brakes import check_brake
from selection.engine.fit.checks import check_connection, check_flange, check_speed
from selection.engine.fit.misalignment import check_misalignment
from selection.engine.fit.room import room_checks
from selection.engine.fit.site import check_atex, check_orientation
from selection.engine.methods.loading import Loading
from selection.engine.parts.coupling import Catalogue
from selection.engine.result import Check

from .braking import braking_checks
from .fail_safe import check_fail_safe
from .torque import check_application_factor, check_rated_torque, check_shock

CHECK_ORDER = (
    "connection",
    "makers-method",
    "fail-safe",
    "atex",
    "orientation",
    "brake",
    "rated-torque",
    "application-factor",
    "shock-drive",
    "shock-load",
    "shock-brake",
    "brake-torque",
    "vibratory-torque",
    "damping-power",
    "misfire",
    "resonance-passage",
    "resonance-distance",
    "short-circuit",
    "speed",
    "temperature",
    "temperature-peak",
    "starts",
    "flange",
    "bore-drive",
    "bore-load",
    "key-drive",
    "key-load",
    "clamp-drive",
    "clamp-load",
    "gap",
    "outer-diameter",
    "length",
    "misalignment",
)
POSITION = {key: position for position, key in enumerate(CHECK_ORDER)}


def coupling_checks(
    duty: Duty, loading: Loading, assembly: Assembly, catalogue: Catalogue
) -> Iterator[Check | None]:
    """All but the vibration's, which come before them, and the keys', which have no say in the size.

    Those that most often rule a size out come first, so that a search can stop early.
    """
    coupling = assembly.coupling
    for shock in loading.shocks:
        yield check_shock(shock, loading, assembly)
    if duty.load.brake_torque_nm:
        yield from braking_checks(duty, loading, assembly)
    yield from loading.checks
    yield check_flange(duty, assembly)
    for mount in assembly.mounts:
        yield check_bore(duty, coupling, mount)
    yield from room_checks(duty, loading, assembly)
    yield check_speed(duty, assembly)
    if (offset := duty.conditions.misalignment) and offset.is_given:
        yield check_misalignment(offset, duty.drive.highest_speed, coupling)
    for mount in assembly.mounts:
        if mount.key is None or coupling.data_sheet:
            yield check_clamp(duty, loading, assembly, mount, catalogue)
    yield check_connection(duty, coupling)
    yield check_application_factor(loading, coupling)
    yield check_rated_torque(loading, coupling)
    yield check_fail_safe(duty, coupling)
    yield check_brake(duty, assembly)
    yield check_atex(duty, assembly, catalogue)
    yield check_orientation(duty, assembly)
