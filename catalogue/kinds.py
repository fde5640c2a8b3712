"""The closed lists that the catalogue's columns and the engine's rules share. It imports without Django."""

from catalogue.labelled import Labelled, pgettext
from catalogue.labelled import gettext as _


class Connection(Labelled):
    SHAFTS = "shafts", _("shaft to shaft")
    FLYWHEEL = "flywheel", _("flywheel to shaft")


class Flexibility(Labelled):
    RIGID = "rigid", _("torsionally rigid")
    FLEXIBLE = "flexible", _("torsionally flexible")
    HIGHLY_FLEXIBLE = "highly-flexible", _("highly flexible")


class Method(Labelled):
    DAMPING_POWER = "damping-power", _("damping power method")
    FREQUENCY_FACTOR = "frequency-factor", _("frequency factor method")
    SERVICE_FACTOR = "service-factor", _("service factor method")
    APPLICATION_FACTOR = "application-factor", _("application factor method")
    BACKLASH_FREE = "backlash-free", _("servo method")
    GENERAL = "general", _("general method")


class Shock(Labelled):
    LIGHT = "light", _("light shocks")
    MEDIUM = "medium", _("medium shocks")
    HEAVY = "heavy", _("heavy shocks")


class LoadClass(Labelled):
    """How unevenly a machine takes its power."""

    UNIFORM = "uniform", pgettext("load class", "uniform")
    LIGHT = "light", _("light shocks")
    MEDIUM = "medium", _("medium shocks")
    HEAVY = "heavy", _("heavy shocks")


class LoadKind(Labelled):
    CENTRIFUGAL_PUMP = "centrifugal-pump", pgettext("kind of machine", "centrifugal pump")
    HYDRAULIC_PUMP = "hydraulic-pump", pgettext("kind of machine", "hydraulic pump")
    FAN = "fan", pgettext("kind of machine", "fan")
    SCREW_COMPRESSOR = "screw-compressor", pgettext("kind of machine", "screw compressor")
    CONVEYOR = "conveyor", pgettext("kind of machine", "conveyor")
    MIXER = "mixer", pgettext("kind of machine", "mixer")
    EXTRUDER = "extruder", pgettext("kind of machine", "extruder")
    HOIST = "hoist", pgettext("kind of machine", "hoist")
    CRUSHER = "crusher", pgettext("kind of machine", "crusher")
    PISTON_PUMP = "piston-pump", pgettext("kind of machine", "piston pump")
    PISTON_COMPRESSOR = "piston-compressor", pgettext("kind of machine", "piston compressor")
    GENERATOR = "generator", pgettext("kind of machine", "generator")
    BALL_SCREW = "ball-screw", pgettext("kind of machine", "ball screw")
    OTHER = "other", pgettext("kind of machine", "other")


class HubType(Labelled):
    KEYED = "keyed", pgettext("type of hub", "bored hub")
    TAPER_BUSH = "taper-bush", pgettext("type of hub", "taper-bush hub")
    CLAMPING = "clamping", pgettext("type of hub", "clamping hub")


class SplineStandard(Labelled):
    SAE = "sae", "SAE"
    DIN_5480 = "din-5480", "DIN 5480"
    DIN_5482 = "din-5482", "DIN 5482"
    ISO_500 = "iso-500", "ISO 500"


class BrakeKind(Labelled):
    DRUM = "drum", _("brake drum")
    DISC = "disc", _("brake disc")


class AtexApproval(Labelled):
    CATEGORY_2 = "category-2", _("category 2")
    CATEGORY_3 = "category-3", _("only category 3")
    NONE = "not-approved", _("not approved")
