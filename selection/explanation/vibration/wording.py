"""The words for what a vibration check may lack, and for its advice."""

from django.utils.translation import gettext_lazy as _

from selection.engine.result import Gap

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
        "Ask the engine’s maker for the exciting torque of each order, at full load and at idle."
    ),
    Gap.LOAD_EXCITATION: _(
        "Ask the driven machine’s maker for the exciting torque of each order, at the highest load."
    ),
    Gap.IDLE_SPEED: _("Enter the engine’s idle speed. A coupling that holds at full speed can fail there."),
    Gap.WEAK_EXCITATION: _(
        "The amplitudes are implausibly small for an engine or piston machine of this torque. "
        "Check their unit, and that no order is missing."
    ),
    Gap.LOW_ORDERS: _(
        "No order up to 4 is entered, though any engine of up to eight cylinders has one. "
        "Enter the cylinders to have that checked."
    ),
    Gap.FIRING_ORDER: _(
        "The order at which the cylinders fire, half their number, is missing or far too weak. "
        "Ask the engine’s maker for its amplitude."
    ),
    Gap.MISFIRE_RESIDUAL: _("The catalogue has no cylinder harmonics, so a misfire cannot be estimated."),
    Gap.RUN_UP_EXCITATION: _(
        "This size passes through its resonance only with the smaller harmonics of an unloaded engine. "
        "Ask the engine’s maker for those of the run-up."
    ),
    Gap.STIFFENING: _(
        "Under the peak of a short circuit this element gets so stiff that it may resonate with it. "
        "Have the coupling’s maker calculate that, or take a highly flexible coupling."
    ),
    Gap.STUDY_VALUE: _(
        "The outside study gives no value for this. Ask its author, or enter the excitations."
    ),
    Gap.STUDY_FREQUENCY: _("Enter the frequency of the outside study’s vibratory torque."),
}
ADVICE = {
    "hydrostatic-route": _(
        "Does the engine drive nothing but hydraulic pumps? Then choose its hydrostatic application: "
        "the maker’s rule for those needs no vibration calculation."
    ),
    "reactance-not-used": _("The load’s peak torque stands for the short circuit, so X″_d is not used."),
    "low-orders-missing": GAPS[Gap.LOW_ORDERS],
    "engine-size-doubtful": _(
        "Cylinders, bore and stroke do not go with this torque in a four-stroke diesel. Check all three."
    ),
    "phases-missing": _(
        "One order acts on several masses without a phase, so its amplitudes add, which can be far too much. "
        "Enter the phases, or number the cylinders and give the firing order."
    ),
    "shafts-undamped": _(
        "No shaft has any damping, so only the coupling limits the shafts’ own resonances, "
        "and their peaks come out too high. Ask the machine’s maker for each shaft’s ψ."
    ),
    "spring-speed-assumed": _(
        "A spring at a gear stage is taken to turn with the mass after it. "
        "If that shaft lies before the gear, enter its own speed: the frequencies depend on it."
    ),
}
