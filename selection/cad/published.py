"""Which dimensions of an assembly are published. One that contradicts another counts as unpublished."""

from dataclasses import replace

from catalogue.kinds import BrakeKind
from selection.engine.duty import Duty
from selection.engine.duty.shaft_end import HubType
from selection.engine.fit.assembly import Assembly
from selection.engine.fit.keys import key_for
from selection.engine.fit.mount import BoreFit, Mount
from selection.engine.kinds import Connection
from selection.engine.parts.coupling import Catalogue, Flexibility, Range

from .joints import DESIGNS, PLASTIC_GEAR
from .sizes import BrakeSize, HubSize, Sizes


def _design(range_: Range) -> str:
    # Teeth that need no grease run in plastic.
    if range_.kind == "gear" and "yes" in range_.features.get("maintenance_free", ()):
        return PLASTIC_GEAR
    return range_.kind if range_.kind in DESIGNS else "flange"


def _taper(mount: Mount, hub_length: float | None) -> tuple[float, float] | None:
    taper = mount.taper
    if taper is None or mount.bore_mm is None or not (length := taper.length_mm or hub_length):
        return None
    small = taper.small_diameter_mm or mount.bore_mm - length / taper.one_in
    return (small, length) if 0 < small < mount.bore_mm else None


def _hub_size(duty: Duty, mount: Mount, outer: float | None, catalogue: Catalogue) -> HubSize:
    hub = mount.hub
    if hub is None:
        return HubSize()
    is_round = not duty.machine(mount.side).other_shape
    has_shaft = bool(mount.bore_mm) and mount.fit is not BoreFit.NO_BORE and is_round
    bore = mount.bore_mm if has_shaft else hub.bore_max_mm
    if not bore or (outer and bore >= outer):
        bore = None
    key = mount.key if has_shaft else key_for(catalogue.keys, bore or 0)
    has_key = mount.has_parallel_key or bool(mount.taper and mount.taper.key_width_mm)
    return HubSize(
        length=hub.length_mm or None,
        diameter=hub.diameter_mm if (hub.diameter_mm or 0) > (bore or 0) else None,
        bore=bore,
        is_largest_bore=not has_shaft,
        keys=mount.keys if has_key else 0,
        key_height=key.height_mm if key else None,
        keyway_depth=key.hub_depth_mm if key and not mount.has_shallow_key else None,
        has_bush=hub.hub_type is HubType.TAPER_BUSH,
        bush_diameter=mount.bush.large_diameter_mm if mount.bush else None,
        is_clamping=hub.hub_type is HubType.CLAMPING,
        is_splined=bool(mount.spline) or mount.needs_matching_spline,
        taper=_taper(mount, hub.length_mm) if has_shaft and bore else None,
        overhang=mount.overhang_mm,
    )


def _between_shafts(sizes: Sizes) -> Sizes:
    """Hubs, gap and overall length must add up. Where the printed ones do not, the hubs give way."""
    gap, length, in_hubs = sizes.gap, sizes.length, sum(hub.length or 0 for hub in sizes.hubs)
    if gap == 0 and DESIGNS[sizes.design].needs_gap:
        return replace(sizes, gap=None, length=None)
    if length is None or not all(hub.length for hub in sizes.hubs):
        return sizes
    if gap is None:
        return replace(sizes, gap=length - in_hubs) if length > in_hubs else replace(sizes, length=None)
    if length <= gap:
        return replace(sizes, length=in_hubs + gap)
    if abs(in_hubs + gap - length) < 1e-6:
        return sizes
    share = (length - gap) / in_hubs
    hubs = tuple(replace(hub, length=share * (hub.length or 0)) for hub in sizes.hubs)
    return replace(sizes, hubs=hubs, has_hub_lengths=False)


def published_sizes(duty: Duty, assembly: Assembly, catalogue: Catalogue) -> Sizes:
    coupling, length = assembly.coupling, assembly.length_mm or None
    design, outer = _design(coupling.range), coupling.outer_diameter_mm or None
    hubs = tuple([_hub_size(duty, mount, outer, catalogue) for mount in assembly.mounts])
    if (brake := assembly.brake) and brake.diameter_mm > (outer or 0) and len(hubs) > 1:
        size = BrakeSize(brake.kind is BrakeKind.DRUM, brake.diameter_mm, brake.width_mm, brake.position_mm)
        length = replace(assembly, brake=replace(brake, position_mm=None)).length_mm
        return _between_shafts(Sizes(design, hubs, outer, assembly.gap_mm, length, brake=size))
    if coupling.range.connection is not Connection.FLYWHEEL:
        has_spacer = bool(assembly.spacer and assembly.gap_mm)
        return _between_shafts(Sizes(design, hubs, outer, assembly.gap_mm, length, has_spacer=has_spacer))
    flange = assembly.flange.outer_diameter_mm if assembly.flange and duty.drive.flywheel else None
    return Sizes(
        design,
        hubs,
        outer,
        length=length if (length or 0) >= (hubs[0].length or 0) else None,
        flange=flange if (flange or 0) >= (outer or 0) else None,
        is_rigid=coupling.range.flexibility is Flexibility.RIGID,
    )
