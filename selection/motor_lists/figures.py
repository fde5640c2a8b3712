"""A row's figures taken together: spans, what contradicts what, and the shaft that a frame stands for."""

import re
from collections.abc import Mapping

from django.utils.translation import gettext as _

from couplingsite.quantities.numbers import NumberError, quoted, write_number
from couplingsite.spreadsheets.sheets import looks_like_date
from couplingsite.tables.words import folded
from selection.engine.verdict.typical import MAINS_HZ
from selection.forms.doubts import SLOWEST_MOTOR_RPM, Topic
from selection.forms.machines import ELECTRIC, VARIABLE_FREQUENCY
from selection.motor_lists.frames import FASTEST_WITH_FOUR_POLES_RPM, Frames
from selection.motor_lists.gearboxes import MOST_TORQUE, motor_torque
from selection.motor_lists.meanings import FRAME
from selection.motor_lists.typed import TypedRow, figure_in

SAME_RATING = 0.1  # 4 kW and 5 hp
WIDEST_RATED_SPEEDS = 1.25  # 50 and 60 Hz
SPEEDS_OF_A_MOTOR = (0.78, 1.03)  # of the synchronous one, which lists often round up

_POLES = re.compile(r"(\d{1,2}) ?-? ?(?:p|pol\w*|bieg\w*)\.?")
_SPAN = re.compile(
    r"([-+−]?\d[\d.,' ]*?)(?: ?[^\W\d]{3}| ?°[CF]?)? ?(?:[-–—/~…]|\.{2,3}|to|bis|à) ?([-+−]?\d[\d.,' ]*)(.*)"
)
_WITH_A_POWER_OF_MINUS_ONE = re.compile(r"[\d.,' ]+min ?[-–]1", re.IGNORECASE)


def _span(typed: TypedRow, name: str) -> list[tuple[float, str]]:
    """The two ends of “1450-1480”, the lower first, or nothing."""
    text = typed.texts.get(name, "0")
    is_one = text.isdecimal() or looks_like_date(text) or _WITH_A_POWER_OF_MINUS_ONE.fullmatch(text)
    found = None if is_one else _SPAN.fullmatch(text)
    texts = [f"{end.strip()} {found[3].strip()}".strip() for end in found.groups()[:2]] if found else []
    try:
        return sorted((figure_in(each, name, typed.mark), each) for each in texts)
    except NumberError:
        return []


def read_speed(typed: TypedRow) -> None:
    texts = typed.texts
    for name in ("speed_rpm", "poles"):
        if not texts.get(name, "0").isdecimal() and (poles := _POLES.fullmatch(folded(texts[name]))):
            del texts[name]
            typed.put("poles", poles[1], name)
    if "speed_rpm" in typed.causes:
        return
    if ends := _span(typed, "speed_rpm"):
        (low, lower), (high, higher) = ends
        if high > WIDEST_RATED_SPEEDS * low:
            cause = _("“%(text)s” is two speeds. Give the one at which the drive has its rated power.")
            typed.causes["speed_rpm"] = cause % {"text": quoted(texts["speed_rpm"])}
            return
        typed.assumed.append(_("the lower speed of “%(text)s”") % {"text": quoted(texts["speed_rpm"])})
        texts["speed_rpm"] = lower
        if high > (1 + SAME_RATING) * low:
            texts.setdefault("speed_max_rpm", higher)
    elif "speed_max_rpm" in texts and not texts.keys() & {"speed_rpm", "poles", "motor"}:
        typed.put("speed_rpm", texts["speed_max_rpm"], "speed_max_rpm")
        typed.assumed.append(_("the rated power is reached at the highest speed"))


def read_temperature(typed: TypedRow) -> None:
    if ends := _span(typed, "temperature_c"):
        (low, lower), (_high, typed.texts["temperature_c"]) = ends
        if low < 0:
            typed.texts.setdefault("peak_temperature_c", lower)
            typed.assumed.append(_("the lowest temperature is reached only briefly"))


def _is_geared(typed: TypedRow) -> bool:
    speed = typed.value("speed_rpm")
    return typed.value("drive_speed_ratio") not in (None, 1) or bool(speed and speed < SLOWEST_MOTOR_RPM)


def check_poles(typed: TypedRow) -> None:
    """Beside a speed they add nothing else, and “50/60” must not spoil the row."""
    if "speed_rpm" not in typed.texts or not typed.texts.keys() & {"poles", "frequency_hz"}:
        return
    speed, poles, frequency = map(typed.value, ("speed_rpm", "poles", "frequency_hz"))
    is_free = typed.texts.get("drive_kind") == VARIABLE_FREQUENCY and not frequency
    if speed and poles and not (is_free or _is_geared(typed)):
        shares = (speed * poles / (120 * mains) for mains in ((frequency,) if frequency else MAINS_HZ))
        if not any(SPEEDS_OF_A_MOTOR[0] <= share <= SPEEDS_OF_A_MOTOR[1] for share in shares):
            typed.doubt(Topic.POLES, typed.cited("poles", "frequency_hz", "speed_rpm"))
    for name in ("poles", "frequency_hz"):
        typed.texts.pop(name, None)
        typed.causes.pop(name, None)


def check_torque(typed: TypedRow) -> None:
    """The page lets a torque outrank the power. In a list, one that is off may be in another unit."""
    if not ((torque := typed.value("drive_torque_nm")) and (expected := motor_torque(typed))):
        return
    # What a gearbox loses is missing from its torque.
    least = 0.5 if _is_geared(typed) else 1 - SAME_RATING
    if not least * expected <= torque <= MOST_TORQUE * expected:
        typed.doubt(Topic.TORQUE, typed.cited("drive_torque_nm", "power_kw", "speed_rpm"))


def read_frame(typed: TypedRow, frames: Frames, answers: Mapping[str, str]) -> None:
    texts = typed.texts
    frame, is_unreadable = texts.pop(FRAME, ""), typed.causes.pop(FRAME, None)
    if (
        not frame
        or "drive_shaft_mm" in texts
        or texts.get("drive_kind", VARIABLE_FREQUENCY) not in ELECTRIC[1]
    ):
        return
    speed, poles = typed.value("speed_rpm"), typed.value("poles")
    has_two_poles = speed > FASTEST_WITH_FOUR_POLES_RPM if speed else poles == 2 if poles else None
    shaft = frames.shaft(frame, max(typed.value("power_kw") or 0, 0), has_two_poles)
    shown = "" if is_unreadable else quoted(frame)
    if chosen := answers.get(frame):
        typed.put("drive_shaft_mm", chosen, FRAME)
    elif _is_geared(typed) or any(doubt.topic is Topic.GEARBOX for doubt in typed.in_doubt):
        typed.doubt(Topic.OUTPUT_SHAFT, shown)
    elif shaft is None:
        typed.doubt(Topic.FRAME if is_unreadable or any(map(str.isdigit, frame)) else Topic.SHAFT, shown)
        typed.not_checked.append(f"{typed.headings[FRAME]}: {shown}")
    elif shaft.nema_frame:
        texts["nema_frame"], typed.headings["drive_shaft_mm"] = shaft.nema_frame, typed.headings[FRAME]
    else:
        typed.put("drive_shaft_mm", write_number(shaft.millimetres), FRAME)
        given = {"frame": shown, "shaft": texts["drive_shaft_mm"]}
        typed.assumed.append(_("shaft of %(shaft)s mm for frame %(frame)s") % given)
        typed.doubt(Topic.SHAFT_OF_FRAME, shown)
