"""What version 1 had and version 2 lost."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from couplingsite.released import constant, member, moved, new_fields, old_signature, renamed

RETIRED = "couplingsite.released.retired"

moved("selection.engine.drive_train", "selection.engine.vibration.shafting")
moved("selection.engine.keyway", "selection.engine.fit.keys")
moved("selection.explanation.vibration", "selection.explanation.vibration.charts")
renamed("selection.engine.drive_train_response.Branch", f"{RETIRED}.branch.Branch")

for address, value in {
    "catalogue.admin.messages.MOST_WARNINGS": 10,
    "couplingsite.server.THREADS_PER_WORKER": 4,
    "selection.charts.section.AXIS": 86,
    "selection.charts.section.COLLAR": 0.3,
    "selection.charts.section.DIMENSION_Y": 184,
    "selection.charts.section.HEIGHT": 200,
    "selection.charts.section.LARGEST_LENGTH": 210,
    "selection.engine.lookup.SHEET_MAXIMUM_PER_RATED": 3,
    "selection.explanation.order.FINEST_INCH_FRACTION": 64,
    "selection.explanation.remarks.USUAL_IDLE_RPM": 800,
    "selection.sales.views.report.LONGEST_FILE_NAME": 100,
    "selection.sales.views.selections.LONGEST_ID": 18,
    "selection.trains.chain_charts.AXIS": 78,
    "selection.trains.motor_form.BREAKDOWN_TORQUE_RATIO": 3.0,
    "selection.trains.motor_form.STARTING_CURRENT_RATIO": 7.0,
    "selection.trains.motor_form.STARTING_TORQUE_RATIO": 2.5,
    "selection.trains.motor_form.USUAL_VOLTAGES": {50: 400, 60: 460},
}.items():
    constant(address, value)

for address in (
    "catalogue.admin.fields.UNITS_BY_SUFFIX",
    "selection.explanation.equations.LENGTH",
    "selection.explanation.equations.TEMPERATURE",
    "selection.explanation.equations.TORQUE",
    "selection.forms.machines.LOAD_KINDS",
    "selection.forms.presets.TYPICAL_SHOCKS",
    "selection.forms.to_duty.ESTIMATES",
    "selection.motor_lists.headings.BY_UNIT",
    "selection.motor_lists.output.RESULT_COLUMNS",
    "selection.reports.pdf.LAYOUT",
    "selection.sales.views.report.HEADLINE_FIGURES",
):
    renamed(address, f"{RETIRED}.version_1_constants.{address.rpartition('.')[2]}")

# An answer that an old program builds says nothing of what was added later.
_ADDED_TO_A_CANDIDATE: dict[str, Any] = {
    "maker": "",
    "edition": "",
    "basis": "entered",
    "assumptions": [],
    "largest_load_peak_nm": None,
    "whatever_inertia": None,
    "vibration": None,
    "fit": {"shaft_ends": {}, **dict.fromkeys(("spacer", "shaft_gap_mm", "outer_diameter_mm", "length_mm"))},
}
new_fields("selection.api.schemas.CandidateOut", **_ADDED_TO_A_CANDIDATE)
new_fields("selection.api.schemas.VerifyOut", **_ADDED_TO_A_CANDIDATE, mends=[])
new_fields(
    "selection.api.trains.StartUpOut",
    peak_torque_range_nm=[],
    springs=[],
    beyond_published_curve=False,
    peak_with_soft_starter_nm=None,
    what_would_lower_it="",
    notes=[],
    typical_inertias_kgm2={},
)


def _has_options(options: Any = None, **_others: Any) -> bool:
    return isinstance(options, tuple | list)


@old_signature("selection.sizing.Outcome.__init__", when=_has_options)
def _outcome_of_options(
    living: Callable[..., None],
    self: Any,
    inputs: Any,
    snapshot: Any,
    assessor: Any,
    shown: Any,
    role: Any,
    recommended: Any = None,
    options: Any = (),
    **later: Any,
) -> None:
    from couplingsite.released.retired.given_options import GivenOptions

    later["search"] = GivenOptions(tuple(options))
    living(self, inputs, snapshot, assessor, shown, role, recommended, **later)


def _has_choice_after_duty(choice: Any = "", **_others: Any) -> bool:
    """Version 2 put a text, `behaves_as`, in the place of `choice`."""
    return not isinstance(choice, str)


@old_signature("selection.forms.reading.Inputs.__init__", when=_has_choice_after_duty)
def _inputs_with_estimates(
    living: Callable[..., None],
    self: Any,
    figures: Any,
    typed_in: Any,
    texts: Any,
    carried: Any,
    entries: Any = None,
    rows: Any = None,
    hidden: Any = None,
    errors: Any = None,
    missing: Any = None,
    duty: Any = None,
    choice: Any = None,
    estimates: Any = None,
    **later: Any,
) -> None:
    collections = {"entries": entries, "rows": rows, "hidden": hidden, "errors": errors, "missing": missing}
    given = {name: value for name, value in collections.items() if value is not None}
    living(self, figures, typed_in, texts, carried, duty=duty, choice=choice, **given, **later)
    if estimates is not None:
        self.estimates = estimates


def _estimates_of_inputs(self: Any) -> dict[Any, Any]:
    from couplingsite.released.retired.estimates import estimates_of_duty

    return estimates_of_duty(self.duty)


def _estimates_of_builder(self: Any) -> dict[Any, Any]:
    from couplingsite.released.retired.estimates import estimates_of_body

    return estimates_of_body(self.body, self.snapshot)


member("selection.forms.reading.Inputs.estimates")(cached_property(_estimates_of_inputs))
member("selection.forms.to_duty.BodyBuilder.estimates")(property(_estimates_of_builder))

# A field had one column then. Now it may have several, which the sizer's reader knows.
_SIZER = "selection.motor_lists.sizing.RowSizer"


def _by_field(sizer: Any, by_column: Any) -> dict[str, Any]:
    return {name: by_column[index] for name, index in sizer.indexes.items() if index in by_column}


member(f"{_SIZER}.tag_index")(property(lambda self: next(iter(self.reader.tag_indexes), None)))
member(f"{_SIZER}.indexes")(
    property(lambda self: {name: indexes[0] for name, indexes in self.reader.indexes.items() if indexes})
)
member(f"{_SIZER}.headings")(property(lambda self: _by_field(self, dict(enumerate(self.reader.headings)))))
member(f"{_SIZER}.other_units")(property(lambda self: _by_field(self, self.reader.other_units)))
