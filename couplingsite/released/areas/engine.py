"""Old names of the engine, the explanation, the API, the pages and the top of ``selection``."""

from typing import Any

from couplingsite.released import constant, member, moved, renamed

RETIRED, RETIRED_WORDS = "couplingsite.released.retired.engine", "couplingsite.released.retired.explanation"


class _ByMethod:
    """A class attribute whose value follows from the method's key."""

    def __init__(self, values: dict[str, Any], default: Any) -> None:
        self.values, self.default = values, default

    def __get__(self, instance: Any, owner: type) -> Any:
        return self.values.get(getattr(owner, "key", "damping-power"), self.default)


for room, modules in {
    "duty": "chain excitation shaft_end wishes",
    "parts": "coupling factor_steps machines shaft_parts",
    "methods": "application factors loading",
    "verdict": "advice candidate limits load_cases lookup torque typical",
    "choice": "alternatives choose equivalents finding mends screening",
}.items():
    for module in modules.split():
        moved(f"selection.engine.{module}", f"selection.engine.{room}.{module}")
moved("selection.engine.duty", "selection.engine.duty.inputs")
moved("selection.catalogue_motors", "selection.rows.motors")
moved("selection.catalogue_rows", "selection.rows.couplings")
moved("selection.reference_duties", "selection.explanation.reference_duties")
moved("selection.shaft_end_rows", "selection.rows.shaft_ends")
moved("selection.sizing", "selection.sizing.outcome")
moved("selection.snapshot", "selection.rows.snapshot")
moved("selection.api.schemas", "couplingsite.released.retired.api")
moved("selection.api.shaft_ends", "couplingsite.released.retired.api")
moved("selection.api.trains", "selection.api.start_up")
moved("selection.engine.assembly", "selection.engine.fit.assembly")
moved(
    "selection.engine.coupling",
    "selection.engine.factor_steps",
    "selection.engine.machines",
    "selection.engine.kinds",
)
moved("selection.engine.drive_train", "selection.engine.vibration.train")
moved("selection.engine.drive_train_modes", "selection.engine.vibration.train_modes")
moved("selection.engine.drive_train_response", "selection.engine.vibration.train_response")
moved("selection.engine.drive_train_search", "selection.engine.vibration.train_search")
moved("selection.engine.duty", "selection.engine.kinds", "selection.engine.wishes")
moved("selection.engine.estimates", "selection.engine.vibration.estimates")
moved("selection.engine.fit", "selection.engine.fit.checks")
moved("selection.engine.keyway", "selection.engine.fit.keyway")
moved(
    "selection.engine.loading", "selection.engine.methods", "selection.engine.methods.service_factor", RETIRED
)
moved("selection.engine.motor", "selection.engine.start_up.motor")
moved("selection.engine.motor_estimate", "selection.engine.start_up.motor_estimate")
moved("selection.engine.oscillator", "selection.engine.vibration.oscillator")
moved("selection.engine.quantities", "selection.engine.validation")
moved("selection.engine.shapes", "selection.engine.geometry")
moved("selection.engine.start_up", "selection.engine.start_up.study")
moved("selection.engine.start_up_run", "selection.engine.start_up.simulation")
moved("selection.engine.two_masses", "selection.engine.vibration.two_masses")
moved("selection.engine.vibration", "selection.engine.vibration.checks")
moved("selection.explanation.basis", "selection.explanation.torques_and_factors")
moved("selection.explanation.resonance", "selection.explanation.vibration.resonance")
moved("selection.explanation.shape", "selection.explanation.contents")
moved("selection.explanation.subject", "selection.explanation.explained_coupling")
renamed("selection.explanation.subject.Subject", "selection.explanation.explained_coupling.ExplainedCoupling")
moved("selection.explanation.vibration", "selection.explanation.vibration.section")
moved("selection.explanation.vibration_equations", "selection.explanation.vibration.equations")
moved("selection.explanation.words", "selection.explanation.check_wording")
moved("selection.explanation.working", "selection.explanation.equation_parts")
moved("selection.trains", "selection.explanation.start_up")
moved("selection.trains.chain_charts", "selection.charts.train")
moved("selection.trains.chain_section", "selection.explanation.vibration.train")
moved("selection.trains.motor_form", "selection.forms.start_up")
moved("selection.trains.offer", "selection.explanation.start_up.offer")
moved("selection.trains.start_up_charts", "selection.charts.start_up")
moved("selection.trains.start_up_words", "selection.explanation.start_up.section")
moved("selection.trains.views", "selection.views.start_up")

moved("selection.engine.advice", "selection.engine.geometry")
moved(
    "selection.engine.choose",
    "selection.engine.choice.sizes",
    "selection.engine.choice.nearest_miss",
    "selection.engine.mends",
    RETIRED,
)
renamed("selection.engine.choose.group", "selection.engine.choice.precedence.precedence")
moved(
    "selection.engine.fit.checks",
    "selection.engine.fit.misalignment",
    "selection.engine.fit.bores",
    "selection.engine.fit.keyway",
    RETIRED,
)
moved("selection.engine.candidate", "selection.engine.verdict.checks")
moved("selection.engine.fit.keys", RETIRED)
constant("selection.engine.fit.limits.HALVINGS", 24)
moved("selection.engine.fit.limits", RETIRED)
renamed("selection.engine.fit.screening.is_choosy", "selection.engine.fit.screening.restricts_the_fit")
moved("selection.engine.limits", RETIRED)
moved("selection.engine.methods.service_factor", RETIRED)
moved("selection.engine.start_up.study", RETIRED)
moved("selection.engine.vibration.checks", RETIRED)
moved("selection.engine.vibration.oscillator", "selection.engine.methods.vibration_rules")
for module in (
    "assumptions",
    "check_wording",
    "equations",
    "fit.equations",
    "fit.warnings",
    "fit.wording",
    "vibration.equations",
    "vibration.wording",
):
    moved(f"selection.explanation.{module}", RETIRED_WORDS)
renamed("selection.cad.section.Section", "selection.cad.section.CrossSection")
renamed(
    "selection.engine.vibration.train_response.Bells",
    "selection.engine.vibration.train_response.ResponseOverStiffness",
)

# The flags of the methods, by the keys of those for which each is true.
_DIN_740 = ("damping-power", "frequency-factor")
_BY_FACTOR = ("application-factor", "general")
for flag, keys in {
    "takes_larger_torque": ("frequency-factor",),
    "adds_rated_torque_to_shocks": ("damping-power", "service-factor", *_BY_FACTOR),
    "counts_starts": _DIN_740,
    "weights_frequency": ("frequency-factor",),
    "by_application_table": _BY_FACTOR,
    "proves_vibration": (*_DIN_740, "service-factor"),
    "can_be_suitable": (*_DIN_740, "service-factor", "application-factor"),
}.items():
    member(f"selection.engine.loading.RatingMethod.{flag}")(_ByMethod(dict.fromkeys(keys, True), False))
member("selection.engine.loading.RatingMethod.maximum_per_rated")(_ByMethod({"frequency-factor": 3}, None))


@member("selection.engine.choose.Search.best_possible")
def _best_possible(self: Any, series: Any) -> Any:
    from selection.engine.choice.precedence import best_possible

    return best_possible(self.assessor, series)
