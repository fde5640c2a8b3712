"""A text to copy, which asks each machine's maker for exactly the figures that are missing."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import Figures
from couplingsite.quantities.units import Quantity
from selection.engine.duty import Duty
from selection.engine.kinds import LoadKind
from selection.engine.result import Gap, Verdict
from selection.engine.verdict.candidate import Candidate
from selection.engine.vibration.advice import lacks_short_circuit_torque
from selection.engine.vibration.gaps import EXCITATION_GAPS
from selection.engine.vibration.shafting import springs_of_assumed_damping

DOUBTFUL_HARMONICS = {Gap.DRIVE_EXCITATION, Gap.WEAK_EXCITATION, Gap.LOW_ORDERS, Gap.FIRING_ORDER}


def _missing_of_drive(duty: Duty, gaps: set[Gap]) -> Iterator[str]:
    if Gap.DRIVE_INERTIA in gaps:
        yield (
            _("the moment of inertia, with the flywheel")
            if duty.drive.is_engine
            else _("the moment of inertia")
        )
    if gaps & DOUBTFUL_HARMONICS:
        yield _("the amplitude and phase of each order of the exciting torque, at full load and at idle")
    if Gap.IDLE_SPEED in gaps:
        yield _("the idle speed")
    if Gap.DRIVE_PEAK in gaps:
        yield _("the starting torque and the highest torque")


def _assumed_of_engine(duty: Duty) -> Iterator[str]:
    """Not worth a letter alone, but worth a line in one."""
    if not duty.drive.cylinder_count:
        yield _("the number of cylinders")
    if "drive.speed_min_rpm" in duty.typical and duty.load.behaves_as is not LoadKind.GENERATOR:
        yield _("the idle speed")
    if springs_of_assumed_damping(duty):
        yield _("the damping of the crankshaft")


def _missing_of_load(duty: Duty, gaps: set[Gap]) -> Iterator[str]:
    if Gap.LOAD_INERTIA in gaps:
        yield _("the moment of inertia")
    if Gap.LOAD_EXCITATION in gaps:
        yield _("the amplitude of each order of the exciting torque, at the highest load")
    if lacks_short_circuit_torque(duty):
        yield _("the rating in kVA and the subtransient reactance X″d")
        yield _("the highest torque in a short circuit or a faulty synchronisation")
    elif Gap.LOAD_PEAK in gaps:
        yield _("the highest peak torque")


def request_text(candidate: Candidate, figures: Figures) -> str:
    """A letter for each maker, with a blank line between them. Empty if nothing is missing."""
    duty, drive = candidate.duty, candidate.duty.drive
    gaps = {gap for check in candidate.with_verdict(Verdict.OPEN) for gap in check.gaps}
    gaps |= {EXCITATION_GAPS[side] for side in candidate.estimated_sides}
    of_drive = list(_missing_of_drive(duty, gaps))
    if of_drive and drive.is_engine:
        of_drive += _assumed_of_engine(duty)
    power = (
        figures.of(drive.power_kw, Quantity.POWER) if drive.power_kw else figures.torque(drive.rated_torque)
    )
    opening = _("We are selecting a coupling for %(power)s at %(speed)s. Please send us:") % {
        "power": power,
        "speed": figures.of(drive.speed_rpm, Quantity.SPEED),
    }
    letters = (
        (_("To the engine’s maker") if drive.is_engine else _("To the drive’s maker"), of_drive),
        (_("To the driven machine’s maker"), list(_missing_of_load(duty, gaps))),
    )
    return "\n\n".join(
        "\n".join([to, opening, *(f"– {figure}" for figure in wanted)]) for to, wanted in letters if wanted
    )
