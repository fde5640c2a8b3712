"""Driven machines, and the figures of real motors and engines from which typical values are taken."""

import unicodedata
from collections.abc import Collection, Iterable, Iterator

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.kinds import LoadClass, LoadKind
from catalogue.models import columns
from catalogue.models.base import CatalogueRow, Faults, source_column
from catalogue.models.factors import NamedRow
from catalogue.models.standard_parts import NemaFrame, odd_poles
from couplingsite.spreadsheets.headers import without_accents

STEEPEST_FIT = 3  # real motors lie between 1 and 1.5, and a slipped point would overflow
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def plain_letters(text: str) -> str:
    return without_accents(unicodedata.normalize("NFC", text).casefold().translate(_UMLAUTS))


def joined_name(text: str) -> str:
    """Names that are equal in this form cannot be told apart."""
    return "".join(filter(str.isalnum, plain_letters(text)))


class DrivenMachine(NamedRow):
    behaves_as = columns.choice(
        _("behaves as"),
        LoadKind,
        help_text=_("Decides which rules apply. Piston machines need a vibration check."),
    )
    also_called = columns.text(
        _("also called"),
        600,
        blank=True,
        help_text=_("Other names in any language, separated by semicolons."),
    )
    load_class = columns.choice(
        _("load class"), LoadClass, blank=True, help_text=_("How unevenly the machine takes its power.")
    )
    inertia_ratio = columns.optional_figure(
        _("typical inertia / motor's inertia"), _("Leave empty if machines of this kind differ too widely.")
    )
    lifts_load = models.BooleanField(
        _("lifts a load"),
        default=False,
        help_text=_(
            "Its coupling must be fail-safe: the load would fall if the hubs lost hold of each other."
        ),
    )
    described_as = columns.text(
        _("described as"),
        2000,
        blank=True,
        help_text=_(
            "Further words by which descriptions are read, separated by semicolons. "
            "Where several machines have the same words, the user is asked which is meant."
        ),
    )

    class Meta:
        verbose_name = _("driven machine")
        verbose_name_plural = _("driven machines")
        ordering = ["id"]
        constraints = [
            *columns.unique("key"),
            columns.one_of("behaves_as", LoadKind),
            columns.one_of("load_class", LoadClass, or_empty=True),
            columns.are_positive("inertia_ratio"),
        ]

    def complete(self, stated: Collection[str]) -> None:
        """A file from before the column must not bring a hoist that may drop its load."""
        if "lifts_load" not in stated:
            is_hoist = self.behaves_as == LoadKind.HOIST and self.key != "crane-travel"
            self.lifts_load = is_hoist or self.key == "escalator"

    def spellings(self, *names: str) -> Iterator[tuple[str, str]]:
        """Each text in these columns, with its column."""
        for name in names:
            yield from ((name, text) for text in columns.split_list(getattr(self, name) or ""))

    def taken_names(self, stored: Iterable["DrivenMachine"], others: Iterable["DrivenMachine"]) -> Faults:
        """Its new names that mean another machine already. Words that several share are free to take."""
        naming = ("key", "name_en", "name_de", "also_called")
        kept = {
            joined_name(text) for row in stored if row.pk == self.pk for _, text in row.spellings(*naming)
        }
        named: dict[str, DrivenMachine] = {}
        described: dict[str, set[str]] = {}
        for other in others:
            named |= {joined_name(text): other for _, text in other.spellings(*naming)}
            for _column, text in other.spellings("described_as"):
                described.setdefault(joined_name(text), set()).add(other.name)
        for column, text in self.spellings(*naming):
            name = joined_name(text)
            owners = {named[name].name} if name in named else described.get(name, set())
            if len(owners) == 1 and name not in kept:
                message = gettext("“%(text)s” already means the machine “%(machine)s”. Choose another name.")
                yield column, message % {"text": text, "machine": min(owners)}


class RealMotor(CatalogueRow):
    NATURAL_KEY = ("maker", "series", "frame", "poles", "power_kw")

    maker = columns.text(_("maker"))
    series = columns.text(_("motor series"))
    frame = columns.text(_("frame"), 40, blank=True)
    poles = columns.count(_("poles"))
    power_kw = columns.figure(_("power (kW)"))
    frequency_hz = columns.figure(_("supply frequency (Hz)"))
    speed_rpm = columns.figure(_("speed (rpm)"))
    inertia_kgm2 = columns.optional_figure(_("inertia (kg m²)"))
    starting_ratio = columns.optional_figure(_("starting torque / rated torque"))
    breakdown_ratio = columns.optional_figure(_("breakdown torque / rated torque"))
    starting_current_ratio = columns.optional_figure(_("starting current / rated current"))
    source = source_column()

    class Meta:
        verbose_name = _("real motor")
        verbose_name_plural = _("real motors")
        ordering = ["frequency_hz", "poles", "power_kw", "id"]
        constraints = [
            *columns.unique("maker", "series", "frame", "poles", "power_kw"),
            columns.are_positive(
                "poles power_kw frequency_hz speed_rpm inertia_kgm2 "
                "starting_ratio breakdown_ratio starting_current_ratio"
            ),
        ]

    def contradictions(self) -> Faults:
        yield from odd_poles(self.poles)
        figures = (self.speed_rpm, self.poles, self.frequency_hz)
        is_whole = all(isinstance(figure, int | float) for figure in figures)
        if is_whole and self.speed_rpm * self.poles > 120 * self.frequency_hz:
            yield "speed_rpm", gettext("A motor cannot run faster than its poles and frequency allow.")


class InertiaFit(CatalogueRow):
    NATURAL_KEY = ("frequency_hz", "poles")

    frequency_hz = columns.figure(_("supply frequency (Hz)"))
    poles = columns.optional_count(_("poles"), _("Empty: the row holds for any number of poles."))
    a = columns.figure(
        _("coefficient a"), _("The inertia in kg m² is a times the torque in Nm to the power b.")
    )
    b = columns.figure(_("exponent b"))
    source = source_column()

    class Meta:
        verbose_name = _("motor inertia fit")
        verbose_name_plural = _("motor inertia fits")
        ordering = ["frequency_hz", columns.empty_last("poles")]
        constraints = [
            *columns.unique("frequency_hz", "poles", may_be_empty="poles"),
            columns.are_positive("frequency_hz poles a b"),
        ]

    def contradictions(self) -> Faults:
        yield from odd_poles(self.poles)
        if isinstance(self.b, int | float) and self.b > STEEPEST_FIT:
            yield "b", gettext("Cannot be more than %(most)s.") % {"most": STEEPEST_FIT}


class Alternator(CatalogueRow):
    """The typical inertia of a generator is fitted to those with its number of poles."""

    NATURAL_KEY = ("maker", "model")

    maker = columns.text(_("maker"))
    model = columns.text(_("model"))
    poles = columns.count(_("poles"))
    rating_kva = columns.figure(_("rating (kVA)"))
    inertia_kgm2 = columns.figure(_("inertia (kg m²)"), _("The least of its variants."))
    source = source_column()

    class Meta:
        verbose_name = _("real alternator")
        verbose_name_plural = _("real alternators")
        ordering = ["poles", "rating_kva", "id"]
        constraints = [
            *columns.unique("maker", "model"),
            columns.are_positive("poles rating_kva inertia_kgm2"),
        ]

    def contradictions(self) -> Faults:
        yield from odd_poles(self.poles)


class NemaMotor(CatalogueRow):
    NATURAL_KEY = ("frame", "poles", "power_hp")

    frame = models.ForeignKey(NemaFrame, models.CASCADE, related_name="motors", verbose_name=_("frame"))
    poles = columns.count(_("poles"))
    power_hp = columns.figure(_("power (hp)"))
    source = source_column()

    class Meta:
        verbose_name = _("NEMA motor")
        verbose_name_plural = _("NEMA motors")
        ordering = ["poles", "power_hp", "id"]
        constraints = [*columns.unique("frame", "poles", "power_hp"), columns.are_positive("poles power_hp")]

    def contradictions(self) -> Faults:
        yield from odd_poles(self.poles)


class CylinderHarmonic(CatalogueRow):
    """One cylinder's torque over its mean, from firing top dead centre."""

    NATURAL_KEY = ("order",)

    order = columns.figure(_("harmonic order"))
    fired_cos = columns.signed(_("firing, cosine"))
    fired_sin = columns.signed(_("firing, sine"))
    compression_only_cos = columns.signed(_("without fuel, cosine"))
    compression_only_sin = columns.signed(_("without fuel, sine"))
    misfire_residual = models.FloatField(_("misfire residual"), validators=[columns.validate_clearance])
    inertia_sin_over_m_r2_w2 = columns.signed(_("reciprocating mass, sine / m r² ω²"))
    source = source_column()

    class Meta:
        verbose_name = _("cylinder harmonic")
        verbose_name_plural = _("cylinder harmonics")
        ordering = ["order"]
        constraints = [
            *columns.unique("order"),
            columns.are_positive("order"),
            columns.are_clearances("misfire_residual"),
            columns.are_signed(
                "fired_cos fired_sin compression_only_cos compression_only_sin inertia_sin_over_m_r2_w2"
            ),
        ]
