from couplingsite.quantities.figures import Figures, Units
from couplingsite.quantities.units import Quantity
from selection.explanation.contents import Explanation

from .frozen_result import Basis


def duty_line(basis: Basis, explanation: Explanation) -> str:
    """The few figures by which a customer knows the drive."""
    figures, drive = Figures(Units(explanation["units"]), explanation["language"]), basis.duty["drive"]
    given = (
        (drive.get("power_kw"), Quantity.POWER),
        (drive.get("torque_nm"), Quantity.TORQUE),
        (drive.get("speed_rpm", basis.speed_rpm), Quantity.SPEED),
        (basis.duty.get("conditions", {}).get("temperature_c"), Quantity.TEMPERATURE),
    )
    return " · ".join(figures.of(value, quantity) for value, quantity in given if value is not None)
