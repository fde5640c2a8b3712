"""The step that describes the shafts and their alignment."""

from django.utils.translation import gettext_lazy as _

from couplingsite.quantities.units import Quantity
from selection.forms.field import Field, Step, choice
from selection.forms.machines import ELECTRIC

KEYS = {"1": _("One key"), "2": _("Two keys")}
ON_A_SHAFT = ("connection", ("shafts",))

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
