"""Which dimensions of an assembly are published. One that contradicts another counts as unpublished."""

from selection.engine.coupling import Catalogue, Coupling, Flexibility, Range
from selection.engine.duty import Connection, Duty
from selection.engine.fit.assembly import Assembly, BoreFit, Mount
from selection.engine.fit.keyway import key_for
from selection.engine.shaft_end import HubType

from .joints import DESIGNS, PLASTIC_GEAR
from .sizes import HubSize, Sizes


def _design(range_: Range) -> str:
    # Teeth that need no grease run in plastic.
    if range_.kind == "gear" and "yes" in range_.features.get("maintenance_free", ()):
        return PLASTIC_GEAR
    return range_.kind if range_.kind in DESIGNS else "flange"


def _hub_size(duty: Duty, coupling: Coupling, mount: Mount, catalogue: Catalogue) -> HubSize:
    hub, machine = mount.hub, duty.machine(mount.side)
    if hub is None:
        return HubSize()
    has_shaft = mount.fit is BoreFit.FITS
    bore = machine.shaft_mm if has_shaft else hub.bore_max_mm
    if bore and coupling.outer_diameter_mm and bore >= coupling.outer_diameter_mm:
        bore = None
    key = key_for(catalogue.keys, bore) if bore and not machine.inch_shaft else None
    is_clamping = hub.hub_type is HubType.CLAMPING
    return HubSize(
        length=hub.length_mm or None,
        diameter=hub.diameter_mm if (hub.diameter_mm or 0) > (bore or 0) else None,
        bore=bore or None,
        is_largest_bore=not has_shaft,
        keys=machine.keys if hub.keyed and not is_clamping else 0,
        key_height=key.height_mm if key else None,
        keyway_depth=key.hub_depth_mm if key else None,
        has_bush=hub.hub_type is HubType.TAPER_BUSH,
        is_clamping=is_clamping,
        is_splined=not hub.keyed and not is_clamping,
    )


def published_sizes(duty: Duty, assembly: Assembly, catalogue: Catalogue) -> Sizes:
    coupling, design = assembly.coupling, _design(assembly.coupling.range)
    hubs = tuple(_hub_size(duty, coupling, mount, catalogue) for mount in assembly.mounts)
    outer, gap, length = coupling.outer_diameter_mm or None, coupling.gap_mm, coupling.length_mm
    in_hubs = sum(hub.length or 0 for hub in hubs)
    if length is not None and length < in_hubs:
        length = None
    if coupling.range.connection is Connection.FLYWHEEL:
        flange = assembly.flange.outer_diameter_mm if assembly.flange and duty.drive.flywheel else None
        flange = flange if (flange or 0) >= (outer or 0) else None
        is_rigid = coupling.range.flexibility is Flexibility.RIGID
        return Sizes(design, hubs, outer, length=length, flange=flange, is_rigid=is_rigid)
    if gap == 0 and DESIGNS[design].needs_gap:
        gap = None
    if not all(hub.length for hub in hubs):
        return Sizes(design, hubs, outer, gap, length)
    # The printed overall length is that of the standard hubs.
    if gap is None and length and length > in_hubs and not any(hub.has_bush for hub in hubs):
        gap = length - in_hubs
    return Sizes(design, hubs, outer, gap, None if gap is None else in_hubs + gap)
