"""The tolerances to which the maker finishes a hub's bore and keyway."""

from selection.engine.duty import Duty
from selection.engine.parts.coupling import Catalogue, Coupling
from selection.engine.parts.variants import BoreTolerance

from .mount import BoreFit, Mount
from .site import names_of

TIGHT_KEYWAY = "P9"


def tolerance_of(duty: Duty, coupling: Coupling, mount: Mount, catalogue: Catalogue) -> BoreTolerance | None:
    """They are published for plain metric bores."""
    is_plain = mount.fit is BoreFit.FITS and not (mount.spline or mount.tapers or mount.needs_matching_spline)
    if not is_plain or duty.machine(mount.side).inch_shaft:
        return None
    for name in names_of(mount.hub):
        for row in catalogue.variants.tolerances.get((coupling.range.key, name), ()):
            if row.bore_from_mm <= (mount.bore_mm or 0):
                return row
    return None


def keyway_tolerance(duty: Duty, mount: Mount, published: BoreTolerance | None) -> str:
    """The maker's, unless the torque changes direction. Empty where there is no metric keyway."""
    if mount.key is None or duty.machine(mount.side).inch_shaft:
        return ""
    if duty.conditions.reversing and mount.can_work_loose:
        return TIGHT_KEYWAY
    return published.keyway if published else ""
