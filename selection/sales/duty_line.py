from couplingsite.quantities.figures import Figures, Units
from couplingsite.quantities.units import Quantity
from selection.explanation.contents import Explanation

from .frozen_result import Basis

FIGURES = (
    ("drive", "power_kw", Quantity.POWER),
    ("drive", "torque_nm", Quantity.TORQUE),
    ("drive", "speed_rpm", Quantity.SPEED),
    ("conditions", "temperature_c", Quantity.TEMPERATURE),
)


def duty_line(basis: Basis, explanation: Explanation) -> str:
    """The few figures by which a customer knows the drive."""
    figures = Figures(Units(explanation["units"]), explanation["language"])
    given = ((basis.duty.get(part, {}).get(name), quantity) for part, name, quantity in FIGURES)
    return " · ".join(figures.of(value, quantity) for value, quantity in given if value is not None)
