"""The words for statuses, verdicts and what a check may lack."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from selection.engine.result import Gap, Status, Verdict
from selection.explanation.fit import wording as fit
from selection.explanation.vibration import wording as vibration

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
STARTING_SHOCK = _("Starting shock")

GAPS = {
    Gap.APPLICATION_FACTOR: _("No application factor is published for this duty. Ask the coupling’s maker."),
    Gap.MACHINE_CLASS: _(
        "Name the driven machine, or choose a shock class: the maker’s factor depends on it."
    ),
    Gap.MAKERS_ADVICE: _("For this machine the coupling’s maker asks to be consulted."),
    Gap.MAKERS_METHOD: _(
        "This maker’s own method of sizing is not in hand, so general factors stand in. "
        "Have the maker confirm the size."
    ),
    Gap.VIBRATION_PROOF: _(
        "An application factor proves nothing about torsional vibration. "
        "Ask the coupling’s maker for a vibration check."
    ),
    Gap.FAIL_SAFE: _(
        "This machine lifts a load, and the coupling is not published as fail-safe: if its element breaks, "
        "the load may drop. Take a fail-safe type, or have its maker approve it."
    ),
    Gap.TEMPERATURE_RANGE: _(
        "No temperature range is published, so only 0 to 40 °C can pass. Ask the coupling’s maker."
    ),
    Gap.TEMPERATURE_FACTOR: _(
        "No temperature factor is published for this temperature. Ask the coupling’s maker."
    ),
    Gap.START_FACTOR: _("No start factor is published for this many starts. Ask the coupling’s maker."),
    Gap.SHOCK_FACTOR: _("No shock factor is published for this range and class. Ask the coupling’s maker."),
    Gap.SHORT_TERM_RANGE: _("No short-term temperature range is published. Ask the coupling’s maker."),
    Gap.RATED_TORQUE: _("The rated torque T_KN is not known. Ask the coupling’s maker."),
    Gap.MAXIMUM_TORQUE: _("The maximum torque T_Kmax is not known. Ask the coupling’s maker."),
    **fit.GAPS,
    Gap.DRIVE_PEAK: _("Enter the drive’s starting or peak torque T_AS, from its data sheet."),
    Gap.LOAD_PEAK: _("Enter the load’s peak torque T_LS, from the machine’s maker."),
    **vibration.GAPS,
}

GAP_FIELDS = {
    Gap.MACHINE_CLASS: "load_kind",
    Gap.DRIVE_PEAK: "peak_torque_ratio",
    Gap.LOAD_PEAK: "load_peak_torque_nm",
    Gap.DRIVE_INERTIA: "drive_inertia_kgm2",
    Gap.LOAD_INERTIA: "load_inertia_kgm2",
    Gap.IDLE_SPEED: "speed_min_rpm",
    Gap.DRIVE_SHAFT: "drive_shaft_mm",
    Gap.LOAD_SHAFT: "load_shaft_mm",
    Gap.STUDY_VALUE: "study_t_w_nm",
    Gap.STUDY_FREQUENCY: "study_frequency_hz",
    **dict.fromkeys((Gap.DRIVE_EXCITATION, Gap.LOAD_EXCITATION, Gap.FIRING_ORDER), "order_1"),
    Gap.LOW_ORDERS: "cylinders",
    Gap.WEAK_EXCITATION: "order_1_amplitude_nm",
}
# What a data sheet has left out.
SHEET_FIELDS = {
    Gap.MAXIMUM_TORQUE: "sheet_t_kmax_nm",
    Gap.VIBRATORY_RATING: "sheet_t_kw_nm",
    Gap.DAMPING_POWER_RATING: "sheet_p_kw_w",
    Gap.SPEED_LIMIT: "sheet_n_max_rpm",
    Gap.BORE_RANGE: "sheet_bore_max_mm",
    Gap.STIFFNESS: "sheet_c_dyn_nm_per_rad",
    Gap.DAMPING: "sheet_relative_damping",
}
