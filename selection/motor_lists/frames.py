"""The shaft that a motor's frame stands for."""

import math
import re
from collections import defaultdict
from typing import NamedTuple

from selection.engine.parts.machines import Motor
from selection.motor_lists.wording import is_gearmotor_type
from selection.rows.snapshot import Snapshot

FASTEST_WITH_FOUR_POLES_RPM = 1900
LARGEST_IEC_56_KW = 0.15  # above it, a bare 56 is NEMA's

# A maker's letters may come first. C, D, H and Y are ways of mounting; J, U, Z and others have other shafts.
_NEMA = re.compile(r"(?:[A-Z]{1,3}[ -]?)?(\d{2,3})(?:[/-](\d{1,3}))?[ -]?(TS|T|)([CDHY]{0,3})")
_IEC = re.compile(r"(?<![\d.,])(?<!\bB)(\d{2,3})(?![\d.,]|[ -]?(?:T|U|J[MP]|HP|VP|KW))[ -]?([SML]?)")
# Before the frame, this is likely a gearbox's size. W22 and K21R are series of motors.
_OTHER_SIZE = re.compile(r"\b(?!W[2-6]\d\b|[KW]\d\dR)[A-Z]{1,4}\d{2,3}(?!\d)")
_LABEL = re.compile(r"\b(?:IEC|NEMA|FRAME|FR|BG)(?![A-Z])[ .:-]*")


class Shaft(NamedTuple):
    """One of the two."""

    nema_frame: str = ""
    millimetres: float = 0


class Frames:
    def __init__(self, snapshot: Snapshot) -> None:
        self.nema = snapshot.nema_shafts_in
        self.iec: dict[str, list[Motor]] = defaultdict(list)
        for motor in snapshot.motors.values():
            if not motor.power_hp and (height := re.match(r"\d+", motor.frame)):
                self.iec[height[0]].append(motor)

    def shaft(self, text: str, power_kw: float | None, has_two_poles: bool | None) -> Shaft | None:
        """Where the frame leaves a choice, that of the standard motor most like this one **(ours)**."""
        whole = " ".join(text[:60].upper().split())
        name = _LABEL.sub("", whole).strip()
        if is_gearmotor_type(whole):
            return None
        is_small = "IEC" in whole or ("NEMA" not in whole and (power_kw or 1) <= LARGEST_IEC_56_KW)
        if not (name == "56" and is_small) and (frame := self._nema_frame(name)):
            return Shaft(frame)
        found = [each for each in _IEC.finditer(name) if each[1] in self.iec]
        if "NEMA" in whole or not found or len({each[1] for each in found}) > 1:
            return None
        if _OTHER_SIZE.search(name, 0, found[0].start()):
            return None
        height, length = found[0].groups()
        if height == "56" and not is_small:
            return None

        def unlike(motor: Motor) -> tuple[bool, float, bool, float]:
            other_poles = has_two_poles is not None and has_two_poles != (motor.poles == 2)
            in_power = round(abs(math.log(motor.power_kw / power_kw)), 1) if power_kw else 0
            return other_poles, in_power, motor.frame != height + length, -motor.shaft_mm

        return Shaft(millimetres=min(self.iec[height], key=unlike).shaft_mm)

    def _nema_frame(self, name: str) -> str | None:
        if name in self.nema:
            return name
        found = _NEMA.fullmatch(re.sub(r"(\d\d)(\d)(TS?)[CD]?/\1(?=\d\3(?!S))", r"\1\2/", name))
        if found is None or (found[2] and not found[3]):
            return None
        if (frame := found[1] + found[3]) in self.nema:  # 254/6T is two frames with one shaft
            return frame
        series = (each for each in self.nema if found[3] and (each[:2], each[3:]) == (frame[:2], frame[3:]))
        return next(series, None) if len(found[1]) == 3 else None  # 250T stands for both
