"""What can replace a coupling: of each other range and element, the smallest size that is rated no lower."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import chain

from selection.engine.duty import Drive, DutyWithCoupling
from selection.engine.duty.excitation import Vibration
from selection.engine.parts.coupling import Catalogue, Coupling, Range
from selection.engine.result import Gap, Verdict, holds
from selection.engine.verdict.candidate import Assessor, Candidate
from selection.engine.verdict.lookup import find_coupling, validate_names, wanted_series

from .finding import overall_length

FITTING = ("bore-drive", "bore-load", "speed", "flange", "gap", "outer-diameter", "length")
CONDITIONS = {
    "temperature": "temperature_c",
    "temperature-peak": "peak_temperature_c",
    "starts": "starts_per_hour",
    "misalignment": "misalignment",
}
"""The checks that need neither power nor speed, and the condition that each answers."""
NEXT_TO_NOTHING = 1e-4

FIGURES: dict[str, Callable[[Coupling], float | None]] = {
    "t_kn_nm": lambda coupling: coupling.t_kn_nm,
    "t_kmax_nm": lambda coupling: coupling.t_kmax_nm,
    "outer_diameter_mm": lambda coupling: coupling.outer_diameter_mm,
    "length_mm": overall_length,
    "gap_mm": lambda coupling: coupling.gap_mm,
    "c_dyn_nm_per_rad": lambda coupling: coupling.stiffness[-1][1] if coupling.stiffness else None,
}
UNPUBLISHED = {
    Gap.SPEED_LIMIT: "n_max_rpm",
    Gap.FLANGES: "flanges",
    Gap.OWN_GAP: "gap_mm",
    Gap.OUTER_DIAMETER: "outer_diameter_mm",
    Gap.OVERALL_LENGTH: "length_mm",
}


class DriveAsKnown(Drive):
    def _require_speed(self) -> None:
        """Nothing is required."""


class Replacement(DutyWithCoupling):
    """A coupling, and any part of its duty."""

    drive: DriveAsKnown = DriveAsKnown()

    def _require_torque(self) -> None:
        """Nothing is required."""

    @property
    def is_whole(self) -> bool:
        drive = self.drive
        return bool(
            (drive.speed_rpm or (drive.poles and self.assume))
            and (drive.power_kw or drive.torque_nm or (self.assume and self.load.rating_kva))
        )


@dataclass(frozen=True, slots=True)
class Equivalent:
    coupling: Coupling
    differences: dict[str, float | None]
    """Its figure less the old one's; None where either is not published."""
    unpublished: list[str]
    """What could not be compared or checked."""
    candidate: Candidate | None
    """With a whole duty."""


@dataclass(frozen=True, slots=True)
class Equivalents:
    old: Coupling
    checked: Candidate | None
    found: list[Equivalent]


def _is_no_lower(new: Coupling, old: Coupling) -> bool:
    is_weaker = new.t_kmax_nm is not None and not holds(old.t_kmax_nm or 0, new.t_kmax_nm)
    return new.t_kn_nm is not None and holds(old.t_kn_nm or 0, new.t_kn_nm) and not is_weaker


def _equivalent(candidates: Iterable[Candidate], old: Coupling, asked: Replacement) -> Equivalent | None:
    """The first of one series' sizes that fits."""
    for candidate in candidates:
        fitting = [check for check in candidate.checks if check.key in FITTING]
        if not (asked.drive.speed_rpm or asked.is_whole):
            fitting = [check for check in fitting if check.key != "speed"]
        given = asked.conditions.model_fields_set
        conditions = [check for check in candidate.checks if CONDITIONS.get(check.key) in given]
        new = candidate.coupling  # A spacer type has ratings of its own.
        if any(check.verdict is Verdict.FAIL for check in fitting + conditions) or not _is_no_lower(new, old):
            continue
        pairs = {name: (figure(new), figure(old)) for name, figure in FIGURES.items()}
        differences = {name: None if a is None or b is None else a - b for name, (a, b) in pairs.items()}
        unpublished = [name for name, difference in differences.items() if difference is None]
        unpublished += [UNPUBLISHED.get(gap, "bores") for check in fitting for gap in check.gaps]
        unpublished += [CONDITIONS[check.key] for check in conditions if check.gaps]
        return Equivalent(
            new, differences, list(dict.fromkeys(unpublished)), candidate if asked.is_whole else None
        )
    return None


def _is_same_design(one: Range, other: Range) -> bool:
    """Both follow one pattern, or one is the original that the other's pattern is known by."""
    return one.pattern is not None and (
        one.pattern == other.pattern or f"{other.maker} {other.name}" in one.pattern.also_known_as
    )


def _unlikeness(new: Coupling, old: Coupling) -> tuple[bool, bool, float]:
    is_alike = _is_same_design(new.range, old.range) or _is_same_design(old.range, new.range)
    larger_by = abs((new.outer_diameter_mm or math.inf) - (old.outer_diameter_mm or 0))
    return not (is_alike or new.range is old.range), new.range.kind != old.range.kind, larger_by


def equivalents(asked: Replacement, catalogue: Catalogue) -> Equivalents:
    """Those of the same design come first, then those of the same kind, each by how near its diameter is.

    Any whose maker is silent on a given condition come last.
    """
    validate_names(asked, catalogue)
    old = find_coupling(asked.coupling, catalogue)
    if "connection" not in asked.drive.model_fields_set:
        asked = asked.with_values(drive=asked.drive.with_values(connection=old.range.connection))
    checked = Assessor(asked, catalogue).assess(old) if asked.is_whole else None
    drive, vibration = asked.drive, asked.vibration.with_values(study=None)
    if not asked.is_whole:  # Only the shafts, the speed and the conditions count.
        speed = drive.speed_rpm or drive.speed_max_rpm or NEXT_TO_NOTHING
        drive = drive.with_values(
            torque_nm=NEXT_TO_NOTHING, speed_rpm=speed, speed_min_rpm=None, cylinders=None
        )
        drive, vibration = drive.with_values(connection=old.range.connection), Vibration()
    wishes = asked.wanted
    if old.range.is_backlash_free and wishes.backlash_free is None:
        wishes = wishes.with_values(backlash_free=True)
    assessor = Assessor(asked.with_values(drive=drive, vibration=vibration, wanted=wishes), catalogue)
    # Its own range replaces it only if it can no longer be had itself.
    is_obtainable = not (old.discontinued or old.element.on_request or old.data_sheet)
    by_series = [
        sizes
        for series in wanted_series(assessor.duty, catalogue)
        if series.range.is_fail_safe or not assessor.duty.load.lifts_load
        if series.range is not old.range
        or not (is_obtainable or (old.size and series.element.key == old.element.key))
        if (sizes := [size for size in series.couplings if not size.discontinued and _is_no_lower(size, old)])
    ]
    smallest = assessor.assess_all(sizes[0] for sizes in by_series)  # in one sweep of the vibration
    found = [
        equivalent
        for first, sizes in zip(smallest, by_series, strict=True)
        if (equivalent := _equivalent(chain([first], map(assessor.assess, sizes[1:])), old, asked))
    ]
    found.sort(
        key=lambda each: (
            bool(set(CONDITIONS.values()) & set(each.unpublished)),
            *_unlikeness(each.coupling, old),
        )
    )
    return Equivalents(old, checked, found)
