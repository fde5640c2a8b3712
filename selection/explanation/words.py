"""The words for the engine's keys."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from selection.engine.result import Gap, Status, Verdict

STATUSES = {
    Status.SUITABLE: pgettext_lazy("status", "Suitable"),
    Status.OPEN: pgettext_lazy("status", "Open"),
    Status.UNSUITABLE: pgettext_lazy("status", "Unsuitable"),
}
VERDICTS = {
    Verdict.PASS: pgettext_lazy("verdict", "Passes"),
    Verdict.FAIL: pgettext_lazy("verdict", "Fails"),
    Verdict.OPEN: pgettext_lazy("verdict", "Open"),
    Verdict.WARN: pgettext_lazy("verdict", "Warning"),
}
CHECKS = {
    "connection": _("Connection"),
    "rated-torque": _("Rated torque"),
    "shock-drive": _("Shock from the drive"),
    "shock-load": _("Shock from the load"),
    "vibratory-torque": _("Vibratory torque"),
    "damping-power": _("Damping power"),
    "resonance-passage": _("Passing through resonance"),
    "resonance-distance": _("Distance from resonance"),
    "speed": _("Speed"),
    "temperature": _("Temperature"),
    "temperature-peak": _("Short-term temperature"),
    "starts": _("Starts per hour"),
    "flange": _("Flywheel flange"),
    "bore-drive": _("Bore, drive side"),
    "bore-load": _("Bore, load side"),
    "key-drive": _("Keyway, drive side"),
    "key-load": _("Keyway, load side"),
    "misalignment": _("Misalignment"),
}
STARTING_SHOCK = _("Starting shock")

GAPS = {
    Gap.TEMPERATURE_FACTOR: _(
        "No temperature factor is published for this temperature. Ask the coupling’s maker."
    ),
    Gap.START_FACTOR: _("No start factor is published for this many starts. Ask the coupling’s maker."),
    Gap.SHOCK_FACTOR: _("No shock factor is published for this range and class. Ask the coupling’s maker."),
    Gap.SHORT_TERM_RANGE: _("No short-term temperature range is published. Ask the coupling’s maker."),
    Gap.RATED_TORQUE: _("The rated torque T_KN is not known. Ask the coupling’s maker."),
    Gap.MAXIMUM_TORQUE: _("The maximum torque T_Kmax is not known. Ask the coupling’s maker."),
    Gap.VIBRATORY_RATING: _("The permitted vibratory torque T_KW is not known. Ask the coupling’s maker."),
    Gap.DAMPING_POWER_RATING: _(
        "The permitted damping power P_KW at this temperature is not known. Ask the coupling’s maker."
    ),
    Gap.SPEED_LIMIT: _("No speed limit is published. Ask the coupling’s maker."),
    Gap.BORE_RANGE: _("The range of bores is not known. Ask the coupling’s maker."),
    Gap.FLANGES: _("The flanges on offer are not known. Ask the coupling’s maker."),
    Gap.MISALIGNMENT_LIMIT: _(
        "No limit is published for this misalignment at this speed. Ask the coupling’s maker."
    ),
    Gap.KEY_SIZE: _("The table of parallel keys has no key for this shaft. Verify the connection yourself."),
    Gap.HUB_LENGTH: _(
        "The hub’s length is not published, so its keyway cannot be checked. Ask the coupling’s maker."
    ),
    Gap.PRESSURE_LIMIT: _(
        "No keyway pressure is published for this material at this temperature. Ask the coupling’s maker."
    ),
    Gap.STIFFNESS: _("The dynamic stiffness C_dyn is not known. Ask the coupling’s maker."),
    Gap.DAMPING: _("The relative damping ψ is not known. Ask the coupling’s maker."),
    Gap.DRIVE_PEAK: _("Enter the drive’s starting or peak torque T_AS, from its data sheet."),
    Gap.LOAD_PEAK: _("Enter the load’s peak torque T_LS, from the machine’s maker, or choose “No shocks”."),
    Gap.DRIVE_INERTIA: _("Enter the drive’s inertia J_A, with its flywheel. Its maker has it."),
    Gap.LOAD_INERTIA: _("Enter the load’s inertia J_L. The machine’s maker has it."),
    Gap.DRIVE_EXCITATION: _(
        "Ask the engine’s maker for the amplitude of the exciting torque of each order, "
        "at full load and at idle, for the inertia with the flywheel, and for the idle and highest speeds."
    ),
    Gap.LOAD_EXCITATION: _(
        "Ask the driven machine’s maker for the amplitude of the exciting torque of each order, "
        "at the highest pressure or load, and for its inertia."
    ),
    Gap.STUDY_VALUE: _(
        "The outside study gives no value for this. Ask its author, or enter the excitations."
    ),
    Gap.STUDY_FREQUENCY: _("Enter the frequency of the outside study’s vibratory torque."),
}

_LOWER_THE_PEAK = _(
    "Limit the peak, for instance with a soft starter or a torque limiter, or take a larger size."
)
_DETUNE = _("Move the resonance with another element or more inertia, or narrow the speed range.")
_OTHER_BORE = _("Take another size or hub material, or turn the shaft’s end to a diameter that fits.")
_COOL = _("Shield or ventilate the coupling, or take an element made for this temperature.")
REMEDIES = {
    "connection": _("Choose a range with the same kind of connection as the drive."),
    "rated-torque": _("Take a larger size or a harder element, or put the coupling on a faster shaft."),
    "shock-drive": _LOWER_THE_PEAK,
    "shock-load": _LOWER_THE_PEAK,
    "vibratory-torque": _DETUNE,
    "damping-power": _DETUNE,
    "resonance-passage": _("Take a larger size, or an element with more damping."),
    "speed": _("Take steel hubs or a smaller size with a harder element, or lower the speed."),
    "temperature": _COOL,
    "temperature-peak": _COOL,
    "flange": _("Take a size that has this flange, or ask for an adapter."),
    "bore-drive": _OTHER_BORE,
    "bore-load": _OTHER_BORE,
    "misalignment": _("Align the machines more closely, or take a range that allows more."),
}

# What would bring a check in, and the step of the form that takes it.
TO_BE_CHECKED = {
    "shock-drive": (_("Enter the drive’s peak torque"), "drive"),
    "shock-load": (_("Enter the load’s peak torque"), "load"),
    "temperature-peak": (_("Add conditions"), "conditions"),
    "starts": (_("Add conditions"), "conditions"),
    "flange": (_("Choose the flywheel"), "drive"),
    **dict.fromkeys(
        ("vibratory-torque", "damping-power", "resonance-passage", "resonance-distance"),
        (_("Add excitations and inertias"), "vibration"),
    ),
    **dict.fromkeys(
        ("bore-drive", "bore-load", "key-drive", "key-load", "misalignment"),
        (_("Add shafts and alignment"), "shafts"),
    ),
}
