"""The last step: what is wanted of the coupling, or which one is to be checked."""

from __future__ import annotations

from typing import TYPE_CHECKING

from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalogue.models.products import KINDS
from couplingsite.quantities.figures import language
from couplingsite.quantities.units import Quantity
from selection.engine.choice.finding import find_couplings
from selection.engine.parts.coupling import Coupling, Series
from selection.forms.field import Field, Found, Step, choice, flag
from selection.forms.part_names import part_name
from selection.rows.snapshot import Snapshot

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

SELECT, CHECK, SHEET = "select", "check", "sheet"
SELECTING, FROM_SHEET, ONE_COUPLING = ("use", (SELECT,)), ("use", (SHEET,)), ("use", (CHECK, SHEET))

USES = {
    SELECT: _("Select a coupling"),
    CHECK: _("Check a catalogue coupling"),
    SHEET: _("Check ratings from a data sheet"),
}
FEATURE_LABELS = {
    "fail_safe": _("Fail-safe"),
    "atex": _("For explosive atmospheres (ATEX)"),
    "maintenance_free": _("Maintenance-free"),
    "axial_plug_in": _("Axial plug-in"),
    "compact": _("Compact"),
    "backlash_free": _("Backlash-free"),
}


def series_key(series: Series | Coupling) -> str:
    return f"{series.range.key}/{series.element.key}"


def coupling_key(coupling: Coupling) -> str:
    """``range/element/size``. The size comes last, since only it may hold a slash."""
    return f"{series_key(coupling)}/{coupling.size}"


def coupling_name(coupling: Coupling) -> str:
    size = f" {coupling.size}" if coupling.size else ""
    return f"{coupling.range.name}{size}, {part_name(coupling.element.name)}"


def _couplings(snapshot: Snapshot) -> dict[str, str]:
    return {
        coupling_key(coupling): coupling_name(coupling)
        for series in snapshot.catalogue.series.values()
        for coupling in series.couplings
    }


def _search_couplings(text: str, snapshot: Snapshot) -> Found:
    """The couplings that a text may name. A match with another maker's series is only ever suggested."""
    if named := [key for key, name in INSTALLED.options(snapshot).items() if name == text]:
        return Found(named[0], [])
    found = find_couplings(snapshot.catalogue, text)
    keys = [coupling_key(each.coupling) for each in found]
    is_certain = found and not found[0].known_as and all(each.score < found[0].score for each in found[1:2])
    return Found(keys[0] if is_certain else None, keys)


def _on_offer(snapshot: Snapshot) -> list[Series]:
    return [each for each in snapshot.catalogue.series.values() if each.couplings and each.range.on_offer]


def _makers(snapshot: Snapshot) -> dict[str, str]:
    return {each.range.maker: each.range.maker for each in _on_offer(snapshot) if each.range.maker}


def _kinds(snapshot: Snapshot) -> dict[str, str]:
    kinds = (each.range.kind for each in _on_offer(snapshot))
    return {kind: capfirst(str(KINDS.get(kind, kind))) for kind in kinds if kind}


def _series(snapshot: Snapshot) -> dict[str, str]:
    return {
        series_key(each): f"{each.range.name}, {part_name(each.element.name)}"
        for each in snapshot.catalogue.series.values()
    }


def _ranges(snapshot: Snapshot) -> dict[str, str]:
    return {each.range.key: f"{each.range.maker} {each.range.name}".strip() for each in _on_offer(snapshot)}


def _elements(snapshot: Snapshot) -> dict[str, str]:
    found: dict[str, list[Series]] = {}
    for series in _on_offer(snapshot):
        found.setdefault(series.element.key, []).append(series)
    return {
        key: f"{part_name(users[0].element.name)} ({', '.join(each.range.name for each in users)})"
        for key, users in found.items()
    }


def name_off_offer(wish: str, text: str, snapshot: Snapshot) -> str:
    """For a wish that is not among the choices: what the catalogue calls it, if it knows it at all."""
    for series in snapshot.whole_catalogue.series.values():
        range_, element = series.range, series.element
        key, name = {
            "maker": (range_.maker, range_.maker),
            "kind": (range_.kind, capfirst(str(KINDS.get(range_.kind, range_.kind)))),
            "range": (range_.key, range_.name),
            "element": (element.key, element.name),
        }.get(wish, ("", ""))
        if key.casefold() == text.casefold() and not range_.draft:
            return name
    return ""


def _materials(snapshot: Snapshot) -> dict[str, str]:
    tongue = language()
    return {key: f"{each.names[tongue]} ({key})" for key, each in snapshot.catalogue.hub_materials.items()}


def _wanted(name: str, label: StrOrPromise, choices: object, more: bool = False) -> Field:
    return choice(name, label, f"wanted.{name}", choices=choices, blank=_("Any"), when=SELECTING, more=more)


def _rating(name: str, label: StrOrPromise, quantity: Quantity, symbol: str = "", unit: str = "") -> Field:
    path = f"coupling.data_sheet.{name}"
    return Field(f"sheet_{name}", label, path, quantity, symbol=symbol, fixed_unit=unit, when=FROM_SHEET)


def _study(name: str, label: StrOrPromise, quantity: Quantity, symbol: str, unit: str = "") -> Field:
    path = f"vibration.study.{name}"
    return Field(
        f"study_{name}", label, path, quantity, symbol=symbol, fixed_unit=unit, when=ONE_COUPLING, more=True
    )


INSTALLED = choice(
    "coupling", _("Installed coupling"), choices=_couplings, search=_search_couplings, when=("use", (CHECK,))
)
COUPLING = Step(
    "coupling",
    _("Coupling"),
    (
        choice("use", _("Task"), choices=USES, default=SELECT),
        _wanted("maker", _("Coupling’s maker"), _makers),
        _wanted("kind", _("Kind of coupling"), _kinds),
        _wanted("range", _("Range"), _ranges),
        _wanted("element", _("Element"), _elements),
        *(flag(name, label, f"wanted.{name}", when=SELECTING) for name, label in FEATURE_LABELS.items()),
        INSTALLED,
        choice(
            "sheet_basis",
            _("Method and factors of"),
            choices=_series,
            blank=_("Choose one"),
            help=_("The ratings come from the sheet alone. What you leave empty stays open."),
            when=FROM_SHEET,
        ),
        _rating("t_kn_nm", _("Rated torque"), Quantity.TORQUE, "T_KN"),
        _rating("t_kmax_nm", _("Maximum torque"), Quantity.TORQUE, "T_Kmax"),
        _rating("t_kw_nm", _("Permitted vibratory torque"), Quantity.TORQUE, "T_KW"),
        _rating("p_kw_w", _("Permitted damping power at 30 °C"), Quantity.POWER, "P_KW", "W"),
        _rating("n_max_rpm", _("Maximum speed"), Quantity.SPEED, "n_max"),
        _rating("c_dyn_nm_per_rad", _("Dynamic stiffness"), Quantity.STIFFNESS, "C_dyn"),
        _rating("relative_damping", _("Relative damping ψ"), Quantity.NUMBER),
        _rating("resonance_factor", _("Resonance factor"), Quantity.NUMBER, "V_R"),
        _rating("drive_inertia_kgm2", _("Coupling’s inertia, drive side"), Quantity.INERTIA),
        _rating("load_inertia_kgm2", _("Coupling’s inertia, load side"), Quantity.INERTIA),
        _rating("bore_max_mm", _("Largest bore"), Quantity.LENGTH),
        _wanted(
            "flexibility",
            _("Torsional flexibility"),
            {"rigid": _("Rigid"), "flexible": _("Flexible"), "highly-flexible": _("Highly flexible")},
            more=True,
        ),
        _wanted(
            "cardanic",
            _("Cardanic"),
            {"single": _("Single-cardanic"), "double": _("Double-cardanic")},
            more=True,
        ),
        choice(
            "hub_material",
            _("Hub material"),
            "wanted.hub_material",
            choices=_materials,
            blank=_("Any"),
            when=("use", (SELECT, CHECK)),
            more=True,
        ),
        Field(
            "hub_yield_strength_mpa",
            _("Yield strength of a steel hub"),
            "wanted.hub_yield_strength_mpa",
            Quantity.PRESSURE,
            symbol="R_e",
            help=_("The keyway may then bear nine tenths of it."),
            when=("use", (SELECT, CHECK)),
            more=True,
        ),
        _study("t_w_nm", _("Outside study: vibratory torque"), Quantity.TORQUE, "T_W"),
        _study("resonance_peak_nm", _("Outside study: peak in resonance"), Quantity.TORQUE, "T_S"),
        _study("p_w_w", _("Outside study: damping power"), Quantity.POWER, "P_W", "W"),
        _study("frequency_hz", _("Outside study: frequency"), Quantity.FREQUENCY, "f"),
    ),
)
