"""A row with a gearbox: from the motor's figures and the output's to those at the coupling."""

import math

from django.utils.translation import gettext as _

from couplingsite.quantities.numbers import write_number
from couplingsite.tables.words import Word, meaning, words_of
from selection.engine.duty import torque_from_power
from selection.forms.doubts import SLOWEST_MOTOR_RPM, Topic
from selection.motor_lists.meanings import GEAR_RATIO, OUTPUT, OUTPUT_SHAFT, OUTPUT_SPEED, OUTPUT_TORQUE
from selection.motor_lists.typed import TypedRow

SAME_RATIO = 0.1  # a nominal ratio against the exact one
LEAST_EFFICIENCY = 0.25  # a small worm gear keeps little more than a third
MOST_TORQUE = 1.25  # of what power and speed give: a motor rated for 50 and 60 Hz
LARGEST_RATIO = 1000  # that the page takes


def rounded(value: float) -> str:
    return write_number(float(f"{value:.4g}"))


def motor_torque(typed: TypedRow) -> float | None:
    power, speed = typed.value("power_kw"), typed.value("speed_rpm")
    return torque_from_power(power, speed) if power and speed and power > 0 < speed else None


class Gearbox:
    """Takes the gearbox's cells out of a row. `named` is a cell that says that there is one."""

    def __init__(self, typed: TypedRow, named: str) -> None:
        self.typed, self.cited = typed, typed.cited(*OUTPUT, GEAR_RATIO) or named
        self.speeds_cited = typed.cited("speed_rpm", GEAR_RATIO, OUTPUT_SPEED)
        self.torque_cited = typed.cited(OUTPUT_TORQUE, "power_kw", OUTPUT_SPEED)
        self.texts = {name: typed.texts[name] for name in OUTPUT if name in typed.texts}
        self.speed, self.torque, self.ratio = map(typed.take, (OUTPUT_SPEED, OUTPUT_TORQUE, GEAR_RATIO))
        typed.texts.pop(OUTPUT_SHAFT, None)
        self.motor_speed = typed.value("speed_rpm")
        if self.motor_speed is not None and self.motor_speed < SLOWEST_MOTOR_RPM and not self.speed:
            self.speed, self.motor_speed = self.motor_speed, None
        elif self.motor_speed and self.motor_speed > 0:
            self._find_ratio(self.motor_speed)

    def _find_ratio(self, motor_speed: float) -> None:
        if self.speed:
            exact = motor_speed / self.speed
            if self.ratio and not any(
                math.isclose(exact, self.ratio**each, rel_tol=SAME_RATIO) for each in (1, -1)
            ):
                if math.isclose(exact, 1):  # both columns give the output's
                    return
                self.typed.doubt(Topic.CONTRADICTION, self.speeds_cited)
            self.ratio = exact
        elif not self.ratio and self.torque and (own := motor_torque(self.typed)):
            self.ratio = self.torque / own if self.torque > MOST_TORQUE * own else 1
            if self.ratio > 1:
                self.typed.assumed.append(_("the gearbox’s ratio follows from its output torque"))

    def couple_the_motor(self) -> None:
        """The coupling is between the motor and the gearbox, whose output says nothing about it."""
        if not self.motor_speed and self.speed and self.ratio:
            self.typed.put("speed_rpm", rounded(self.speed * self.ratio), OUTPUT_SPEED)
        elif not self.motor_speed and self.speed:
            self.typed.texts.pop("speed_rpm", None)  # the row needs the motor's speed or its poles
        if self.torque and self.ratio and not self.typed.texts.keys() & {"power_kw", "drive_torque_nm"}:
            self.typed.put("drive_torque_nm", rounded(self.torque / self.ratio), OUTPUT_TORQUE)
        self.typed.assumed.append(_("the coupling is between the motor and the gearbox"))

    def couple_the_output(self) -> None:
        typed, texts = self.typed, self.typed.texts
        if "drive_speed_ratio" in texts:  # the row is in the page's own terms
            self.speed, self.ratio = self.speed or self.motor_speed, typed.value("drive_speed_ratio")
        if self.ratio != 1:
            self._leave_the_motor()
        if OUTPUT_SPEED in self.texts:
            typed.put("speed_rpm", self.texts[OUTPUT_SPEED], OUTPUT_SPEED)
        elif not self.speed and self.motor_speed and self.ratio:
            texts["speed_rpm"] = rounded(self.motor_speed / self.ratio)
        if OUTPUT_SHAFT in self.texts:
            typed.put("drive_shaft_mm", self.texts[OUTPUT_SHAFT], OUTPUT_SHAFT)
        if self.torque:
            self._take_the_torque(self.torque)
        if self.ratio != 1 and (self.speed or self.ratio):
            typed.assumed.append(_("the coupling is on the gearbox’s output"))
        elif self.ratio is None:
            typed.doubt(Topic.GEARBOX, self.cited)

    def _leave_the_motor(self) -> None:
        typed, texts = self.typed, self.typed.texts
        is_the_motor_s = Word.DRIVE in map(meaning, words_of(typed.headings.get("drive_shaft_mm", "")))
        if is_the_motor_s and typed.headings["drive_shaft_mm"] != "drive_shaft_mm":
            texts.pop("drive_shaft_mm", None)
        if "drive_speed_ratio" in texts or not (self.ratio or self.speed):
            return
        if self.ratio and 1 / LARGEST_RATIO <= self.ratio <= LARGEST_RATIO:
            typed.put("drive_speed_ratio", rounded(self.ratio), GEAR_RATIO)
        is_the_output_s = self.speed and not self.motor_speed and "speed_rpm" in texts
        scales = {"drive_torque_nm": 1, "drive_peak_torque_nm": 1, "speed_min_rpm": -1, "speed_max_rpm": -1}
        for name, power in () if is_the_output_s else scales.items():
            if (value := typed.value(name)) and self.ratio:
                texts[name] = rounded(value * self.ratio**power)
            elif value:
                typed.doubt(Topic.COLUMN, typed.cited(name))
                del texts[name]

    def _take_the_torque(self, torque: float) -> None:
        """It counts, and the power does not: a worm gear loses up to half of that."""
        typed = self.typed
        most = motor_torque(typed) if self.speed or self.ratio else None
        if most and not LEAST_EFFICIENCY * most <= torque <= MOST_TORQUE * most:
            typed.doubt(Topic.TORQUE, self.torque_cited)
        if self.ratio == 1 and most and torque < most:
            return
        typed.put("drive_torque_nm", self.texts[OUTPUT_TORQUE], OUTPUT_TORQUE)
        if most and self.ratio != 1:
            typed.assumed.append(
                _("the output torque counts in place of %(power)s") % {"power": typed.cited("power_kw")}
            )
            del typed.texts["power_kw"]
