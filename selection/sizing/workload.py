"""Which duties take so long that they leave the server's quick lane."""

from couplingsite.workload import Work, move_to
from selection.engine.duty import Duty

MOST_QUICK_ROWS = 12


def wait_if_many_rows(rows: int) -> None:
    """Rows of masses and orders: each is a line of the form, a sweep and a curve."""
    if rows > MOST_QUICK_ROWS:
        move_to(Work.CALCULATION)


def wait_if_heavy(duty: Duty, *, for_every_range: bool = False) -> None:
    """A drive train is always heavy. The vibration of two masses is, where every range is judged for it."""
    orders = len(duty.vibration.excitations)
    vibrates = orders or duty.drive.cylinder_count or duty.load.plungers
    if duty.is_drive_train or (vibrates and for_every_range):
        move_to(Work.CALCULATION)
    wait_if_many_rows(orders)
