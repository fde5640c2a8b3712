"""The hub that one side gets for its shaft end."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from selection.engine.duty import Duty, Side
from selection.engine.duty.shaft_end import HubType, ShaftEnd
from selection.engine.parts.coupling import Catalogue, Coupling, Hub, HubMaterial, ParallelKey
from selection.engine.parts.shaft_parts import Spline, SplineHub, Taper, TaperBush
from selection.engine.result import holds
from selection.engine.value_type import value_type

from .designations import find_spline, find_tapers
from .keys import ROUNDING_MM, STEEL, best_pressure, key_for


class BoreFit(StrEnum):
    FITS = "fits"
    NO_SHAFT_GIVEN = "no-shaft-given"
    UNPUBLISHED = "unpublished"
    UNLISTED = "unlisted"
    """Nothing rules the spline, taper or other shape out, but the maker does not list it."""
    NO_BORE = "no-bore"
    NO_HUB = "no-hub"


@value_type
class Mount:
    side: Side
    hub: Hub | None
    fit: BoreFit
    bore_mm: float | None = None
    """A plain bore, a spline's outer diameter, or a taper's large one."""
    key: ParallelKey | None = None
    keys: int = 1
    key_material: HubMaterial | None = None
    """What the key is taken to bear on."""
    best_pressure_mpa: float | None = None
    """Where that material is not known: the limit of the strongest there is."""
    bush: TaperBush | None = None
    friction_nm: float | None = None
    spline: Spline | None = None
    spline_hub: SplineHub | None = None
    tapers: tuple[Taper, ...] = ()
    """Several where the shaft's description leaves the key open."""
    overhang_mm: float = 0.0
    """How far the hub's face stands out beyond the shaft's end."""
    in_place_of: Hub | None = None
    """The usual hub, where that would not have held."""
    is_made_in_range: bool = False
    """Of an unlisted spline or taper: the maker offers it for the range, and it fits this steel hub."""

    @property
    def taper(self) -> Taper | None:
        return self.tapers[0] if self.tapers else None

    @property
    def is_clamped(self) -> bool:
        """Held by friction alone."""
        return self.hub is not None and self.hub.hub_type is HubType.CLAMPING and self.spline is None

    @property
    def needs_matching_spline(self) -> bool:
        """A hub that is only made splined, for a shaft of which only the diameter is known."""
        hub = self.hub
        return hub is not None and not hub.keyed and hub.hub_type is HubType.KEYED and self.spline is None

    @property
    def has_parallel_key(self) -> bool:
        hub = self.hub
        is_keyed = hub is None or hub.hub_type is HubType.TAPER_BUSH or (hub.keyed and not self.is_clamped)
        return is_keyed and not (self.spline or self.tapers or self.fit is BoreFit.UNLISTED)

    @property
    def can_work_loose(self) -> bool:
        """A key in a plain bore, under a torque that changes direction. A bush grips its shaft."""
        return self.has_parallel_key and self.bush is None

    @property
    def has_shallow_key(self) -> bool:
        return self.bush is not None and self.bore_mm in self.bush.shallow_bores_mm

    @property
    def joint_check(self) -> str | None:
        """The key of the check that applies to the joint of hub and shaft."""
        if self.spline:
            return None
        return f"{'clamp' if self.is_clamped else 'key'}-{self.side}"


def hubs_of(coupling: Coupling, side: Side) -> tuple[Hub, ...]:
    return coupling.drive_hubs if side is Side.DRIVE else coupling.load_hubs


def allowed_hubs(
    coupling: Coupling, side: Side, wanted_material: str | None, hub_type: HubType = HubType.KEYED
) -> tuple[Hub, ...]:
    """By preference. A keyed hub without a material matches neither the element's list nor a wanted one."""
    hubs = [hub for hub in hubs_of(coupling, side) if hub.hub_type is hub_type]
    keeps_unknown = hub_type is not HubType.KEYED
    if materials := coupling.element.hub_materials:
        hubs = [hub for hub in hubs if (hub.material.key in materials if hub.material else keeps_unknown)]
    if wanted_material:
        hubs = [
            hub for hub in hubs if (hub.material.key == wanted_material if hub.material else keeps_unknown)
        ]
    return tuple(hubs)


def takes(hub: Hub, bore_mm: float) -> bool:
    least, most = hub.bore_min_mm, hub.bore_max_mm
    return most is not None and (least or 0) - ROUNDING_MM <= bore_mm <= most + ROUNDING_MM


def offered_hubs(duty: Duty, coupling: Coupling, side: Side) -> tuple[Hub, ...]:
    """Those of the wanted type. Nobody has to ask for the only type that the size is made in."""
    end, material = duty.machine(side), duty.wanted.hub_material
    hubs = allowed_hubs(coupling, side, material, end.hub_type)
    if end.hub_type is not HubType.KEYED:
        return hubs or (allowed_hubs(coupling, side, material) if end.spline else ())
    if not hubs:
        if any(hub.hub_type is HubType.KEYED for hub in hubs_of(coupling, side)):
            return hubs
        clamping = allowed_hubs(coupling, side, material, HubType.CLAMPING)
        return clamping or allowed_hubs(coupling, side, material, HubType.TAPER_BUSH)
    if coupling.range.is_backlash_free and end.shaft_mm:
        return hubs + allowed_hubs(coupling, side, material, HubType.CLAMPING)
    return hubs


def _fast_enough(hubs: Sequence[Hub], speed_rpm: float) -> Hub:
    for hub in hubs:
        if hub.n_max_rpm is None or holds(speed_rpm, hub.n_max_rpm):
            return hub
    return max(hubs, key=lambda hub: hub.n_max_rpm or 0)


def _by_diameter(hubs: Sequence[Hub], bore_mm: float | None, speed_rpm: float) -> tuple[Hub, BoreFit]:
    if bore_mm is None:
        return _fast_enough(hubs, speed_rpm), BoreFit.NO_SHAFT_GIVEN
    if takes(usual := hubs[0], bore_mm) and speed_rpm <= (usual.n_max_rpm or speed_rpm):
        return usual, BoreFit.FITS
    if fitting := [hub for hub in hubs if takes(hub, bore_mm)]:
        return _fast_enough(fitting, speed_rpm), BoreFit.FITS
    if unpublished := [
        hub for hub in hubs if hub.bore_max_mm is None and holds(hub.bore_min_mm or 0, bore_mm)
    ]:
        return _fast_enough(unpublished, speed_rpm), BoreFit.UNPUBLISHED
    return _fast_enough(hubs, speed_rpm), BoreFit.NO_BORE


@dataclass(slots=True)
class Fitter:
    """Puts one of a size's hubs on one side's shaft."""

    duty: Duty
    coupling: Coupling
    catalogue: Catalogue
    side: Side
    end: ShaftEnd
    hubs: tuple[Hub, ...]

    def mount(self) -> Mount:
        """On the first hub that takes the shaft and the speed."""
        end = self.end
        if end.spline or end.taper or end.other_shape:
            return self._shaped()
        hub, fit = self._by_diameter(end.shaft_mm)
        mount = self._on(hub, fit)
        if fit is BoreFit.FITS and hub and hub.hub_type is not HubType.KEYED and not self._is_listed(mount):
            return next(self.alternatives(), mount)
        return mount

    def alternatives(self) -> Iterator[Mount]:
        """On each hub that is known to take the plain shaft, and is fast enough."""
        shaft, speed = self.end.shaft_mm or 0, self.duty.drive.highest_speed
        for hub in self.hubs:
            is_possible = takes(hub, shaft) and holds(speed, hub.n_max_rpm or speed)
            if is_possible and self._is_listed(mount := self._on(hub, BoreFit.FITS)):
                yield mount

    @staticmethod
    def _is_listed(mount: Mount) -> bool:
        return mount.fit is BoreFit.FITS and not (mount.is_clamped and mount.friction_nm is None)

    def _by_diameter(self, bore_mm: float | None) -> tuple[Hub | None, BoreFit]:
        if self.hubs:
            return _by_diameter(self.hubs, bore_mm, self.duty.drive.highest_speed)
        sheet = self.coupling.data_sheet
        is_particular = self.duty.wanted.hub_material or self.end.hub_type is not HubType.KEYED
        if not sheet and (is_particular or hubs_of(self.coupling, self.side)):
            return None, BoreFit.NO_HUB
        if bore_mm is None:
            return None, BoreFit.NO_SHAFT_GIVEN
        if not sheet or sheet.bore_max_mm is None:
            return None, BoreFit.UNPUBLISHED
        return None, BoreFit.FITS if holds(bore_mm, sheet.bore_max_mm) else BoreFit.NO_BORE

    def _on(self, hub: Hub | None, fit: BoreFit) -> Mount:
        end, coupling, parts = self.end, self.coupling, self.catalogue.shaft_parts
        shaft = end.shaft_mm
        if hub and hub.hub_type is HubType.CLAMPING:
            listed = parts.of_size(coupling.range.key, coupling.size).friction_torques.get(hub.part, {})
            return Mount(self.side, hub, fit, shaft, friction_nm=listed.get(round(shaft or 0, 6)))
        bush, key = None, None
        if hub and hub.hub_type is HubType.TAPER_BUSH:
            bush = parts.bush(hub.bush, coupling.range.maker)
            if fit is BoreFit.FITS and round(shaft or 0, 6) not in bush.bores_mm:
                fit = BoreFit.NO_BORE if bush.bores_mm and not end.inch_shaft else BoreFit.UNPUBLISHED
        if shaft and (hub is None or hub.keyed or bush):
            key = key_for(self.catalogue.inch_keys if end.inch_shaft else self.catalogue.keys, shaft)
        material = (hub.material or self._usual_material()) if hub else None
        best = best_pressure(self.duty, self.catalogue) if key and not material else None
        return Mount(self.side, hub, fit, shaft, key, 1 if bush else end.keys, material, best, bush)

    def _usual_material(self) -> HubMaterial | None:
        """Stands in for that of a bush or of a spacer type's hub, where the maker names none."""
        keyed = (hub for hub in hubs_of(self.coupling, self.side) if hub.hub_type is HubType.KEYED)
        usual = next(keyed, None)
        return usual.material if usual and usual not in self.hubs else None

    def _shaped(self) -> Mount:
        end, parts = self.end, self.catalogue.shaft_parts
        spline = find_spline(end.spline, parts) if end.spline else None
        tapers = find_tapers(end.taper, parts, end.shaft_mm) if end.taper else ()
        bore = spline.outer_diameter_mm if spline else tapers[0].large_diameter_mm if tapers else end.shaft_mm
        hub, fit = self._by_diameter(bore)
        if fit not in (BoreFit.NO_BORE, BoreFit.NO_HUB):
            fit = BoreFit.UNLISTED
        mount = Mount(self.side, hub, fit, bore, spline=spline, tapers=tapers)
        if hub is None or hub not in hubs_of(self.coupling, self.side):
            return mount
        listed = parts.of_size(self.coupling.range.key, self.coupling.size)
        if tapers and all(each.code in listed.tapers for each in tapers):
            return replace(mount, fit=BoreFit.FITS)
        for each in sorted(listed.splines, key=lambda each: each.clamped):
            if spline and each.spline == spline.code and (each.clamped or end.hub_type is HubType.KEYED):
                hub_type = HubType.CLAMPING if each.clamped else HubType.KEYED
                hub = replace(hub, length_mm=each.length_mm, keyed=False, hub_type=hub_type)
                return replace(mount, hub=hub, fit=BoreFit.FITS, spline_hub=each)
        return self._in_steel(mount) or mount

    def _in_steel(self, mount: Mount) -> Mount | None:
        """For a spline or a taper that the maker offers for the whole range."""
        parts, range_key = self.catalogue.shaft_parts, self.coupling.range.key
        if mount.spline:
            is_offered = (range_key, mount.spline.code) in parts.range_splines
        else:
            offered = [(range_key, each.code) in parts.range_tapers for each in mount.tapers]
            is_offered = bool(offered) and all(offered)
        if not (is_offered and mount.bore_mm):
            return None
        steel = [hub for hub in self.hubs if hub.material and hub.material.key == STEEL]
        if not (fitting := [hub for hub in steel if hub.keyed and takes(hub, mount.bore_mm)]):
            return None
        return replace(mount, hub=_fast_enough(fitting, self.duty.drive.highest_speed), is_made_in_range=True)
