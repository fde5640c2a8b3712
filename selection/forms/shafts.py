"""The step that describes the shafts and their alignment."""

from django.utils.translation import gettext_lazy as _

from catalogue.kinds import BrakeKind
from couplingsite.quantities.units import Quantity
from selection.engine.duty.shaft_end import HubType
from selection.forms.field import Field, Kind, Step, choice, flag
from selection.forms.machines import ELECTRIC
from selection.forms.shaft_texts import shape_in

KEYS = {"1": _("One key"), "2": _("Two keys")}
HUB_TYPES = {
    HubType.KEYED.value: _("Finished bore"),
    HubType.TAPER_BUSH.value: _("Taper bush"),
    HubType.CLAMPING.value: _("Clamping hub"),
}
BRAKES = {BrakeKind.DRUM.value: _("Brake drum"), BrakeKind.DISC.value: _("Brake disc")}
ON_A_SHAFT = ("connection", ("shafts",))
SPLINE_HELP = _("Such as SAE B, 13T 16/32 or W30x2x14. You can also type it as the shaft.")
TAPER_HELP = _("Such as N/2, or 1:8 with the large diameter as the shaft.")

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
            in_words=shape_in,
            when=ON_A_SHAFT,
        ),
        choice(
            "nema_frame",
            _("NEMA frame"),
            choices=lambda snapshot: {frame: frame for frame in snapshot.nema_shafts_in},
            blank=_("Choose one for its shaft"),
            when=ELECTRIC,
        ),
        Field(
            "load_shaft_mm",
            _("Load shaft diameter"),
            "load.shaft_mm",
            Quantity.LENGTH,
            symbol="d_L",
            in_words=shape_in,
        ),
        choice(
            "drive_hub_type",
            _("Hub on the drive shaft"),
            "drive.hub_type",
            choices=HUB_TYPES,
            default=HubType.KEYED.value,
            when=ON_A_SHAFT,
        ),
        choice(
            "load_hub_type",
            _("Hub on the load shaft"),
            "load.hub_type",
            choices=HUB_TYPES,
            default=HubType.KEYED.value,
        ),
        Field(
            "shaft_gap_mm",
            _("Gap between the shafts"),
            "conditions.shaft_gap_mm",
            Quantity.LENGTH,
            help=_("From end to end (DBSE), if the machines cannot be moved."),
            when=ON_A_SHAFT,
        ),
        flag("spacer", _("With a drop-out spacer"), "wanted.spacer", when=ON_A_SHAFT),
        flag(
            "overhang",
            _("The hubs may stand out"),
            "wanted.overhang",
            help=_("Beyond the shaft ends, by up to half their length, to bridge a wide gap."),
            when=ON_A_SHAFT,
            more=True,
        ),
        choice(
            "brake",
            _("Brake on the coupling"),
            "wanted.brake",
            choices=BRAKES,
            blank=_("No drum or disc"),
            when=ON_A_SHAFT,
        ),
        Field(
            "brake_diameter_mm",
            _("Diameter of the drum or disc"),
            "wanted.brake_diameter_mm",
            Quantity.LENGTH,
            help=_("Leave it empty to see those that fit."),
            when=ON_A_SHAFT,
        ),
        Field(
            "brake_torque_nm",
            _("Braking torque"),
            "load.brake_torque_nm",
            Quantity.TORQUE,
            symbol="T_B",
            help=_("The most that the brake is set to, at the coupling’s speed."),
        ),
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
        Field(
            "drive_spline",
            _("Spline of the drive shaft"),
            "drive.spline",
            kind=Kind.TEXT,
            when=ON_A_SHAFT,
            more=True,
        ),
        Field(
            "load_spline",
            _("Spline of the load shaft"),
            "load.spline",
            kind=Kind.TEXT,
            help=SPLINE_HELP,
            more=True,
        ),
        Field(
            "drive_taper",
            _("Taper of the drive shaft"),
            "drive.taper",
            kind=Kind.TEXT,
            when=ON_A_SHAFT,
            more=True,
        ),
        Field(
            "load_taper",
            _("Taper of the load shaft"),
            "load.taper",
            kind=Kind.TEXT,
            help=TAPER_HELP,
            more=True,
        ),
        Field(
            "max_outer_diameter_mm",
            _("Largest outer diameter"),
            "wanted.max_outer_diameter_mm",
            Quantity.LENGTH,
            more=True,
        ),
        Field(
            "max_length_mm", _("Largest overall length"), "wanted.max_length_mm", Quantity.LENGTH, more=True
        ),
    ),
)
