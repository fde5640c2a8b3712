"""A coupling as it would be built for a duty: its hubs, its flange, and the two inertias they add to."""

from dataclasses import dataclass
from enum import StrEnum

from selection.engine.coupling import Catalogue, Coupling, Flange, Hub, ParallelKey
from selection.engine.duty import Connection, Duty, Side
from selection.engine.loading import Loading
from selection.engine.result import holds
from selection.engine.shaft_end import HubType

from .keys import bearing_length, carried_torque, key_for, largest_torque, pressure_limit


class BoreFit(StrEnum):
    FITS = "fits"
    NO_SHAFT_GIVEN = "no-shaft-given"
    UNPUBLISHED = "unpublished"
    NO_BORE = "no-bore"
    NO_HUB = "no-hub"


@dataclass(frozen=True, slots=True)
class Mount:
    side: Side
    hub: Hub | None
    fit: BoreFit


@dataclass(frozen=True, slots=True)
class Assembly:
    coupling: Coupling
    mounts: tuple[Mount, ...]
    flange: Flange | None
    own_j_drive: float
    own_j_load: float
    j_drive: float | None
    j_load: float | None
    m_a: float
    m_l: float

    def hub(self, side: Side) -> Hub | None:
        return next((mount.hub for mount in self.mounts if mount.side is side), None)

    def mount(self, side: Side) -> Mount:
        return next(mount for mount in self.mounts if mount.side is side)


def mass_factors(j_drive: float, j_load: float) -> tuple[float, float]:
    """M_A and M_L: the share of a shock from each side that reaches the coupling.

    >>> [round(m, 2) for m in mass_factors(2.9673, 6.8673)]
    [0.7, 0.3]
    """
    total = j_drive + j_load
    return j_load / total, j_drive / total


def allowed_hubs(coupling: Coupling, side: Side, wanted_material: str | None) -> tuple[Hub, ...]:
    """By preference. A hub without a material matches neither the element's list nor a wanted one."""
    hubs = coupling.drive_hubs if side is Side.DRIVE else coupling.load_hubs
    hubs = tuple([hub for hub in hubs if hub.hub_type is HubType.KEYED])
    if materials := coupling.element.hub_materials:
        hubs = tuple([hub for hub in hubs if hub.material and hub.material.key in materials])
    if wanted_material:
        hubs = tuple([hub for hub in hubs if hub.material and hub.material.key == wanted_material])
    return hubs


def _fast_enough(hubs: list[Hub] | tuple[Hub, ...], speed_rpm: float) -> Hub:
    for hub in hubs:
        if hub.n_max_rpm is None or holds(speed_rpm, hub.n_max_rpm):
            return hub
    return max(hubs, key=lambda hub: hub.n_max_rpm or 0)


def _mount_from_sheet(side: Side, shaft_mm: float | None, bore_max_mm: float | None) -> Mount:
    if shaft_mm is None:
        return Mount(side, None, BoreFit.NO_SHAFT_GIVEN)
    if bore_max_mm is None:
        return Mount(side, None, BoreFit.UNPUBLISHED)
    return Mount(side, None, BoreFit.FITS if holds(shaft_mm, bore_max_mm) else BoreFit.NO_BORE)


def _mount(duty: Duty, coupling: Coupling, side: Side, shaft_mm: float | None) -> Mount:
    if coupling.data_sheet:
        return _mount_from_sheet(side, shaft_mm, coupling.data_sheet.bore_max_mm)
    material, speed = duty.wanted.hub_material, duty.drive.highest_speed
    hubs = allowed_hubs(coupling, side, material)
    if not hubs:
        if material or (coupling.drive_hubs if side is Side.DRIVE else coupling.load_hubs):
            return Mount(side, None, BoreFit.NO_HUB)
        return _mount_from_sheet(side, shaft_mm, None)
    if shaft_mm is None:
        return Mount(side, _fast_enough(hubs, speed), BoreFit.NO_SHAFT_GIVEN)
    small_enough = [hub for hub in hubs if hub.bore_min_mm is None or holds(hub.bore_min_mm, shaft_mm)]
    if fitting := [hub for hub in small_enough if hub.bore_max_mm and holds(shaft_mm, hub.bore_max_mm)]:
        return Mount(side, _fast_enough(fitting, speed), BoreFit.FITS)
    if unpublished := [hub for hub in small_enough if hub.bore_max_mm is None]:
        return Mount(side, _fast_enough(unpublished, speed), BoreFit.UNPUBLISHED)
    return Mount(side, _fast_enough(hubs, speed), BoreFit.NO_BORE)


def _flange(coupling: Coupling, flywheel: str | None) -> Flange | None:
    return next((flange for flange in coupling.flanges if flywheel in (None, flange.name)), None)


def _with_inertias(
    duty: Duty, coupling: Coupling, mounts: tuple[Mount, ...], flange: Flange | None, own: tuple[float, float]
) -> Assembly:
    if duty.drive.inertia is not None and duty.load.inertia is not None:
        j_drive, j_load = duty.drive.inertia + own[0], duty.load.inertia + own[1]
        return Assembly(coupling, mounts, flange, *own, j_drive, j_load, *mass_factors(j_drive, j_load))
    # Typical inertias serve the shock from the drive, and nothing else.
    typical = getattr(duty, "shock_inertias", None)
    m_a = mass_factors(typical[0] + own[0], typical[1] + own[1])[0] if typical else 1.0
    return Assembly(coupling, mounts, flange, *own, None, None, m_a, 1.0)


def _key_carries(duty: Duty, hub: Hub, side: Side, shaft_mm: float, key: ParallelKey) -> float | None:
    limit = pressure_limit(duty, hub)
    if limit is None or hub.length_mm is None or not hub.keyed:
        return None
    length = bearing_length(hub.length_mm, shaft_mm)
    return carried_torque(limit, shaft_mm, key, length, duty.machine(side).keys)


def _stronger(
    duty: Duty, coupling: Coupling, mount: Mount, torque: float, keys: tuple[ParallelKey, ...]
) -> Mount:
    """For an overloaded key, the first hub that carries the torque, or else the one that carries most."""
    side, shaft = mount.side, duty.machine(mount.side).shaft_mm
    if mount.fit is not BoreFit.FITS or not mount.hub or not shaft or not (key := key_for(keys, shaft)):
        return mount
    most = _key_carries(duty, mount.hub, side, shaft, key)
    if most is None or holds(torque, most):
        return mount
    speed = duty.drive.highest_speed
    for hub in allowed_hubs(coupling, side, duty.wanted.hub_material):
        takes_shaft = holds(hub.bore_min_mm or 0, shaft) and holds(shaft, hub.bore_max_mm or 0)
        if takes_shaft and holds(speed, hub.n_max_rpm or speed):
            carried = _key_carries(duty, hub, side, shaft, key) or 0
            if carried > most:
                mount, most = Mount(side, hub, BoreFit.FITS), carried
                if holds(torque, most):
                    break
    return mount


def _with_stronger_hubs(
    duty: Duty, assembly: Assembly, loading: Loading, keys: tuple[ParallelKey, ...]
) -> Assembly:
    coupling = assembly.coupling
    # Another hub has another inertia, and so moves the torque. Each round takes a stronger one, so it ends.
    while True:
        torque, _ = largest_torque(loading, assembly.m_a, assembly.m_l)
        mounts = tuple([_stronger(duty, coupling, mount, torque, keys) for mount in assembly.mounts])
        if mounts == assembly.mounts:
            return assembly
        # A long hub's inertia is seldom published, and is not less than that of the hub it replaces.
        own = {Side.DRIVE: assembly.own_j_drive, Side.LOAD: assembly.own_j_load}
        own |= {each.side: each.hub.inertia_kgm2 for each in mounts if each.hub and each.hub.inertia_kgm2}
        assembly = _with_inertias(duty, coupling, mounts, assembly.flange, (own[Side.DRIVE], own[Side.LOAD]))


def assemble(
    duty: Duty, coupling: Coupling, loading: Loading | None = None, catalogue: Catalogue | None = None
) -> Assembly:
    """With the loading and the catalogue, a hub whose key is overloaded gives way to a stronger one."""
    load = _mount(duty, coupling, Side.LOAD, duty.load.shaft_mm)
    mounts: tuple[Mount, ...]
    drive_part: Flange | Hub | None
    if coupling.range.connection is Connection.FLYWHEEL:
        drive_part = flange = _flange(coupling, duty.drive.flywheel)
        mounts = (load,)
    else:
        drive = _mount(duty, coupling, Side.DRIVE, duty.drive.shaft_mm)
        drive_part, flange, mounts = drive.hub, None, (drive, load)
    if sheet := coupling.data_sheet:
        own_drive, own_load = sheet.drive_inertia_kgm2 or 0.0, sheet.load_inertia_kgm2 or 0.0
    else:
        own_drive = (drive_part.inertia_kgm2 if drive_part else None) or 0.0
        own_load = (load.hub.inertia_kgm2 if load.hub else None) or 0.0
    assembly = _with_inertias(duty, coupling, mounts, flange, (own_drive, own_load))
    if loading and catalogue and (duty.drive.shaft_mm or duty.load.shaft_mm):
        return _with_stronger_hubs(duty, assembly, loading, catalogue.keys)
    return assembly
