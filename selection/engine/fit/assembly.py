"""A coupling as it is built for a duty: hubs, flange, spacer or brake, and the inertias that they add to."""

from dataclasses import replace
from itertools import product

from selection.engine.duty import Duty, Side
from selection.engine.kinds import Connection
from selection.engine.methods.loading import Loading
from selection.engine.parts.coupling import Catalogue, Coupling, Flange, Hub
from selection.engine.parts.shaft_parts import Spacer
from selection.engine.parts.variants import Brake
from selection.engine.result import holds
from selection.engine.value_type import value_type

from .inertia import own_inertia
from .joint import (
    LARGEST_OVERHANG_SHARE,
    TOLERATED_OVERLOAD,
    USUAL_OVERHANG_SHARE,
    overhang_room,
    roomiest,
    stronger,
)
from .keys import clamp_torque, key_torque
from .mount import BoreFit as BoreFit
from .mount import Fitter, hubs_of, offered_hubs
from .mount import Mount as Mount
from .mount import allowed_hubs as allowed_hubs
from .variants import Variant, brake_inertia, needed_variant, rated_as, variant_hubs

GAP_TOLERANCE_MM = 0.05
"""For a gap that was converted from inches."""
NO_CATALOGUE = Catalogue({}, {}, {}, {}, ())


@value_type
class Assembly:
    coupling: Coupling
    """With its variant's own ratings, if it has a spacer or a brake."""
    mounts: tuple[Mount, ...]
    flange: Flange | None
    own_j_drive: float
    own_j_load: float
    j_drive: float | None
    j_load: float | None
    m_a: float
    m_l: float
    spacer: Spacer | None = None
    gap_mm: float | None = None
    """Between the faces of the hubs."""
    brake: Brake | None = None

    @property
    def variant(self) -> Variant | None:
        return self.spacer or self.brake

    def hub(self, side: Side) -> Hub | None:
        return next((mount.hub for mount in self.mounts if mount.side is side), None)

    def mount(self, side: Side) -> Mount:
        return next(mount for mount in self.mounts if mount.side is side)

    @property
    def shaft_gap_mm(self) -> float | None:
        """Between the shaft ends."""
        return None if self.gap_mm is None else self.gap_mm + sum(mount.overhang_mm for mount in self.mounts)

    @property
    def outer_diameter_mm(self) -> float | None:
        outer = self.coupling.outer_diameter_mm
        others = [mount.hub.diameter_mm for mount in self.mounts if mount.hub]
        others.append(self.flange.outer_diameter_mm if self.flange else None)
        others.append(self.brake.diameter_mm if self.brake else None)
        return outer and max([outer, *filter(None, others)])

    @property
    def length_mm(self) -> float | None:
        """As printed for the usual hubs, else the sum of the hubs and the gap. A drum may reach further."""
        coupling = self.coupling
        printed = self.spacer.total_length_mm if self.spacer else coupling.length_mm
        lengths = [mount.hub.length_mm if mount.hub else None for mount in self.mounts]
        usual = [
            next((hub.length_mm for hub in hubs_of(coupling, mount.side)), None) for mount in self.mounts
        ]
        if printed and not self.brake and (lengths == usual or (self.spacer and self.spacer.hub_length_mm)):
            is_widened = not self.spacer and self.gap_mm and coupling.gap_mm
            return printed + ((self.gap_mm or 0) - (coupling.gap_mm or 0) if is_widened else 0)
        if self.gap_mm is None or len(lengths) < len(Side) or not all(lengths):
            return None
        length = self.gap_mm + sum(filter(None, lengths))
        if self.brake and (position := self.brake.position_mm) is not None:
            return max(length, position + self.brake.width_mm) - min(position, 0)
        return length


def mass_factors(j_drive: float, j_load: float) -> tuple[float, float]:
    """M_A and M_L: the share of a shock from each side that reaches the coupling.

    >>> [round(m, 2) for m in mass_factors(2.9673, 6.8673)]
    [0.7, 0.3]
    """
    total = j_drive + j_load
    return j_load / total, j_drive / total


def _inertias(
    duty: Duty, own_drive: float, own_load: float, brake: Brake | None
) -> tuple[float | None, float | None, float, float]:
    """J_A, J_L, M_A and M_L. Typical inertias serve the shock from the drive, and nothing else."""
    if duty.drive.inertia is not None and duty.load.inertia is not None:
        j_drive, j_load = duty.drive.inertia + own_drive, duty.load.inertia + own_load
        m_a, m_l = mass_factors(j_drive, j_load)
        if brake and brake.part_inertia_kgm2 is None:  # An upper bound must not lessen the load's shocks.
            _, m_l = mass_factors(j_drive, j_load - brake_inertia(brake))
        return j_drive, j_load, m_a, m_l
    typical = duty.shock_inertias
    return None, None, mass_factors(typical[0] + own_drive, typical[1] + own_load)[0] if typical else 1.0, 1.0


def fitter_for(
    duty: Duty, coupling: Coupling, catalogue: Catalogue, side: Side, variant: Variant | None
) -> Fitter:
    hubs = variant_hubs(variant, duty, coupling, side) if variant else None
    if hubs is None:
        hubs = offered_hubs(duty, coupling, side)
    return Fitter(duty, coupling, catalogue, side, duty.machine(side), hubs)


def _own_gap(coupling: Coupling, wanted_mm: float | None) -> float | None:
    """As near to the wanted one as the coupling may be set."""
    least = coupling.gap_mm
    if least is None or wanted_mm is None:
        return least
    return min(max(wanted_mm, least), coupling.gap_max_mm or least)


def _with_usual_hubs(
    duty: Duty, coupling: Coupling, fitters: list[Fitter], variant: Variant | None
) -> Assembly:
    spacer, brake = (None, variant) if isinstance(variant, Brake) else (variant, None)
    mounts, flange = tuple([fitter.mount() for fitter in fitters]), None
    if sheet := coupling.data_sheet:
        own_drive, own_load = sheet.drive_inertia_kgm2 or 0.0, sheet.load_inertia_kgm2 or 0.0
    elif coupling.range.connection is Connection.FLYWHEEL:
        flange = next((each for each in coupling.flanges if duty.drive.flywheel in (None, each.name)), None)
        own_drive = (flange.inertia_kgm2 if flange else None) or 0.0
        own_load = own_inertia(mounts[0].hub, coupling.whole)
    elif variant and variant.inertia_kgm2:
        own_drive = own_load = variant.inertia_kgm2 / 2
    else:
        own_drive, own_load = (
            own_inertia(mounts[0].hub, coupling.whole),
            own_inertia(mounts[1].hub, coupling.whole),
        )
    if brake:
        own_load += brake_inertia(brake)
    gap = spacer.length_mm if spacer else _own_gap(coupling, duty.conditions.shaft_gap_mm)
    inertias = _inertias(duty, own_drive, own_load, brake)
    return Assembly(coupling, mounts, flange, own_drive, own_load, *inertias, spacer, gap, brake)


def _remounted(duty: Duty, assembly: Assembly, mounts: tuple[Mount, ...]) -> Assembly:
    # A long hub's inertia is seldom published, and is not less than that of the hub which it replaces.
    own = {Side.DRIVE: assembly.own_j_drive, Side.LOAD: assembly.own_j_load}
    own |= {each.side: each.hub.inertia_kgm2 for each in mounts if each.hub and each.hub.inertia_kgm2}
    drive, load = own[Side.DRIVE], own[Side.LOAD]
    inertias = _inertias(duty, drive, load, assembly.brake)
    rest = assembly.spacer, assembly.gap_mm, assembly.brake
    return Assembly(assembly.coupling, mounts, assembly.flange, drive, load, *inertias, *rest)


def _with_stronger_hubs(
    duty: Duty, assembly: Assembly, fitters: list[Fitter], loading: Loading, for_keys: bool
) -> Assembly:
    # Another hub has another inertia, and so moves the torque. Each round takes a stronger one, so it ends.
    while for_keys or any(mount.is_clamped for mount in assembly.mounts):
        on_key = key_torque(duty, assembly) if for_keys else 0.0
        on_clamp, _ = clamp_torque(duty, loading, assembly)
        pairs = zip(fitters, assembly.mounts, strict=True)
        mounts = tuple([stronger(*pair, on_key, duty.running_torque, on_clamp) for pair in pairs])
        if mounts == assembly.mounts:
            break
        assembly = _remounted(duty, assembly, mounts)
    return assembly


def _overhanging(
    duty: Duty, assembly: Assembly, torque_nm: float, excess_mm: float, reach: float
) -> Assembly | None:
    """The excess shared between the hubs by the room that each has, if that is enough."""
    rooms = [overhang_room(duty, mount, torque_nm, reach) or 0.0 for mount in assembly.mounts]
    if not holds(excess_mm, sum(rooms)):
        return None
    shared = zip(assembly.mounts, rooms, strict=True)
    mounts = tuple(replace(mount, overhang_mm=excess_mm * room / sum(rooms)) for mount, room in shared)
    return replace(assembly, mounts=mounts)


def _across_the_gap(duty: Duty, assembly: Assembly, fitters: list[Fitter], for_keys: bool) -> Assembly:
    """With the hubs standing out, if the shafts are further apart than the coupling's own gap."""
    wanted, own = duty.conditions.shaft_gap_mm, assembly.gap_mm
    if (
        wanted is None
        or own is None
        or wanted - own <= GAP_TOLERANCE_MM
        or assembly.spacer
        or duty.wanted.spacer
    ):
        return assembly
    longest_hubs = sum(max([hub.length_mm or 0 for hub in fitter.hubs], default=0) for fitter in fitters)
    if not holds(wanted - own, LARGEST_OVERHANG_SHARE * longest_hubs):
        return assembly

    def torque_in(each: Assembly, share: float) -> float:
        return share * key_torque(duty, each)

    # Where the keys cannot hold, they are at least loaded no further than to a warning.
    shares = (1, 1 / TOLERATED_OVERLOAD, 0) if for_keys else (0,)
    reaches = [LARGEST_OVERHANG_SHARE]
    if not duty.wanted.overhang and holds(wanted - own, USUAL_OVERHANG_SHARE * longest_hubs):
        reaches.insert(0, USUAL_OVERHANG_SHARE)
    for reach, share in product(reaches, shares):
        if found := _overhanging(duty, assembly, torque_in(assembly, share), wanted - own, reach):
            return found
        pairs = zip(fitters, assembly.mounts, strict=True)
        longest = _remounted(
            duty, assembly, tuple(roomiest(*each, torque_in(assembly, share)) for each in pairs)
        )
        if found := _overhanging(duty, longest, torque_in(longest, share), wanted - own, reach):
            return found
    return assembly


def assemble(
    duty: Duty,
    coupling: Coupling,
    loading: Loading | None = None,
    catalogue: Catalogue | None = None,
    for_keys: bool = True,
) -> Assembly:
    """With the loading and the catalogue, a hub that would not hold gives way to one that does.

    Without `for_keys` only a clamp or a wide gap changes a hub. A size is chosen on that assembly.
    """
    catalogue = catalogue or NO_CATALOGUE
    if variant := needed_variant(duty, coupling, catalogue):
        coupling = rated_as(variant, coupling)
    sides = (Side.LOAD,) if coupling.range.connection is Connection.FLYWHEEL else (Side.DRIVE, Side.LOAD)
    fitters = [fitter_for(duty, coupling, catalogue, side, variant) for side in sides]
    usual = _with_usual_hubs(duty, coupling, fitters, variant)
    if loading is None or not (duty.drive.shaft_mm or duty.load.shaft_mm):
        return usual

    def holding() -> Assembly:
        strong = _with_stronger_hubs(duty, usual, fitters, loading, for_keys)
        return _across_the_gap(duty, strong, fitters, for_keys)

    assembly, longest = holding(), duty.wanted.max_length_mm
    if longest and assembly is not usual and not holds(assembly.length_mm or 0, longest):
        for fitter, mount in zip(fitters, usual.mounts, strict=True):
            length = (mount.hub.length_mm if mount.hub else None) or 0
            fitter.hubs = tuple(hub for hub in fitter.hubs if (hub.length_mm or 0) <= length)
        return holding()
    return assembly
