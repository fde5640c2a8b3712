"""The part of a saved selection that programs read: its duty, its verdicts and the catalogue's figures.

These types are the stored format, and so do not share the engine's. To change them or the
explanation's shape, raise `FORMAT_VERSION` and keep reading the older versions.
"""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _
from pydantic import BaseModel, ConfigDict

from selection.engine.duty import CouplingChoice, Duty, Side
from selection.engine.fit.assembly import Assembly
from selection.engine.fit.keyway import KEY_CHECKS
from selection.engine.result import Status, Verdict
from selection.engine.verdict.candidate import Candidate
from selection.explanation.check_wording import STATUSES
from selection.explanation.checks import status_badge
from selection.forms.couplings import coupling_name

FORMAT_VERSION = 3
# Raise it when a release judges a duty differently, so that a recheck does not blame the catalogue.
RULES_EDITION = 3


class Stored(BaseModel):
    model_config = ConfigDict(frozen=True)


class Finding(Stored):
    """One check's outcome."""

    verdict: str
    required: float | None
    permitted: float | None
    unit: str | None


class Figure(Stored):
    value: float
    unit: str


class Judgement(Stored):
    name: str
    choice: dict[str, Any]
    status: str
    discontinued: bool
    hubs: dict[str, str]
    findings: dict[str, Finding]
    figures: dict[str, Figure]
    """By symbol."""
    maker: str = ""
    needs_a_look: bool = False
    """Suitable, but not plainly so."""
    only_joint_is_open: bool = False
    parts: dict[str, str] = {}
    """The catalogue's names for its parts other than the element and the usual hubs, to price them by."""
    mass_kg: float | None = None

    @property
    def tone(self) -> str:
        return Verdict.WARN if self.needs_a_look else self.status

    @property
    def status_word(self) -> str:
        if self.only_joint_is_open:
            return _("The coupling holds, but its keyed joint is open")
        if self.needs_a_look and any(
            self.findings[key].verdict == Verdict.WARN for key in self.findings.keys() & KEY_CHECKS
        ):
            return _("Suitable, but the keyed joint needs a look")
        return _("Suitable, with a reservation") if self.needs_a_look else str(STATUSES[Status(self.status)])


class Basis(Stored):
    duty: dict[str, Any]
    """In the form of the API's request, and without typical values, so that a recheck assumes anew."""
    judgement: Judgement | None
    was_recommended: bool
    nothing_fitted: bool
    """Then `judgement` is the nearest miss, if there was one."""
    rules_edition: int = 1
    speed_rpm: float | None = None
    """As calculated with. The duty may give only the poles."""

    @property
    def coupling_name(self) -> str:
        return self.judgement.name if self.judgement and not self.nothing_fitted else ""

    @property
    def tone(self) -> str:
        return self.judgement.tone if self.judgement else Status.UNSUITABLE

    @property
    def status_word(self) -> str:
        return self.judgement.status_word if self.judgement else str(STATUSES[Status.UNSUITABLE])

    @property
    def sides_without_a_shaft(self) -> list[str]:
        """No hub can be bored without it."""
        judged = self.judgement
        return [side for side in judged.hubs if f"bore-{side}" not in judged.findings] if judged else []

    @property
    def search_words(self) -> str:
        drive = self.duty["drive"]
        units = {"power_kw": "kW", "torque_nm": "Nm", "speed_rpm": "rpm"}
        figures = [f"{drive[name]:g} {unit}" for name, unit in units.items() if drive.get(name)]
        return " ".join([self.coupling_name, *figures])


class UnknownFormatError(Exception):
    """The selection was saved by a later release."""


def read_basis(version: int, text: str) -> Basis:
    """Each later format only adds: to the duty, the basis and the explanation."""
    if not 1 <= version <= FORMAT_VERSION:
        raise UnknownFormatError(version)
    return Basis.model_validate_json(text)


def _as_request(inputs: Duty | CouplingChoice) -> dict[str, Any]:
    # A checked coupling is kept in its judgement, apart from the duty.
    return inputs.model_dump(mode="json", exclude_unset=True, exclude={"coupling"})


def _figures(candidate: Candidate) -> Iterator[tuple[str, float | None, str]]:
    coupling, loading, assembly = candidate.coupling, candidate.loading, candidate.assembly
    yield "T_KN", coupling.t_kn_nm, "Nm"
    yield "T_Kmax", coupling.t_kmax_nm, "Nm"
    yield "T_KW", coupling.t_kw_nm, "Nm"
    yield "n_max", coupling.n_max_rpm, "rpm"
    yield "ψ", coupling.relative_damping, ""
    yield "V_R", coupling.resonance_factor, ""
    for share, stiffness in coupling.stiffness:
        yield f"C_dyn ({share:.0%})", stiffness, "Nm/rad"
    for temperature, power in coupling.damping_power:
        yield f"P_KW ({temperature:g} °C)", power, "W"
    yield "S_t", loading.s_t.value, ""
    yield "S_Z", loading.s_z.value, ""
    yield "S_B", loading.s_b.value, ""
    for shock in loading.shocks:
        yield "S_A" if shock.side is Side.DRIVE else "S_L", shock.factor.value, ""
    yield "J_KA", assembly.own_j_drive or None, "kg·m²"
    yield "J_KL", assembly.own_j_load or None, "kg·m²"


def hub_name(part: str, material: str | None) -> str:
    return f"{part} {material or ''}".strip()


def part_name(*key: str | float) -> str:
    return " ".join(each if isinstance(each, str) else f"{each:g}" for each in key)


def _parts(candidate: Candidate) -> Iterator[tuple[str, str]]:
    assembly = candidate.assembly
    spacer, brake = assembly.spacer, assembly.brake
    if spacer:
        yield "spacer", spacer.name if spacer.made_to_length else part_name(spacer.name, spacer.length_mm)
    if brake and candidate.duty.wanted.brake_diameter_mm:  # without one, the order names several
        yield "brake", part_name(brake.name, brake.diameter_mm, brake.width_mm)
    if assembly.flange:
        yield "flange", assembly.flange.name
    for mount in assembly.mounts:
        if mount.bush:
            yield f"bush-{mount.side}", mount.bush.name
            yield f"bush-bore-{mount.side}", part_name(mount.bush.name, mount.bore_mm or 0)
        if (spacer and spacer.hub_length_mm) or (brake and mount.side is Side.LOAD):
            yield f"included-{mount.side}", "spacer" if spacer else "brake"
        elif mount.spline_hub:
            yield f"spline-hub-{mount.side}", part_name(mount.spline_hub.spline, mount.spline_hub.clamped)


def _mass_kg(assembly: Assembly) -> float | None:
    """As published for the whole coupling, and else for its two hubs, which is nearly all of it."""
    if assembly.spacer:
        return assembly.spacer.mass_kg
    hubs = [mount.hub for mount in assembly.mounts if mount.hub and not mount.spline_hub]
    if len(hubs) < len(Side) or assembly.brake:
        return None
    pairs = ("both", f"{hubs[0].part}+{hubs[1].part}", f"{hubs[1].part}+{hubs[0].part}")
    whole = next((each.mass_kg for each in assembly.coupling.whole if each.hubs in pairs), None)
    return whole or (hubs[0].mass_kg + hubs[1].mass_kg if hubs[0].mass_kg and hubs[1].mass_kg else None)


def judgement_of(candidate: Candidate) -> Judgement:
    coupling = candidate.coupling
    choice = CouplingChoice(
        range=coupling.range.key,
        element=coupling.element.key,
        size=coupling.size,
        data_sheet=coupling.data_sheet,
    )
    return Judgement(
        name=coupling_name(coupling),
        maker=coupling.range.maker,
        choice=_as_request(choice),
        status=candidate.status,
        needs_a_look=status_badge(candidate)[1] != candidate.status,
        only_joint_is_open=candidate.status is not candidate.coupling_status,
        discontinued=coupling.discontinued,
        parts=dict(_parts(candidate)),
        mass_kg=_mass_kg(candidate.assembly),
        hubs={
            mount.side: hub_name(hub.part, hub.material.key if hub.material else None)
            for mount in candidate.assembly.mounts
            if (hub := mount.hub)
        },
        findings={
            check.key: Finding(
                verdict=check.verdict, required=check.required, permitted=check.permitted, unit=check.unit
            )
            for check in candidate.checks
        },
        figures={
            symbol: Figure(value=value, unit=unit)
            for symbol, value, unit in _figures(candidate)
            if value is not None
        },
    )


def basis_of(duty: Duty, shown: Candidate | None, *, was_recommended: bool, nothing_fitted: bool) -> Basis:
    return Basis(
        duty=_as_request(duty),
        judgement=judgement_of(shown) if shown else None,
        was_recommended=was_recommended,
        nothing_fitted=nothing_fitted,
        rules_edition=RULES_EDITION,
        speed_rpm=duty.drive.speed_rpm,
    )
