"""The steps that describe where the coupling runs: conditions, shafts and alignment."""

from django.utils.translation import gettext_lazy as _

from catalogue.exchange.units import Quantity
from selection.forms.field import Field, Step, choice
from selection.forms.machines import ELECTRIC

KEYS = {"1": _("One key"), "2": _("Two keys")}
ON_A_SHAFT = ("connection", ("shafts",))

CONDITIONS = Step(
    "conditions",
    _("Conditions"),
    (
        Field(
            "temperature_c",
            _("Temperature at the coupling"),
            "conditions.temperature_c",
            Quantity.TEMPERATURE,
            symbol="t",
            help=_("Inside a bell housing it is well above the room’s."),
        ),
        Field("starts_per_hour", _("Starts per hour"), "conditions.starts_per_hour", symbol="Z"),
        Field(
            "peak_temperature_c",
            _("Short-term temperature"),
            "conditions.peak_temperature_c",
            Quantity.TEMPERATURE,
            help=_("The hottest or coldest that it briefly gets."),
            more=True,
        ),
        Field(
            "minimum_safety_factor",
            _("Minimum safety factor"),
            "conditions.minimum_safety_factor",
            help=_("On the rated torque, if your specification asks for one."),
            more=True,
        ),
    ),
)

SHAFTS = Step(
    "shafts",
    _("Shafts and alignment"),
    (
        Field(
            "drive_shaft_mm",
            _("Drive shaft diameter"),
            "drive.shaft_mm",
            Quantity.LENGTH,
            symbol="d_A",
            help=_("Inches work too: 1 1/8 in."),
            when=ON_A_SHAFT,
        ),
        choice(
            "nema_frame",
            _("NEMA frame"),
            choices=lambda snapshot: {frame: frame for frame in snapshot.nema_shafts_in},
            blank=_("Choose one for its shaft"),
            when=ELECTRIC,
        ),
        Field("load_shaft_mm", _("Load shaft diameter"), "load.shaft_mm", Quantity.LENGTH, symbol="d_L"),
        Field(
            "radial_mm",
            _("Radial misalignment"),
            "conditions.misalignment.radial_mm",
            Quantity.LENGTH,
            symbol="ΔK_r",
            help=_("In operation, heat and settling included."),
        ),
        Field(
            "angular_deg",
            _("Angular misalignment"),
            "conditions.misalignment.angular_deg",
            Quantity.ANGLE,
            symbol="ΔK_w",
        ),
        Field(
            "axial_mm",
            _("Axial displacement"),
            "conditions.misalignment.axial_mm",
            Quantity.LENGTH,
            symbol="ΔK_a",
            help=_("Positive opens the gap, negative closes it."),
        ),
        choice(
            "drive_keys", _("Keys on the drive shaft"), choices=KEYS, default="1", when=ON_A_SHAFT, more=True
        ),
        choice("load_keys", _("Keys on the load shaft"), choices=KEYS, default="1", more=True),
    ),
)
