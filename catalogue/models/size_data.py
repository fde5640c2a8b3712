"""What is published for each size: ratings, hubs, flanges and misalignment limits."""

import re
from collections.abc import Collection
from typing import Any

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.kinds import HubType
from catalogue.models import columns
from catalogue.models.base import CatalogueRow, Faults, optional_source_column, source_column
from catalogue.models.factors import HubMaterial
from catalogue.models.products import Availability, Element, Range, Size

STIFFNESS_POINTS = ("c_dyn_25", "c_dyn_30", "c_dyn_50", "c_dyn_75", "c_dyn_100")
DAMPING_POWER_POINTS = ("p_kw_30c_w", "p_kw_60c_w", "p_kw_80c_w", "p_kw_90c_w")
MISALIGNMENT_LIMITS = ("axial_in_mm", "axial_out_mm", "radial_mm", "angular_deg")

NAMES_A_BUSH = re.compile(
    r"taper[\W_]*(bush|lock|buchse)|(spann|kegel)buchse|\b(T[BL]|bush(ing)?|buchse)[\W_]*\d{4}\b", re.I
)
NAMES_A_CLAMP = re.compile(r"clamp|keyless|without key|no key|shrink|klemm|spann(ring|satz)|ohne nut", re.I)
BUSH_NUMBER = re.compile(r"(?<!\d)\d{4}(?!\d)")


class Side(models.TextChoices):
    EITHER = "either", _("either side")
    DRIVE = "drive", _("drive side")
    LOAD = "load", _("load side")


class SizeRow(CatalogueRow):
    """The range repeats the size's, as in the file format; the rules keep the two together."""

    range = models.ForeignKey(Range, models.CASCADE, related_name="%(class)ss", verbose_name=_("range"))
    size = models.ForeignKey(Size, models.CASCADE, related_name="%(class)ss", verbose_name=_("size"))

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not hasattr(self, "range"):
            self.range = self.size.range
        super().save(*args, **kwargs)

    def contradictions(self) -> Faults:
        for name in ("size", "element"):
            part = getattr(self, name, None)
            if part and part.range_id and self.range_id and part.range_id != self.range_id:
                yield name, gettext("This belongs to another range.")


class Rating(SizeRow):
    NATURAL_KEY = ("range", "size", "element")

    element = models.ForeignKey(Element, models.CASCADE, related_name="ratings", verbose_name=_("element"))
    t_kn_nm = columns.figure(_("rated torque T_KN (Nm)"), _("May be transmitted continuously."))
    t_kmax_nm = columns.optional_figure(_("maximum torque T_Kmax (Nm)"), _("May be reached in shocks."))
    t_kw_nm = columns.optional_figure(
        _("vibratory torque T_KW (Nm)"), _("The permitted amplitude at up to 10 Hz.")
    )
    n_max_rpm = columns.optional_figure(
        _("maximum speed (rpm)"), _("Leave empty if the maker gives it for each hub instead.")
    )
    p_kw_30c_w = columns.optional_figure(_("damping power P_KW at 30 °C (W)"))
    p_kw_60c_w = columns.optional_figure(_("damping power P_KW at 60 °C (W)"))
    p_kw_80c_w = columns.optional_figure(_("damping power P_KW at 80 °C (W)"))
    p_kw_90c_w = columns.optional_figure(_("damping power P_KW at 90 °C (W)"))
    c_dyn_25 = columns.optional_figure(_("stiffness C_dyn at 0.25 T_KN (Nm/rad)"))
    c_dyn_30 = columns.optional_figure(_("stiffness C_dyn at 0.3 T_KN (Nm/rad)"))
    c_dyn_50 = columns.optional_figure(_("stiffness C_dyn at 0.5 T_KN (Nm/rad)"))
    c_dyn_75 = columns.optional_figure(_("stiffness C_dyn at 0.75 T_KN (Nm/rad)"))
    c_dyn_100 = columns.optional_figure(
        _("stiffness C_dyn at T_KN (Nm/rad)"), _("A stiffness that does not depend on the load goes here.")
    )
    twist_t_kn_deg = columns.optional_figure(_("twist at T_KN (°)"))
    twist_t_kmax_deg = columns.optional_figure(_("twist at T_Kmax (°)"))
    source = source_column()
    availability = columns.choice(
        _("availability"),
        Availability,
        default=Availability.STANDARD.value,
        help_text=_("An element that is on request is so in every size."),
    )
    gap_mm = columns.optional_clearance(
        _("gap with this element (mm)"), _("Only where it differs from the size's.")
    )
    max_c = columns.optional_temperature(
        _("continuous up to (°C)"), _("Only where it differs from the element's.")
    )
    article_number = columns.article_number()
    list_price = columns.list_price()

    class Meta:
        verbose_name = _("rating")
        verbose_name_plural = _("ratings")
        ordering = ["id"]
        constraints = [
            *columns.unique("size", "element"),
            columns.are_positive(
                "t_kn_nm t_kmax_nm t_kw_nm n_max_rpm p_kw_30c_w p_kw_60c_w p_kw_80c_w p_kw_90c_w "
                "c_dyn_25 c_dyn_30 c_dyn_50 c_dyn_75 c_dyn_100 twist_t_kn_deg twist_t_kmax_deg"
            ),
            columns.in_order("t_kn_nm", "t_kmax_nm"),
            columns.one_of("availability", Availability),
            columns.are_clearances("gap_mm"),
            columns.are_temperatures("max_c"),
        ]

    def contradictions(self) -> Faults:
        yield from super().contradictions()
        if self.descends("t_kn_nm", "t_kmax_nm"):
            yield "t_kmax_nm", gettext("The maximum torque T_Kmax cannot be below the rated torque T_KN.")


class Hub(SizeRow):
    NATURAL_KEY = ("range", "size", "part", "material")

    part = columns.text(_("part"), 60, help_text=_("The maker's name or number for this hub, such as 1a."))
    material = models.ForeignKey(
        HubMaterial, models.PROTECT, null=True, blank=True, related_name="hubs", verbose_name=_("material")
    )
    side = columns.choice(_("side"), Side, default=Side.EITHER.value)
    bore_min_mm = columns.optional_figure(_("minimum bore (mm)"), _("Leave empty for an unbored hub."))
    bore_max_mm = columns.optional_figure(_("maximum bore (mm)"), _("Without it, the bore check stays open."))
    length_mm = columns.optional_figure(_("hub length (mm)"))
    diameter_mm = columns.optional_figure(_("hub diameter (mm)"))
    inertia_kgm2 = columns.optional_figure(_("inertia (kg m²)"))
    mass_kg = columns.optional_figure(_("mass (kg)"))
    n_max_rpm = columns.optional_figure(_("maximum speed (rpm)"))
    keyed = models.BooleanField(_("keyed"), default=True, help_text=_("Clear this for a splined hub."))
    preference = columns.position(_("preference"), _("The lowest number is offered first."))
    source = source_column()
    hub_type = columns.choice(_("type of hub"), HubType, default=HubType.KEYED.value)
    bush = columns.text(_("taper bush"), 20, blank=True, help_text=_("Its number, such as 1610."))
    article_number = columns.article_number()
    list_price = columns.list_price()

    class Meta:
        verbose_name = _("hub")
        verbose_name_plural = _("hubs")
        ordering = ["size_id", "preference", "id"]
        constraints = [
            *columns.unique("size", "part", "material", may_be_empty="material"),
            columns.one_of("side", Side),
            columns.one_of("hub_type", HubType),
            columns.are_positive(
                "bore_min_mm bore_max_mm length_mm diameter_mm inertia_kgm2 mass_kg n_max_rpm"
            ),
            columns.in_order("bore_min_mm", "bore_max_mm"),
        ]

    def contradictions(self) -> Faults:
        yield from super().contradictions()
        if self.descends("bore_min_mm", "bore_max_mm"):
            yield "bore_min_mm", gettext("The minimum bore cannot be above the maximum bore.")
        if self.hub_type != HubType.TAPER_BUSH and self._takes_a_bush:
            yield "hub_type", gettext("This hub names a taper bush, so its type must be taper-bush.")

    def complete(self, stated: Collection[str]) -> None:
        """A file from before the column must not turn a bush or a clamp into a plain bore."""
        # Elsewhere, a hub without a key is a splined one.
        is_keyless = not self.keyed and self.range.backlash_free
        if "hub_type" not in stated:
            if self._takes_a_bush:
                self.hub_type = HubType.TAPER_BUSH.value
            elif is_keyless or NAMES_A_CLAMP.search(self.part):
                self.hub_type = HubType.CLAMPING.value
        if self.hub_type == HubType.CLAMPING and "keyed" not in stated:
            self.keyed = False
        if (
            self.hub_type == HubType.TAPER_BUSH
            and not self.bush
            and (number := BUSH_NUMBER.search(self.part))
        ):
            self.bush = number[0]

    @property
    def _takes_a_bush(self) -> bool:
        return bool(self.bush or NAMES_A_BUSH.search(self.part or ""))


class Flange(SizeRow):
    NATURAL_KEY = ("range", "size", "element", "flange")

    element = models.ForeignKey(
        Element,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="flanges",
        verbose_name=_("element"),
        help_text=_("Empty: the flange fits every element."),
    )
    flange = columns.text(
        _("flange"), 40, help_text=_("The SAE J620 size in inches, such as 11.5, or the name of a special.")
    )
    inertia_kgm2 = columns.optional_figure(_("inertia (kg m²)"), _("Of all that turns with the flywheel."))
    article_number = columns.article_number()
    list_price = columns.list_price()

    class Meta:
        verbose_name = _("flange")
        verbose_name_plural = _("flanges")
        ordering = ["id"]
        constraints = [
            *columns.unique("size", "element", "flange", may_be_empty="element"),
            columns.are_positive("inertia_kgm2"),
        ]


class WholeCoupling(SizeRow):
    """Figures that the maker prints for both halves together."""

    NATURAL_KEY = ("range", "size", "element", "hubs")

    element = models.ForeignKey(
        Element,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="wholecouplings",
        verbose_name=_("element"),
        help_text=_("Empty: the figures hold for every element."),
    )
    hubs = columns.text(_("pair of hubs"), 60, help_text=_("The maker's name for it, such as B+B."))
    inertia_kgm2 = columns.optional_figure(_("inertia (kg m²)"))
    mass_kg = columns.optional_figure(_("mass (kg)"))
    basis = columns.text(_("holds for"), 200, blank=True, help_text=_("Such as the largest bores."))
    source = source_column()

    class Meta:
        verbose_name = _("whole coupling")
        verbose_name_plural = _("whole couplings")
        ordering = ["size_id", "id"]
        constraints = [
            *columns.unique("size", "element", "hubs", may_be_empty="element"),
            columns.are_positive("inertia_kgm2 mass_kg"),
        ]


class Misalignment(SizeRow):
    NATURAL_KEY = ("range", "size", "element", "speed_rpm")

    element = models.ForeignKey(
        Element, models.CASCADE, related_name="misalignments", verbose_name=_("element")
    )
    speed_rpm = columns.optional_figure(_("up to speed (rpm)"), _("Empty: the maker names no speed."))
    axial_in_mm = columns.optional_clearance(
        _("axial, closing (mm)"), _("The shafts move towards each other.")
    )
    axial_out_mm = columns.optional_clearance(_("axial, opening (mm)"), _("The shafts move apart."))
    radial_mm = columns.optional_clearance(_("radial (mm)"), _("0: none is permitted. Empty: not published."))
    angular_deg = columns.optional_clearance(
        _("angular (°)"), _("0: none is permitted. Empty: not published.")
    )
    source = optional_source_column()

    class Meta:
        verbose_name = _("misalignment limit")
        verbose_name_plural = _("misalignment limits")
        ordering = ["size_id", "element_id", columns.empty_last("speed_rpm")]
        constraints = [
            *columns.unique("size", "element", "speed_rpm", may_be_empty="speed_rpm"),
            columns.are_positive("speed_rpm"),
            columns.are_clearances("axial_in_mm axial_out_mm radial_mm angular_deg"),
        ]
