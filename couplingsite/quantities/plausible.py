"""The values that a figure can plausibly have, in base units.

They only decide whether 1.485 is a decimal or a thousand. They refuse nothing.
"""

from couplingsite.quantities.units import Quantity

PLAUSIBLE = {
    Quantity.SPEED: (10.0, 2e5),
    Quantity.POWER: (0.01, 5e4),
    Quantity.LENGTH: (1e-3, 1500.0),
    Quantity.TEMPERATURE: (-100.0, 500.0),
    Quantity.STIFFNESS: (50.0, 1e13),
    Quantity.PRESSURE: (50.0, 2500.0),
    Quantity.DENSITY: (500.0, 25_000.0),
    Quantity.ANGLE: (0.0, 90.0),
    Quantity.PERCENT: (0.0, 100.0),
    Quantity.NUMBER: (0.0, 1000.0),
}

# Figures of which more is known than their quantity.
UNDER_A_THOUSAND = (0.0, 999.0)
COUPLING_SPEED_LIMIT = (100.0, 1e6)
MOTOR_SPEED = (50.0, 1e5)
LINE_VOLTAGE = (100.0, 5e4)
TRANSFORMER_KVA = (10.0, 1e6)
