"""What a fitter needs of a size: alignment readings, screws and wear limits."""

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalogue.models import columns
from catalogue.models.base import CatalogueRow, source_column
from catalogue.models.products import Element
from catalogue.models.size_data import SizeRow

EVERY_TYPE, KEYED_HUBS = "all", "keyed hubs"


class ScrewJoint(models.TextChoices):
    SETSCREW = "setscrew", pgettext_lazy("screw", "setscrew")
    CLAMPING = "clamping", pgettext_lazy("screw", "clamping screw")
    CLAMPING_RING = "clamping-ring", pgettext_lazy("screw", "clamping ring")
    HALF_SHELL = "half-shell", pgettext_lazy("screw", "half shell")
    TAPER_BUSH = "taper-bush", pgettext_lazy("screw", "taper bush")
    FLANGE = "flange", pgettext_lazy("screw", "flange")
    CAM_RING = "cam-ring", pgettext_lazy("screw", "cam ring")
    PIN = "pin", pgettext_lazy("screw", "pin")
    BRAKE = "brake", pgettext_lazy("screw", "brake drum or disc")


class Alignment(SizeRow):
    """The gap itself is the size's, and the radial offset is among the misalignment limits."""

    NATURAL_KEY = ("range", "size", "element")

    element = models.ForeignKey(
        Element,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="alignments",
        verbose_name=_("element"),
        help_text=_("Empty: the figures hold for every element."),
    )
    speed_rpm = columns.figure(_("up to speed (rpm)"))
    gap_difference_mm = columns.figure(
        _("widest less narrowest gap (mm)"), _("The permitted angle, as it is measured at the rim.")
    )
    clearance_mm = columns.optional_figure(_("clearance between element and hub (mm)"))
    source = source_column()

    class Meta:
        verbose_name = _("alignment reading")
        verbose_name_plural = _("alignment readings")
        ordering = ["size_id", "id"]
        constraints = [
            *columns.unique("size", "element", may_be_empty="element"),
            columns.are_positive("speed_rpm gap_difference_mm clearance_mm"),
        ]


class Screw(SizeRow):
    NATURAL_KEY = ("range", "size", "applies_to", "joint")

    applies_to = columns.text(
        _("used in"),
        help_text=_(
            "A hub's part, or a type with a spacer or brake; several are separated by semicolons. "
            "Or write “all” or “keyed hubs”."
        ),
    )
    joint = columns.choice(_("screw joint"), ScrewJoint)
    thread = columns.text(_("thread"), 30, blank=True)
    length_mm = columns.optional_figure(_("screw length (mm)"))
    count = columns.optional_count(_("number of screws"), "")
    grade = columns.text(_("property class"), 10, blank=True)
    torque_nm = columns.optional_figure(_("tightening torque (Nm)"))
    position_mm = columns.optional_figure(_("distance from the hub's end (mm)"))
    remark_en = columns.text(_("remark in English"), 200, blank=True)
    remark_de = columns.text(_("remark in German"), 200, blank=True)
    source = source_column()

    class Meta:
        verbose_name = _("screw")
        verbose_name_plural = _("screws")
        ordering = ["size_id", "id"]
        constraints = [
            *columns.unique("size", "applies_to", "joint"),
            columns.one_of("joint", ScrewJoint),
            columns.are_positive("length_mm torque_nm position_mm"),
        ]


class WearLimit(SizeRow):
    NATURAL_KEY = ("range", "size")

    wear_max_mm = columns.figure(
        _("permitted wear (mm)"), _("Measured as backlash, unless the maker gives a backlash of its own.")
    )
    backlash_max_mm = columns.optional_figure(_("permitted backlash at each hub (mm)"))
    source = source_column()

    class Meta:
        verbose_name = _("wear limit")
        verbose_name_plural = _("wear limits")
        ordering = ["size_id", "id"]
        constraints = [*columns.unique("size"), columns.are_positive("wear_max_mm backlash_max_mm")]


FITTING_TABLES: dict[str, type[CatalogueRow]] = {
    "alignment": Alignment,
    "screws": Screw,
    "wear_limits": WearLimit,
}
