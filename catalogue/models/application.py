"""A maker's application factors. Its steps, modifiers and classes share the name of their table."""

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.models import columns
from catalogue.models.base import Faults, source_column
from catalogue.models.factors import FactorStep
from catalogue.models.machines import DrivenMachine, LoadClass

ASK_THE_MAKER = "ask-the-maker"
HOURS_A_DAY = 24


class Driver(models.TextChoices):
    MOTOR = "motor", _("electric or hydraulic motor")
    ENGINE = "engine", _("engine or other driver")


class ModifiedBy(models.TextChoices):
    STARTS = "starts_per_hour", _("starts an hour")
    TEMPERATURE = "temperature_c", _("ambient temperature (°C)")


def _makers_class() -> "models.CharField[str, str]":
    return columns.key(
        _("maker's load class"), help_text=_("As in the table's factors. Write ask-the-maker if it has none.")
    )


class ApplicationFactor(FactorStep):
    NATURAL_KEY = ("table", "driver", "cylinders_from", "load_class", "hours_up_to")

    driver = columns.choice(_("driver"), Driver)
    cylinders_from = columns.optional_count(_("cylinders from"), _("Only for an engine."))
    load_class = columns.key(_("maker's load class"), help_text=_("A short name, such as moderate-shock."))
    hours_up_to = columns.figure(_("up to hours a day"))
    factor = columns.figure(_("application factor"))
    source = source_column()

    class Meta:
        verbose_name = _("application step")
        verbose_name_plural = _("application factors")
        ordering = ["table", "id"]
        constraints = [
            *columns.unique(
                "table",
                "driver",
                "cylinders_from",
                "load_class",
                "hours_up_to",
                may_be_empty="cylinders_from",
            ),
            columns.one_of("driver", Driver),
            columns.are_positive("cylinders_from hours_up_to factor"),
        ]

    def contradictions(self) -> Faults:
        if self.driver == Driver.MOTOR and self.cylinders_from is not None:
            yield "cylinders_from", gettext("A motor has no cylinders. Leave this empty.")
        if self.driver == Driver.ENGINE and self.cylinders_from is None:
            yield "cylinders_from", gettext("Write 1 if the factor holds for any number of cylinders.")
        if isinstance(self.hours_up_to, int | float) and self.hours_up_to > HOURS_A_DAY:
            yield "hours_up_to", gettext("Cannot be more than %(most)s.") % {"most": HOURS_A_DAY}


class ApplicationModifier(FactorStep):
    NATURAL_KEY = ("table", "quantity", "up_to")

    quantity = columns.choice(_("depends on"), ModifiedBy)
    up_to = models.FloatField(
        _("up to and including"),
        null=True,
        blank=True,
        validators=[columns.validate_signed],
        help_text=_("Empty: the step has no end."),
    )
    factor = columns.figure(_("multiplier"))
    source = source_column()

    class Meta:
        verbose_name = _("application modifier")
        verbose_name_plural = _("application modifiers")
        ordering = ["table", "quantity", columns.empty_last("up_to")]
        constraints = [
            *columns.unique("table", "quantity", "up_to", may_be_empty="up_to"),
            columns.one_of("quantity", ModifiedBy),
            columns.are_signed("up_to"),
            columns.are_positive("factor"),
        ]

    def contradictions(self) -> Faults:
        if self.quantity == ModifiedBy.STARTS and isinstance(self.up_to, int | float) and self.up_to < 0:
            yield "up_to", gettext("Cannot be negative.")


class MachineClass(FactorStep):
    """The class that the maker itself gives a machine."""

    NATURAL_KEY = ("table", "machine")

    machine = models.ForeignKey(
        DrivenMachine, models.CASCADE, related_name="classes", verbose_name=_("driven machine")
    )
    load_class = _makers_class()
    source = source_column()

    class Meta:
        verbose_name = _("machine class")
        verbose_name_plural = _("machine classes")
        ordering = ["table", "id"]
        constraints = columns.unique("table", "machine")


class ClassFallback(FactorStep):
    """The maker's class for a machine that the maker does not list."""

    NATURAL_KEY = ("table", "our_class")

    our_class = columns.choice(_("our load class"), LoadClass)
    load_class = _makers_class()

    class Meta:
        verbose_name = _("class fallback")
        verbose_name_plural = _("class fallbacks")
        ordering = ["table", "id"]
        constraints = [*columns.unique("table", "our_class"), columns.one_of("our_class", LoadClass)]
