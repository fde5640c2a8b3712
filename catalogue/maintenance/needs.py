"""What each method's checks need from the catalogue.

The catalogue cannot import the engine, so it is listed here. A test compares the two.
"""

from enum import Enum
from typing import Any

from django.utils.translation import gettext_lazy as _

from catalogue.models.products import Method


class Need(Enum):
    """A figure that a check needs, and the table of a range in which it is entered."""

    MAKERS_METHOD = _("the maker’s own method"), "ranges"
    APPLICATION = _("table of application factors"), "ranges"
    S_T = _("temperature factor S_t"), "elements"
    S_Z = _("start factor S_Z"), "ranges"
    S_A = _("shock factor S_A, S_L"), "ranges"
    TEMPERATURES = _("temperature range, if outside 0 to 40 °C"), "elements"
    SHORT_TERM = _("short-term temperature"), "elements"
    DAMPING = _("relative damping ψ"), "elements"
    T_KMAX = _("maximum torque T_Kmax (Nm)"), "ratings"
    T_KW = _("vibratory torque T_KW (Nm)"), "ratings"
    P_KW = _("damping power P_KW (W)"), "ratings"
    STIFFNESS = _("stiffness C_dyn (Nm/rad)"), "ratings"
    SPEED = _("maximum speed (rpm)"), "ratings"
    BORE = _("maximum bore (mm)"), "hubs"
    HUB_LENGTH = _("hub length (mm)"), "hubs"
    PRESSURE = _("hub material with its permitted pressure"), "hubs"
    FRICTION = _("friction torques"), "friction_torques"
    FLANGE = _("flanges"), "flanges"
    MISALIGNMENT = _("misalignment limits"), "misalignment"

    def __init__(self, label: Any, table: str) -> None:
        self.label, self.table = label, table


CHECKS: dict[str, Any] = {
    "makers-method": _("Maker’s method"),
    "rated-torque": _("Rated torque"),
    "application-factor": _("Application factor"),
    "shock": _("Shocks"),
    "vibratory-torque": _("Vibratory torque"),
    "damping-power": _("Damping power"),
    "resonance-passage": _("Resonance passage"),
    "speed": _("Speed"),
    "temperature": _("Temperature"),
    "temperature-peak": _("Short-term temperature"),
    "starts": _("Starts"),
    "flange": _("Flange"),
    "bore": _("Bores"),
    "key": _("Keyway pressure"),
    "clamp": _("Clamping hubs"),
    "misalignment": _("Misalignment"),
}

Needs = dict[str, tuple[Need, ...]]
"""By check. One that is left out does not apply."""

_EVERY_METHOD: Needs = {
    "speed": (Need.SPEED,),
    "temperature-peak": (Need.SHORT_TERM,),
    "flange": (Need.FLANGE,),
    "bore": (Need.BORE,),
    "key": (Need.HUB_LENGTH, Need.PRESSURE),
    "clamp": (Need.FRICTION,),
    "misalignment": (Need.MISALIGNMENT,),
}
_DIN_740: Needs = _EVERY_METHOD | {
    "rated-torque": (Need.S_T,),
    "shock": (Need.T_KMAX, Need.S_A, Need.S_Z, Need.S_T),
    "vibratory-torque": (Need.T_KW, Need.STIFFNESS, Need.DAMPING, Need.S_T),
    "resonance-passage": (Need.T_KMAX, Need.STIFFNESS, Need.DAMPING, Need.S_T),
    "temperature": (Need.S_T,),
    "starts": (Need.S_Z,),
}
_WITH_DAMPING_POWER: Needs = _DIN_740 | {"damping-power": (Need.P_KW, Need.STIFFNESS, Need.DAMPING)}
_BY_APPLICATION: Needs = _EVERY_METHOD | {
    "application-factor": (Need.APPLICATION,),
    "shock": (Need.T_KMAX,),
    "temperature": (Need.TEMPERATURES,),
}

NEEDS: dict[str, Needs] = {
    Method.DAMPING_POWER: _WITH_DAMPING_POWER,
    Method.SERVICE_FACTOR: _WITH_DAMPING_POWER,
    Method.FREQUENCY_FACTOR: _DIN_740 | {"resonance-passage": (*_DIN_740["resonance-passage"], Need.S_Z)},
    Method.APPLICATION_FACTOR: _BY_APPLICATION,
    Method.BACKLASH_FREE: _EVERY_METHOD
    | {
        "rated-torque": (Need.S_T,),
        "shock": (Need.S_A, Need.S_T),
        "temperature": (Need.TEMPERATURES, Need.S_T),
    },
    Method.GENERAL: _BY_APPLICATION | {"makers-method": (Need.MAKERS_METHOD,)},
}

_NO_VIBRATION = _("A factor does not prove vibration, so a duty with a piston machine stays open.")
REMARKS: dict[str, Any] = {
    Method.SERVICE_FACTOR: _(
        "A light hydrostatic drive needs no start factor, shock factor or vibration figure."
    ),
    Method.APPLICATION_FACTOR: _NO_VIBRATION,
    Method.BACKLASH_FREE: _NO_VIBRATION,
    Method.GENERAL: _NO_VIBRATION,
}
