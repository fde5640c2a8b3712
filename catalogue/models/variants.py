"""A size built with other parts, a spacer made to length or a brake, and what holds for kinds of hub."""

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.kinds import AtexApproval, BrakeKind
from catalogue.models import columns
from catalogue.models.base import CatalogueRow, Faults, source_column
from catalogue.models.factors import HubMaterial
from catalogue.models.products import Element, Range
from catalogue.models.size_data import SizeRow

APPLIES_TO = _(
    "A hub's part, its type (keyed, taper-bush, clamping), its material's key, or a spacer or brake type."
)


class MadeToOrder(SizeRow):
    NATURAL_KEY = ("range", "size", "type")

    type = columns.text(
        _("spacer type"),
        60,
        help_text=_("It is rated like the standard spacers of this type, or with none like the size itself."),
    )
    length_min_mm = columns.optional_figure(
        _("least gap (mm)"), _("Without it, every length stays open until the maker confirms it.")
    )
    length_max_mm = columns.optional_figure(
        _("longest gap (mm)"), _("Longer ones stay open. Empty: that of the longest standard spacer.")
    )
    drop_out = models.BooleanField(
        _("drop-out"), default=True, help_text=_("It comes out sideways, with both machines in place.")
    )
    source = source_column()
    article_number = columns.article_number()
    list_price = columns.list_price()

    class Meta:
        verbose_name = _("spacer made to length")
        verbose_name_plural = _("spacers made to length")
        ordering = ["size_id", "id"]
        constraints = [
            *columns.unique("size", "type"),
            columns.are_positive("length_min_mm length_max_mm"),
            columns.in_order("length_min_mm", "length_max_mm"),
        ]

    def contradictions(self) -> Faults:
        yield from super().contradictions()
        if self.descends("length_min_mm", "length_max_mm"):
            yield "length_max_mm", gettext("The longest gap cannot be below the least.")


class Brake(SizeRow):
    """A hub for the load's shaft with one drum or disc. The drive's hub is a usual one."""

    NATURAL_KEY = ("range", "size", "element", "type", "diameter_mm", "width_mm")

    element = models.ForeignKey(
        Element,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="brakes",
        verbose_name=_("element"),
        help_text=_("Empty: with every element, and never above that element's own ratings."),
    )
    type = columns.text(_("brake type"), 60)
    diameter_mm = columns.figure(_("diameter of the drum or disc (mm)"))
    width_mm = columns.figure(_("width of the drum or disc (mm)"))
    kind = columns.choice(_("drum or disc"), BrakeKind)
    n_max_rpm = columns.optional_figure(_("maximum speed (rpm)"))
    t_kn_nm = columns.optional_figure(_("rated torque T_KN (Nm)"), _("Empty: that of the plain coupling."))
    t_kmax_nm = columns.optional_figure(
        _("maximum torque T_Kmax (Nm)"), _("Empty: that of the plain coupling.")
    )
    t_brake_max_nm = columns.optional_figure(_("largest braking torque (Nm)"), _("Empty: T_Kmax."))
    holding_only = models.BooleanField(_("only for a holding brake"), default=False)
    hub = columns.text(_("brake hub"), 60, help_text=_("The maker's name for the hub that carries it."))
    material = models.ForeignKey(
        HubMaterial, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("hub material")
    )
    bore_min_mm = columns.optional_figure(_("minimum bore (mm)"))
    bore_max_mm = columns.optional_figure(_("maximum bore (mm)"))
    hub_length_mm = columns.optional_figure(_("hub length (mm)"))
    position_mm = models.FloatField(
        _("position (mm)"),
        null=True,
        blank=True,
        validators=[columns.validate_signed],
        help_text=_(
            "From the hub's outer end to the near edge of the drum or disc; negative beyond the hub."
        ),
    )
    part_inertia_kgm2 = columns.optional_figure(_("inertia of the drum or disc (kg m²)"))
    part_mass_kg = columns.optional_figure(_("mass of the drum or disc (kg)"))
    inertia_kgm2 = columns.optional_figure(_("inertia without it (kg m²)"), _("Of the whole coupling."))
    mass_kg = columns.optional_figure(_("mass without it (kg)"))
    source = source_column()
    article_number = columns.article_number()
    list_price = columns.list_price()

    class Meta:
        verbose_name = _("brake drum or disc")
        verbose_name_plural = _("brake drums and discs")
        ordering = ["size_id", "type", "diameter_mm", "width_mm", "id"]
        constraints = [
            *columns.unique("size", "element", "type", "diameter_mm", "width_mm", may_be_empty="element"),
            columns.one_of("kind", BrakeKind),
            columns.are_positive(
                "diameter_mm width_mm n_max_rpm t_kn_nm t_kmax_nm t_brake_max_nm bore_min_mm bore_max_mm "
                "hub_length_mm part_inertia_kgm2 part_mass_kg inertia_kgm2 mass_kg"
            ),
            columns.are_signed("position_mm"),
            columns.in_order("t_kn_nm", "t_kmax_nm"),
            columns.in_order("bore_min_mm", "bore_max_mm"),
            columns.in_order("bore_max_mm", "diameter_mm", strictly=True),
        ]

    def contradictions(self) -> Faults:
        yield from super().contradictions()
        if self.descends("t_kn_nm", "t_kmax_nm"):
            yield "t_kmax_nm", gettext("The maximum torque T_Kmax cannot be below the rated torque T_KN.")
        if self.descends("bore_min_mm", "bore_max_mm"):
            yield "bore_max_mm", gettext("The maximum bore cannot be below the minimum bore.")
        if self.descends("bore_max_mm", "diameter_mm", or_equal=True):
            yield "diameter_mm", gettext("The drum or disc must be larger than the bore.")


class AtexHub(CatalogueRow):
    """An exception to the range's own ATEX category."""

    NATURAL_KEY = ("range", "applies_to")

    range = models.ForeignKey(Range, models.CASCADE, related_name="atex_hubs", verbose_name=_("range"))
    applies_to = columns.text(_("applies to"), 60, help_text=APPLIES_TO)
    approval = columns.choice(_("ATEX approval"), AtexApproval)
    source = source_column()

    class Meta:
        verbose_name = _("ATEX approval of a hub or type")
        verbose_name_plural = _("ATEX approvals of hubs and types")
        ordering = ["range_id", "id"]
        constraints = [*columns.unique("range", "applies_to"), columns.one_of("approval", AtexApproval)]


class BoreTolerance(CatalogueRow):
    NATURAL_KEY = ("range", "applies_to", "bore_from_mm")

    range = models.ForeignKey(Range, models.CASCADE, related_name="bore_tolerances", verbose_name=_("range"))
    applies_to = columns.text(_("applies to"), 60, help_text=APPLIES_TO)
    bore_from_mm = columns.optional_figure(_("from a bore of (mm)"))
    bore_tolerance = columns.text(_("bore tolerance"), 20, blank=True)
    shaft_tolerance = columns.text(_("shaft tolerance"), 20, blank=True)
    keyway_tolerance = columns.text(_("keyway tolerance"), 20, blank=True)
    source = source_column()

    class Meta:
        verbose_name = _("tolerance of bore and keyway")
        verbose_name_plural = _("tolerances of bores and keyways")
        ordering = ["range_id", "id"]
        constraints = [
            *columns.unique("range", "applies_to", "bore_from_mm", may_be_empty="bore_from_mm"),
            columns.are_positive("bore_from_mm"),
        ]


VARIANT_TABLES: dict[str, type[CatalogueRow]] = {
    "made_to_order": MadeToOrder,
    "brakes": Brake,
    "atex_hubs": AtexHub,
    "bore_tolerances": BoreTolerance,
}
