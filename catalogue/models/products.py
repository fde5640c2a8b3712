"""A range of couplings, with its elements and sizes."""

from urllib.parse import urlencode

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.kinds import Connection, Flexibility, Method
from catalogue.models import columns
from catalogue.models.base import CatalogueRow, Faults, source_column

GENERAL_TABLE = "general"
WIDEST_TOLERANCE = 0.5
CARDANIC = {"single": _("single-cardanic"), "double": _("double-cardanic")}
KINDS = {
    "jaw": _("jaw coupling"),
    "gear": _("gear coupling"),
    "flange": _("flange coupling"),
    "buckle": _("buckle coupling"),
    "pin": _("pin coupling"),
    "tyre": _("tyre coupling"),
    "disc": _("disc coupling"),
    "grid": _("grid coupling"),
    "sleeve": _("sleeve coupling"),
    "bellows": _("bellows coupling"),
}


class Availability(models.TextChoices):
    STANDARD = "standard", _("standard")
    ON_REQUEST = "on-request", _("on request")


def application_table_of(method: str, named: str) -> str:
    return named or (GENERAL_TABLE if method == Method.GENERAL else "")


class Pattern(CatalogueRow):
    """A design that several makers build."""

    NATURAL_KEY = ("pattern",)

    pattern = columns.key(_("pattern"), help_text=_("A short name that other tables and files refer to."))
    also_known_as = columns.text(
        _("also known as"),
        400,
        blank=True,
        help_text=_("Names that it is sold under, separated by semicolons."),
    )
    stated_by = columns.text(
        _("stated by"), 200, blank=True, help_text=_("Who says that they are comparable.")
    )

    class Meta:
        verbose_name = _("pattern")
        verbose_name_plural = _("patterns")
        ordering = ["id"]
        constraints = columns.unique("pattern")


class Range(CatalogueRow):
    key = columns.key(_("key"), help_text=_("Names the range in links, files and the API."))
    maker = columns.text(_("maker"), blank=True)
    name = columns.text(_("name"), 200)
    kind = columns.text(
        _("type of coupling"),
        60,
        blank=True,
        help_text=_("Such as jaw, pin, tyre, gear, grid, sleeve, bellows, disc, flange or buckle."),
    )
    connection = columns.choice(_("connection"), Connection, default=Connection.SHAFTS.value)
    flexibility = columns.choice(_("flexibility"), Flexibility, default=Flexibility.FLEXIBLE.value)
    fail_safe = columns.feature(_("fail-safe"), _("Still transmits torque after the element has failed."))
    compact = columns.feature(_("compact"))
    maintenance_free = columns.feature(_("maintenance-free"))
    axial_plug_in = columns.feature(_("axial plug-in"))
    cardanic = columns.text(_("cardanic"), blank=True, help_text=_("Single, double or both."))
    atex = columns.text(
        _("ATEX categories"), blank=True, help_text=_("Separated by semicolons, such as 2G;2D.")
    )
    method = columns.choice(
        _("calculation method"),
        Method,
        default=Method.DAMPING_POWER.value,
        help_text=_("The rules by which the maker's ratings are meant to be checked."),
    )
    start_table = columns.key(
        _("table of start factors"), blank=True, help_text=_("Without one, checks that need S_Z stay open.")
    )
    shock_table = columns.key(
        _("table of shock factors"), blank=True, help_text=_("Without one, the shock checks stay open.")
    )
    balance_above_m_per_s = columns.optional_figure(
        _("balance above (m/s)"), _("The rim speed above which dynamic balancing is advised.")
    )
    rank = columns.position(
        _("rank"), _("Of two suitable ranges, the lower rank is recommended."), default=100
    )
    source = source_column()
    draft = models.BooleanField(
        _("draft"),
        default=False,
        help_text=_(
            "A draft is hidden from visitors and the API. Maintainers can try it on the sizing page."
        ),
    )
    application_table = columns.key(
        _("table of application factors"),
        blank=True,
        help_text=_("For the application factor method, whose check stays open without one."),
    )
    factor_meets_maximum = models.BooleanField(
        _("factor is held against T_Kmax"),
        default=False,
        help_text=_("Only if the maker compares the factored torque with T_Kmax instead of T_KN."),
    )
    pattern = models.ForeignKey(
        Pattern, models.PROTECT, null=True, blank=True, related_name="ranges", verbose_name=_("pattern")
    )
    backlash_free = columns.feature(_("backlash-free"), _("Offered only to those who ask for it."))
    on_offer = models.BooleanField(
        _("on offer"),
        default=True,
        help_text=_("If not, it is for reference: never recommended, but it can be checked and replaced."),
    )
    spacer_only = models.BooleanField(
        _("only with a spacer"),
        default=False,
        help_text=_("Its ratings are those with the spacer, and it always gets one."),
    )
    horizontal_only = models.BooleanField(
        _("only for horizontal shafts"),
        default=False,
        help_text=_("Also where the maker asks to be consulted. Vertical shafts then stay open."),
    )
    least_geared_factor = columns.optional_figure(
        _("least factor behind a gearbox"), _("For the application factor method, if the maker sets one.")
    )
    hidden = models.BooleanField(
        _("hidden"),
        default=False,
        help_text=_("A hidden one appears nowhere on the public pages or in the API."),
    )

    class Meta:
        verbose_name = _("range")
        verbose_name_plural = _("ranges")
        ordering = ["rank", "id"]
        constraints = [
            *columns.unique("key"),
            columns.one_of("connection", Connection),
            columns.one_of("flexibility", Flexibility),
            columns.one_of("method", Method),
            columns.are_positive("balance_above_m_per_s least_geared_factor"),
        ]

    def __str__(self) -> str:
        return self.name

    def full_name(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("catalogue:range", args=[self.key])

    @property
    def is_public(self) -> bool:
        return not (self.draft or self.hidden)

    @property
    def sizing_address(self) -> str:
        """The sizing page, set to select from this range. One that lists no ratings needs a data sheet."""
        query = {"range": self.key}
        if not self.ratings.exists() and (element := self.elements.first()):
            query = {"use": "sheet", "sheet_basis": f"{self.key}/{element.key}"}
        if self.connection == Connection.FLYWHEEL:
            query |= {"drive_kind": "combustion-engine", "connection": self.connection}
        if self.draft:
            query["drafts"] = "1"
        return f"/?{urlencode(query)}"

    @property
    def factor_table(self) -> str:
        return application_table_of(self.method, self.application_table)

    @property
    def kind_name(self) -> str:
        """Translated if it is a usual kind, else as the maintainer wrote it."""
        return str(KINDS.get(self.kind, self.kind))

    def contradictions(self) -> Faults:
        if not set(columns.split_list(self.cardanic or "")) <= set(CARDANIC):
            yield "cardanic", gettext("Write single, double, or single;double.")


class Element(CatalogueRow):
    NATURAL_KEY = ("range", "key")

    range = models.ForeignKey(Range, models.CASCADE, related_name="elements", verbose_name=_("range"))
    key = columns.key(_("key"), help_text=_("Names the element in links, files and the API."))
    name = columns.text(_("name"), 200)
    material = columns.text(_("material"), blank=True)
    colour = columns.text(_("colour"), blank=True)
    temperature_table = columns.key(
        _("table of temperature factors"),
        blank=True,
        help_text=_("Without one, checks that need S_t stay open."),
    )
    min_c = columns.optional_temperature(_("continuous from (°C)"), _("Empty sets no limit."))
    max_c = columns.optional_temperature(_("continuous up to (°C)"), _("Empty sets no limit."))
    short_min_c = columns.optional_temperature(_("short-term from (°C)"))
    short_max_c = columns.optional_temperature(_("short-term up to (°C)"))
    relative_damping = columns.optional_figure(_("relative damping ψ"))
    resonance_factor = columns.optional_figure(
        _("resonance factor V_R"), _("If only one of ψ and V_R is published, the other follows from it.")
    )
    hub_materials = columns.text(
        _("permitted hub materials"), 400, blank=True, help_text=_("Empty permits every material.")
    )
    availability = columns.choice(_("availability"), Availability, default=Availability.STANDARD.value)
    preference = columns.position(_("preference"), _("The lowest number is offered first."))
    source = source_column()
    stiffness_tolerance = columns.optional_clearance(
        _("stiffness tolerance"), _("As a share, if the maker publishes one: 0.2 for ±20 %.")
    )

    class Meta:
        verbose_name = _("element")
        verbose_name_plural = _("elements")
        ordering = ["range_id", "preference", "id"]
        constraints = [
            *columns.unique("range", "key"),
            columns.one_of("availability", Availability),
            columns.are_positive("relative_damping resonance_factor"),
            columns.are_clearances("stiffness_tolerance"),
            columns.are_temperatures("min_c max_c short_min_c short_max_c"),
            columns.in_order("min_c", "max_c", strictly=True),
            columns.in_order("short_min_c", "short_max_c", strictly=True),
        ]

    def __str__(self) -> str:
        return self.name

    def full_name(self) -> str:
        return f"{self.range} · {self.name}"

    def contradictions(self) -> Faults:
        for low, high in [("min_c", "max_c"), ("short_min_c", "short_max_c")]:
            if self.descends(low, high, or_equal=True):
                yield high, gettext("The upper temperature must be above the lower one.")
        for low, high, name in [
            ("short_min_c", "min_c", "short_min_c"),
            ("max_c", "short_max_c", "short_max_c"),
        ]:
            if self.descends(low, high):
                yield name, gettext("The short-term range cannot be narrower than the continuous range.")
        if isinstance(self.resonance_factor, int | float) and self.resonance_factor < 1:
            yield "resonance_factor", gettext("A factor cannot be less than 1.")
        if isinstance(self.stiffness_tolerance, int | float) and self.stiffness_tolerance > WIDEST_TOLERANCE:
            yield "stiffness_tolerance", gettext("Cannot be more than %(most)s.") % {"most": WIDEST_TOLERANCE}


class Size(CatalogueRow):
    NATURAL_KEY = ("range", "size")

    range = models.ForeignKey(Range, models.CASCADE, related_name="sizes", verbose_name=_("range"))
    size = columns.text(_("size"), 60)
    order = columns.position(_("position"), _("Sizes are tried from the lowest position to the highest."))
    outer_diameter_mm = columns.optional_figure(_("outer diameter (mm)"))
    gap_mm = columns.optional_clearance(_("gap between the hubs (mm)"))
    discontinued = models.BooleanField(
        _("discontinued"),
        default=False,
        help_text=_("No longer recommended. An installed coupling of this size can still be checked."),
    )
    gap_max_mm = columns.optional_clearance(
        _("largest gap (mm)"), _("Only if the gap may be set within a range.")
    )
    length_mm = columns.optional_figure(_("overall length (mm)"), _("Only where the maker prints it."))
    boring_article_number = columns.article_number(_("article number of boring"))
    boring_price = columns.list_price(
        _("price of boring"), _("Net, for one hub's bore and keyway. Empty: the hubs' prices include it.")
    )
    atex_article_number = columns.article_number(_("article number of the ATEX version"))
    atex_price = columns.list_price(
        _("surcharge for ATEX"), _("Net, for one coupling. Empty: its ATEX version has no list price.")
    )

    class Meta:
        verbose_name = _("size")
        verbose_name_plural = _("sizes")
        ordering = ["range_id", "order", "id"]
        constraints = [
            *columns.unique("range", "size"),
            columns.are_positive("outer_diameter_mm length_mm"),
            columns.are_clearances("gap_mm gap_max_mm"),
            columns.in_order("gap_mm", "gap_max_mm"),
        ]

    def __str__(self) -> str:
        return self.size

    def contradictions(self) -> Faults:
        if self.descends("gap_mm", "gap_max_mm"):
            yield "gap_max_mm", gettext("The largest gap cannot be below the gap.")
