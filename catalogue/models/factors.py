"""The factor tables of the method. A table is the set of steps that share its name."""

from django.db import models
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from catalogue.kinds import Shock
from catalogue.models import columns
from catalogue.models.base import CatalogueRow, Faults, source_column


class Machine(models.TextChoices):
    DIESEL = "four-stroke-diesel", _("four-stroke diesel engine")
    PLUNGER_PUMP = "plunger-pump", _("plunger pump")


class FactorStep(CatalogueRow):
    table = columns.key(_("factor table"))

    class Meta:
        abstract = True


class TemperatureFactor(FactorStep):
    NATURAL_KEY = ("table", "from_c")

    from_c = columns.temperature(_("from (°C)"))
    up_to_c = columns.temperature(_("up to (°C)"))
    factor = columns.factor(_("temperature factor S_t"))
    source = source_column()

    class Meta:
        verbose_name = _("temperature step")
        verbose_name_plural = _("temperature factors")
        ordering = ["table", "from_c"]
        constraints = [
            *columns.unique("table", "from_c"),
            columns.are_temperatures("from_c up_to_c"),
            columns.in_order("from_c", "up_to_c", strictly=True),
            columns.factor_from_one(),
        ]

    def contradictions(self) -> Faults:
        if self.descends("from_c", "up_to_c", or_equal=True):
            yield "up_to_c", gettext("A step must end above its beginning.")


class StartFactor(FactorStep):
    NATURAL_KEY = ("table", "starts_per_hour")

    starts_per_hour = columns.figure(_("limit (starts per hour)"))
    limit_included = models.BooleanField(
        _("limit included"),
        default=False,
        help_text=_("Whether exactly this number of starts still takes this step."),
    )
    factor = columns.factor(_("start factor S_Z"))
    source = source_column()

    class Meta:
        verbose_name = _("start step")
        verbose_name_plural = _("start factors")
        ordering = ["table", "starts_per_hour"]
        constraints = [
            *columns.unique("table", "starts_per_hour"),
            columns.are_positive("starts_per_hour"),
            columns.factor_from_one(),
        ]


class ShockFactor(FactorStep):
    NATURAL_KEY = ("table", "shock")

    shock = columns.choice(_("shock class"), Shock)
    factor = columns.factor(_("shock factor S_A, S_L"))
    source = source_column()

    class Meta:
        verbose_name = _("shock step")
        verbose_name_plural = _("shock factors")
        ordering = ["table", "factor", "id"]
        constraints = [
            *columns.unique("table", "shock"),
            columns.one_of("shock", Shock),
            columns.factor_from_one(),
        ]


class NamedRow(CatalogueRow):
    key = columns.key(_("key"), help_text=_("A short name that other tables and files refer to."))
    name_en = columns.text(_("English name"))
    name_de = columns.text(_("German name"), blank=True)

    class Meta:
        abstract = True

    @property
    def name(self) -> str:
        """The name in the active language."""
        return self.name_de if self.name_de and (get_language() or "").startswith("de") else self.name_en


class ServiceFactor(NamedRow):
    factor = columns.factor(_("service factor S_B"))
    source = source_column()

    class Meta:
        verbose_name = _("service factor")
        verbose_name_plural = _("service factors")
        ordering = ["id"]
        constraints = [*columns.unique("key"), columns.factor_from_one()]


class HubMaterial(NamedRow):
    permitted_pressure_mpa = columns.optional_figure(
        _("permitted keyway pressure (N/mm²)"), _("Without it, the keyway check stays open.")
    )
    up_to_c = columns.optional_temperature(
        _("up to (°C)"), _("The highest temperature at which this pressure is permitted, if there is one.")
    )
    older_pressure_mpa = columns.optional_figure(
        _("pressure in the older catalogue (N/mm²)"), _("A stricter value that is shown beside the result.")
    )
    source = source_column()

    class Meta:
        verbose_name = _("hub material")
        verbose_name_plural = _("hub materials")
        ordering = ["id"]
        constraints = [
            *columns.unique("key"),
            columns.are_positive("permitted_pressure_mpa older_pressure_mpa"),
            columns.are_temperatures("up_to_c"),
        ]


class ExcitationEstimate(CatalogueRow):
    NATURAL_KEY = ("machine", "cylinders", "order")

    machine = columns.choice(_("machine"), Machine)
    cylinders = columns.optional_count(_("cylinders"), _("Empty: the row holds for any number of cylinders."))
    order = columns.figure(_("harmonic order"))
    amplitude_over_mean_torque = columns.figure(_("amplitude / mean torque"))
    source = source_column()

    class Meta:
        verbose_name = _("excitation estimate")
        verbose_name_plural = _("excitation estimates")
        ordering = ["machine", "cylinders", "order"]
        constraints = [
            *columns.unique("machine", "cylinders", "order", may_be_empty="cylinders"),
            columns.one_of("machine", Machine),
            columns.are_positive("cylinders order amplitude_over_mean_torque"),
        ]
