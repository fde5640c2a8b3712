"""A fixed set of duties whose recommendations show what a change to the catalogue does."""

from django.utils.translation import gettext as _

from couplingsite.quantities.figures import Figures
from selection.explanation.check_wording import STATUSES
from selection.forms import read_inputs
from selection.forms.couplings import coupling_name
from selection.forms.examples import EXAMPLES
from selection.rows.snapshot import Snapshot, read_snapshot
from selection.sizing import size

# kW, rpm, shaft in mm, °C
MOTORS = (
    (0.75, 1400, 19, 30),
    (4, 1440, 28, 30),
    (11, 1460, 42, 30),
    (22, 1470, 48, 30),
    (22, 1470, 48, 90),
    (55, 2970, 55, 30),
    (90, 985, 80, 50),
    (315, 1490, 85, 30),
    (1000, 745, 140, 30),
)


def _recommendation(parameters: dict[str, str], snapshot: Snapshot) -> str:
    inputs = read_inputs(parameters, snapshot)
    best = size(inputs, snapshot).recommended if inputs.duty else None
    return f"{coupling_name(best.coupling)} ({STATUSES[best.status]})" if best else _("No coupling fits")


def recommendations() -> dict[str, str]:
    snapshot, figures = read_snapshot(), Figures.active()
    duties = {str(title): parameters for title, _description, parameters in EXAMPLES}
    for power, speed, shaft, celsius in MOTORS:
        title = f"{_('Electric motor')}, {figures.number(power)} kW, {figures.speed(speed)}, {celsius} °C"
        names = ("power_kw", "speed_rpm", "drive_shaft_mm", "temperature_c")
        duties[title] = dict(zip(names, map(str, (power, speed, shaft, celsius)), strict=True))
    return {title: _recommendation(parameters, snapshot) for title, parameters in duties.items()}
