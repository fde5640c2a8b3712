"""Standard parts that a coupling meets: keys, flywheels and motors."""

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.models import columns
from catalogue.models.base import CatalogueRow, Faults


class Key(CatalogueRow):
    NATURAL_KEY = ("over_mm",)

    over_mm = columns.figure(_("shaft over (mm)"))
    up_to_mm = columns.figure(_("shaft up to (mm)"))
    width_mm = columns.figure(_("width b (mm)"))
    height_mm = columns.figure(_("height h (mm)"))
    shaft_depth_mm = columns.figure(_("depth in the shaft t_1 (mm)"))
    hub_depth_mm = columns.optional_figure(_("depth in the hub t_2 (mm)"))

    class Meta:
        verbose_name = _("parallel key")
        verbose_name_plural = _("parallel keys")
        ordering = ["over_mm"]
        constraints = [
            *columns.unique("over_mm"),
            columns.are_positive("over_mm up_to_mm width_mm height_mm shaft_depth_mm hub_depth_mm"),
            columns.in_order("over_mm", "up_to_mm", strictly=True),
            columns.in_order("shaft_depth_mm", "height_mm", strictly=True),
        ]

    def contradictions(self) -> Faults:
        if self.descends("over_mm", "up_to_mm", or_equal=True):
            yield "up_to_mm", gettext("A step must end above its beginning.")
        if self.descends("shaft_depth_mm", "height_mm", or_equal=True):
            yield "shaft_depth_mm", gettext("The keyway in the shaft must be shallower than the key is high.")


class Flywheel(CatalogueRow):
    NATURAL_KEY = ("flange",)

    flange = columns.text(_("flange"), 40, help_text=_("The SAE J620 size in inches, such as 11.5."))
    outer_diameter_mm = columns.figure(_("outer diameter (mm)"))
    bolt_circle_mm = columns.figure(_("bolt circle (mm)"))
    holes = columns.count(_("number of holes"))
    hole_diameter_mm = columns.figure(_("hole diameter (mm)"))

    class Meta:
        verbose_name = _("flywheel")
        verbose_name_plural = _("flywheels")
        ordering = ["outer_diameter_mm", "id"]
        constraints = [
            *columns.unique("flange"),
            columns.are_positive("outer_diameter_mm bolt_circle_mm holes hole_diameter_mm"),
            columns.in_order("bolt_circle_mm", "outer_diameter_mm", strictly=True),
        ]

    def contradictions(self) -> Faults:
        if self.descends("bolt_circle_mm", "outer_diameter_mm", or_equal=True):
            yield "bolt_circle_mm", gettext("The bolt circle must lie inside the outer diameter.")


def odd_poles(poles: object) -> Faults:
    if isinstance(poles, int) and poles % 2:
        yield "poles", gettext("A motor has an even number of poles.")


class IecMotor(CatalogueRow):
    NATURAL_KEY = ("frame", "poles", "power_kw")

    frame = columns.text(_("frame"), 40)
    poles = columns.count(_("poles"))
    power_kw = columns.figure(_("power (kW)"))
    torque_nm = columns.figure(_("torque (Nm)"))
    speed_rpm = columns.figure(_("speed (rpm)"))
    shaft_mm = columns.figure(_("shaft diameter (mm)"))
    shaft_length_mm = columns.optional_figure(_("shaft length (mm)"))
    typical_inertia_kgm2 = columns.optional_figure(_("typical inertia (kg m²)"))
    typical_starting_ratio = columns.optional_figure(_("typical starting torque / rated torque"))
    typical_breakdown_ratio = columns.optional_figure(_("typical breakdown torque / rated torque"))

    class Meta:
        verbose_name = _("IEC motor")
        verbose_name_plural = _("IEC motors")
        ordering = ["poles", "power_kw", "id"]
        constraints = [
            *columns.unique("frame", "poles", "power_kw"),
            columns.are_positive(
                "poles power_kw torque_nm speed_rpm shaft_mm shaft_length_mm "
                "typical_inertia_kgm2 typical_starting_ratio typical_breakdown_ratio"
            ),
        ]

    def contradictions(self) -> Faults:
        yield from odd_poles(self.poles)


class NemaFrame(CatalogueRow):
    NATURAL_KEY = ("frame",)

    frame = columns.text(_("frame"), 40)
    shaft_in = columns.figure(_("shaft diameter (in)"))
    shaft_length_in = columns.optional_figure(_("shaft length (in)"))
    key_width_in = columns.optional_figure(_("key width (in)"))

    class Meta:
        verbose_name = _("NEMA frame")
        verbose_name_plural = _("NEMA frames")
        ordering = ["id"]
        constraints = [
            *columns.unique("frame"),
            columns.are_positive("shaft_in shaft_length_in key_width_in"),
        ]
