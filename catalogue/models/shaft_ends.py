"""How a coupling meets its shafts: splines, tapers, bushes, clamping hubs, inch keys and spacers."""

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.kinds import SplineStandard
from catalogue.models import columns
from catalogue.models.base import CatalogueRow, Faults, source_column
from catalogue.models.products import Element, Range
from catalogue.models.size_data import SizeRow


class Spline(CatalogueRow):
    NATURAL_KEY = ("code",)

    code = columns.text(_("code"), 40, help_text=_("Such as PB-S, 30x2x14 or A 25x22."))
    standard = columns.choice(_("standard"), SplineStandard)
    outer_diameter_mm = columns.figure(
        _("outer diameter (mm)"), _("The nominal size, or the reference diameter.")
    )
    teeth = columns.count(_("number of teeth"))
    module_mm = columns.optional_figure(_("module (mm)"))
    diametral_pitch = columns.optional_figure(_("diametral pitch"), _("Of an inch spline: 16 for 16/32."))
    also_called = columns.text(
        _("also called"),
        200,
        blank=True,
        help_text=_("Separated by semicolons, the usual name first: SAE B;22-4."),
    )
    source = source_column()

    class Meta:
        verbose_name = _("spline")
        verbose_name_plural = _("splines")
        ordering = ["standard", "outer_diameter_mm", "id"]
        constraints = [
            *columns.unique("code"),
            columns.one_of("standard", SplineStandard),
            columns.are_positive("outer_diameter_mm teeth module_mm diametral_pitch"),
        ]


class Taper(CatalogueRow):
    NATURAL_KEY = ("code",)

    code = columns.text(_("code"), 40)
    taper_ratio = columns.figure(_("taper ratio"), _("8 for a taper of 1:8."))
    large_diameter_mm = columns.figure(_("large diameter (mm)"))
    small_diameter_mm = columns.optional_figure(_("small diameter (mm)"))
    key_width_mm = columns.optional_figure(_("key width (mm)"))
    length_mm = columns.optional_figure(_("length (mm)"))
    source = source_column()

    class Meta:
        verbose_name = _("shaft taper")
        verbose_name_plural = _("shaft tapers")
        ordering = ["taper_ratio", "large_diameter_mm", "id"]
        constraints = [
            *columns.unique("code"),
            columns.are_positive("taper_ratio large_diameter_mm small_diameter_mm key_width_mm length_mm"),
            columns.in_order("small_diameter_mm", "large_diameter_mm", strictly=True),
        ]

    def contradictions(self) -> Faults:
        if self.descends("small_diameter_mm", "large_diameter_mm", or_equal=True):
            yield "small_diameter_mm", gettext("The small diameter must be below the large one.")


class TaperBush(CatalogueRow):
    NATURAL_KEY = ("bush",)

    bush = columns.text(_("bush"), 40, help_text=_("Its number, as the hubs name it: 1610."))
    length_mm = columns.optional_figure(_("length (mm)"))
    large_diameter_mm = columns.optional_figure(_("large diameter (mm)"))
    source = source_column()
    article_number = columns.article_number()
    list_price = columns.list_price()

    class Meta:
        verbose_name = _("bush size")
        verbose_name_plural = _("bush sizes")
        ordering = ["bush"]
        constraints = [*columns.unique("bush"), columns.are_positive("length_mm large_diameter_mm")]


class BushBore(CatalogueRow):
    NATURAL_KEY = ("bush", "maker", "bore_mm")

    bush = models.ForeignKey(TaperBush, models.CASCADE, related_name="bores", verbose_name=_("bush"))
    maker = columns.text(
        _("maker"),
        help_text=_("As its ranges spell it. A maker with no bores for a bush gets those of all others."),
    )
    bore_mm = columns.figure(_("bore (mm)"))
    shallow_keyway = models.BooleanField(_("shallow keyway"), default=False)
    source = source_column()
    article_number = columns.article_number()
    list_price = columns.list_price()

    class Meta:
        verbose_name = _("stock bore of a bush")
        verbose_name_plural = _("stock bores of bushes")
        ordering = ["bush_id", "maker", "bore_mm"]
        constraints = [*columns.unique("bush", "maker", "bore_mm"), columns.are_positive("bore_mm")]


class InchKey(CatalogueRow):
    NATURAL_KEY = ("over_in",)

    over_in = columns.figure(_("shaft over (in)"))
    up_to_in = columns.figure(_("shaft up to (in)"))
    width_in = columns.figure(_("key width (in)"))
    height_in = columns.figure(_("key height (in)"))
    source = source_column()

    class Meta:
        verbose_name = _("inch key")
        verbose_name_plural = _("inch keys")
        ordering = ["over_in"]
        constraints = [
            *columns.unique("over_in"),
            columns.are_positive("over_in up_to_in width_in height_in"),
            columns.in_order("over_in", "up_to_in", strictly=True),
        ]

    def contradictions(self) -> Faults:
        if self.descends("over_in", "up_to_in", or_equal=True):
            yield "up_to_in", gettext("A step must end above its beginning.")


class InchBore(CatalogueRow):
    NATURAL_KEY = ("range", "code")

    range = models.ForeignKey(Range, models.CASCADE, related_name="inch_bores", verbose_name=_("range"))
    code = columns.text(_("code"), 40, help_text=_("The maker's name for this bore and keyway."))
    bore_in = columns.figure(_("bore (in)"))
    keyway_width_in = columns.figure(_("keyway width (in)"))
    stock_sizes = columns.text(
        _("sizes in stock"), 200, blank=True, help_text=_("Separated by semicolons: 24;28;38.")
    )
    source = source_column()

    class Meta:
        verbose_name = _("inch bore")
        verbose_name_plural = _("inch bores")
        ordering = ["range_id", "bore_in", "keyway_width_in", "id"]
        constraints = [*columns.unique("range", "code"), columns.are_positive("bore_in keyway_width_in")]


class SplineHub(SizeRow):
    NATURAL_KEY = ("range", "size", "spline", "clamped")

    spline = models.ForeignKey(Spline, models.PROTECT, related_name="hubs", verbose_name=_("spline"))
    clamped = models.BooleanField(
        _("clamped"), default=False, help_text=_("A screw clamps the hub on the spline.")
    )
    length_mm = columns.optional_figure(_("hub length (mm)"))
    order_code = columns.text(_("order code"), 60, blank=True)
    source = source_column()
    article_number = columns.article_number()
    list_price = columns.list_price()

    class Meta:
        verbose_name = _("splined hub")
        verbose_name_plural = _("splined hubs")
        ordering = ["size_id", "id"]
        constraints = [*columns.unique("size", "spline", "clamped"), columns.are_positive("length_mm")]


class TaperHub(SizeRow):
    NATURAL_KEY = ("range", "size", "taper")

    taper = models.ForeignKey(Taper, models.PROTECT, related_name="hubs", verbose_name=_("shaft taper"))
    source = source_column()

    class Meta:
        verbose_name = _("hub with a taper bore")
        verbose_name_plural = _("hubs with a taper bore")
        ordering = ["size_id", "id"]
        constraints = columns.unique("size", "taper")


class RangeSpline(CatalogueRow):
    """The maker cuts it in this range's steel hubs, and names no sizes."""

    NATURAL_KEY = ("range", "spline")

    range = models.ForeignKey(Range, models.CASCADE, related_name="splines", verbose_name=_("range"))
    spline = models.ForeignKey(Spline, models.PROTECT, related_name="ranges", verbose_name=_("spline"))
    source = source_column()

    class Meta:
        verbose_name = _("spline of a whole range")
        verbose_name_plural = _("splines of a whole range")
        ordering = ["range_id", "id"]
        constraints = columns.unique("range", "spline")


class RangeTaper(CatalogueRow):
    """The maker bores it in this range's steel hubs, and names no sizes."""

    NATURAL_KEY = ("range", "taper")

    range = models.ForeignKey(Range, models.CASCADE, related_name="tapers", verbose_name=_("range"))
    taper = models.ForeignKey(Taper, models.PROTECT, related_name="ranges", verbose_name=_("shaft taper"))
    source = source_column()

    class Meta:
        verbose_name = _("taper of a whole range")
        verbose_name_plural = _("tapers of a whole range")
        ordering = ["range_id", "id"]
        constraints = columns.unique("range", "taper")


class FrictionTorque(SizeRow):
    NATURAL_KEY = ("range", "size", "part", "bore_mm")

    part = columns.text(_("part"), 60, help_text=_("A clamping hub of this size, spelt as among the hubs."))
    bore_mm = columns.figure(_("bore (mm)"))
    friction_torque_nm = columns.figure(_("friction torque (Nm)"), _("The hub slips above it."))
    source = source_column()

    class Meta:
        verbose_name = _("friction torque")
        verbose_name_plural = _("friction torques")
        ordering = ["size_id", "part", "bore_mm"]
        constraints = [
            *columns.unique("size", "part", "bore_mm"),
            columns.are_positive("bore_mm friction_torque_nm"),
        ]


class Spacer(SizeRow):
    NATURAL_KEY = ("range", "size", "element", "type", "length_mm")

    element = models.ForeignKey(
        Element,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="spacers",
        verbose_name=_("element"),
        help_text=_("Empty: with every element, and never above that element's own ratings."),
    )
    type = columns.text(_("spacer type"), 60)
    length_mm = columns.figure(_("gap between the shafts (mm)"))
    drop_out = models.BooleanField(
        _("drop-out"), default=True, help_text=_("It comes out sideways, with both machines in place.")
    )
    horizontal_only = models.BooleanField(_("only for horizontal shafts"), default=False)
    t_kn_nm = columns.figure(_("rated torque T_KN (Nm)"))
    t_kmax_nm = columns.optional_figure(_("maximum torque T_Kmax (Nm)"))
    n_max_rpm = columns.optional_figure(_("maximum speed (rpm)"))
    bore_max_mm = columns.optional_figure(_("maximum bore (mm)"))
    hub_length_mm = columns.optional_figure(
        _("hub length (mm)"), _("Empty: the type has the size's usual hubs.")
    )
    total_length_mm = columns.optional_figure(_("overall length (mm)"))
    inertia_kgm2 = columns.optional_figure(_("inertia (kg m²)"), _("Of the whole coupling."))
    mass_kg = columns.optional_figure(_("mass (kg)"))
    axial_in_mm = columns.optional_clearance(_("axial, closing (mm)"))
    axial_out_mm = columns.optional_clearance(_("axial, opening (mm)"))
    radial_1500_mm = columns.optional_clearance(_("radial up to 1500 rpm (mm)"))
    angular_1500_deg = columns.optional_clearance(_("angular up to 1500 rpm (°)"))
    radial_3000_mm = columns.optional_clearance(_("radial up to 3000 rpm (mm)"))
    angular_3000_deg = columns.optional_clearance(_("angular up to 3000 rpm (°)"))
    source = source_column()
    element_count = columns.optional_count(_("number of elements"), _("In one coupling. Empty: one."))
    article_number = columns.article_number()
    list_price = columns.list_price()

    class Meta:
        verbose_name = _("spacer")
        verbose_name_plural = _("spacers")
        ordering = ["size_id", "length_mm", "id"]
        constraints = [
            *columns.unique("size", "element", "type", "length_mm", may_be_empty="element"),
            columns.are_positive(
                "length_mm t_kn_nm t_kmax_nm n_max_rpm bore_max_mm hub_length_mm "
                "total_length_mm inertia_kgm2 mass_kg"
            ),
            columns.are_clearances(
                "axial_in_mm axial_out_mm radial_1500_mm angular_1500_deg radial_3000_mm angular_3000_deg"
            ),
            columns.in_order("t_kn_nm", "t_kmax_nm"),
            columns.in_order("length_mm", "total_length_mm", strictly=True),
        ]

    def contradictions(self) -> Faults:
        yield from super().contradictions()
        if self.descends("t_kn_nm", "t_kmax_nm"):
            yield "t_kmax_nm", gettext("The maximum torque T_Kmax cannot be below the rated torque T_KN.")
        if self.descends("length_mm", "total_length_mm", or_equal=True):
            yield "total_length_mm", gettext("The coupling must be longer than the gap between the shafts.")


# By their names in the file format. They refer to ranges, sizes and elements, and so come after those.
SHAFT_END_TABLES: dict[str, type[CatalogueRow]] = {
    "splines": Spline,
    "tapers": Taper,
    "taper_bushes": TaperBush,
    "bush_bores": BushBore,
    "inch_keys": InchKey,
    "inch_bores": InchBore,
    "spline_hubs": SplineHub,
    "taper_hubs": TaperHub,
    "range_splines": RangeSpline,
    "range_tapers": RangeTaper,
    "friction_torques": FrictionTorque,
    "spacers": Spacer,
}
