"""The words for the vibration checks."""

from django.utils.translation import gettext_lazy as _

from selection.engine.result import Gap

CHECKS = {
    "vibratory-torque": _("Vibratory torque"),
    "damping-power": _("Damping power"),
    "resonance-passage": _("Passing through resonance"),
    "resonance-distance": _("Distance from resonance"),
}
GAPS = {
    Gap.VIBRATORY_RATING: _("The permitted vibratory torque T_KW is not known. Ask the coupling’s maker."),
    Gap.DAMPING_POWER_RATING: _(
        "The permitted damping power P_KW at this temperature is not known. Ask the coupling’s maker."
    ),
    Gap.STIFFNESS: _("The dynamic stiffness C_dyn is not known. Ask the coupling’s maker."),
    Gap.DAMPING: _("The relative damping ψ is not known. Ask the coupling’s maker."),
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
_DETUNE = _("Move the resonance with another element or more inertia, or narrow the speed range.")
REMEDIES = {
    "vibratory-torque": _DETUNE,
    "damping-power": _DETUNE,
    "resonance-passage": _("Take a larger size, or an element with more damping."),
}
TO_BE_CHECKED = {
    **dict.fromkeys(
        ("vibratory-torque", "damping-power", "resonance-passage", "resonance-distance"),
        (_("Add excitations and inertias"), "vibration"),
    ),
}
