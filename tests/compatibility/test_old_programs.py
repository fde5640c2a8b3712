"""Calls as version 1 took them give what they gave then, where an adapter now stands behind the name."""

from dataclasses import replace

import numpy as np
import pytest
from selection.engine.drive_train_response import Branch, Couplings
from selection.engine.drive_train_search import TORQUE, Search
from selection.motor_lists.headings import Column
from selection.snapshot import current_snapshot

from selection.api.schemas import CandidateOut, VerifyOut
from selection.api.trains import StartUpOut
from selection.forms import Inputs, read_inputs
from selection.forms.couplings import series_key
from selection.forms.to_duty import BodyBuilder
from selection.motor_lists.sizing import RowSizer
from selection.sizing import Outcome, size
from tests.compatibility.test_python_names import RELEASED
from tests.support.api_bodies import VALID_BODIES
from tests.support.links import DIESEL, SMALL_MOTOR


@pytest.fixture
def snapshot(db):
    return current_snapshot()


def test_an_outcome_is_built_of_its_options(snapshot):
    today = size(read_inputs(SMALL_MOTOR, snapshot), snapshot)
    start, two = (today.inputs, snapshot, today.assessor, today.shown, today.role), today.options[:2]
    by_name, by_place = Outcome(*start, options=two), Outcome(*start, today.recommended, two)
    for outcome in (by_name, by_place, replace(today, options=two)):
        assert (outcome.options, outcome.shown, outcome.alternatives) == (two, today.shown, {})
        assert outcome.option(series_key(two[1].coupling)) is two[1]
    assert Outcome(*start).options == ()


def test_inputs_name_the_harmonics_behind_an_estimate(snapshot):
    inputs = read_inputs(DIESEL | {"cylinders": "6"}, snapshot)
    assert list(inputs.estimates) == ["drive"]
    assert [each.order for each in inputs.estimates["drive"]] == [3, 6, 9, 12]
    builder = BodyBuilder(inputs.entries, inputs.rows, snapshot)
    builder.build()
    assert builder.estimates == inputs.estimates
    assert read_inputs(SMALL_MOTOR, snapshot).estimates == {}


def test_inputs_take_the_arguments_of_both_versions():
    start, choice = (None, None, {}, {}, {}, {}, set(), {}, {}, None), object()
    first, second = Inputs(*start, choice, {"load": []}), Inputs(*start, "fan", choice)
    assert (first.choice, first.behaves_as, first.estimates) == (choice, "", {"load": []})
    assert (second.choice, second.behaves_as, second.estimates) == (choice, "fan", {})
    assert Inputs(*start[:4], estimates={"load": []}).estimates == {"load": []}


def test_a_branch_of_arrays_gives_the_figures_that_version_1_gave():
    amplitudes = np.array([[200.0, 50], [100, 0], [0, 10]])
    drive = Branch(np.array([0.3, 0.2, 1.5]), np.array([9e5 + 2e4j, 4e5 + 1e4j]), amplitudes)
    load = Branch(inertias=np.array([2.0]), springs=np.array([]), amplitudes=np.zeros((1, 2)))
    dynamic, torque = drive.reduce(np.array([1e4, 9e4]))
    assert dynamic == pytest.approx([-20073.5345 + 1.8371j, -186761.4546 + 191.7363j])
    assert torque == pytest.approx([304.47979, 68.21131])
    assert load.reduce(np.array([1e4, 9e4]))[1].tolist() == [0, 0]
    assert drive.amplitudes is amplitudes
    couplings = Couplings(*(np.array([each]) for each in (0.05, 0.02, 0.15, 8e3, 1.2e4)), False)
    ((worst,),) = Search(drive, load, np.array([1.5, 3]), (10, 30)).worst_cases(couplings, [TORQUE])
    assert (worst.value, worst.speed_rpm) == pytest.approx((1029.371, 691.0406))


@pytest.mark.parametrize("version", ["version-1", "version-2"])  # Later ones release only their front doors.
@pytest.mark.parametrize(
    ("model", "module", "route"),
    [
        (CandidateOut, "schemas", "verify"),
        (VerifyOut, "schemas", "verify"),
        (StartUpOut, "trains", "start-up"),
    ],
)
def test_an_answer_is_built_of_its_released_fields(client, db, version, model, module, route):
    path, names = f"/api/v1/{route}", RELEASED[version]
    answer = client.post(path, VALID_BODIES[path][0], content_type="application/json").json()
    parameters = (
        names.get(f"selection.api.{module}:{model.__name__}")
        or names[f"selection.api.start_up:{model.__name__}"]
    )
    fields = {name: answer[name] for name in answer if name in parameters}
    assert model(**fields) == model.model_validate(fields)
    assert model(**fields).model_dump(mode="json", include=set(fields)) == fields


def test_a_row_sizer_knows_each_field_s_column(snapshot):
    columns = [Column("tag", ""), Column("", ""), Column("power_kw", "hp"), Column("speed_rpm", "")]
    sizer = RowSizer(["Tag", "Notes", "HP", "rpm"], columns, None, snapshot)
    assert (sizer.tag_index, sizer.indexes) == (0, {"power_kw": 2, "speed_rpm": 3})
    assert (sizer.headings, sizer.other_units) == ({"power_kw": "HP", "speed_rpm": "rpm"}, {"power_kw": "hp"})
