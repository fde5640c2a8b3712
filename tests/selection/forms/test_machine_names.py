"""One vocabulary of machines, for the page, the API and the lists."""

import csv
from pathlib import Path

import pytest
from django.core.exceptions import ValidationError
from hypothesis import given
from hypothesis import strategies as st

from catalogue.maintenance.proposal import Proposal
from catalogue.models import DrivenMachine
from selection.forms import read_inputs
from selection.forms.machine_names import machine_named, machines_meant

DESCRIPTIONS = Path(__file__).parents[1] / "data" / "model_labelled_descriptions.csv"


@pytest.mark.parametrize("language", ["en", "de"])
def test_nine_in_ten_descriptions_need_no_question_and_none_is_misread(catalogue, language):
    with DESCRIPTIONS.open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.DictReader(file) if row["language"] == language]
    found = [(row, machine) for row in rows if (machine := machine_named(row["description"], catalogue))]
    assert [
        (row["description"], machine.key) for row, machine in found if machine.key != row["machine"]
    ] == []
    assert len(rows) == 100 and len(found) >= 90


def test_each_of_a_machine_s_words_leads_to_it(catalogue):
    for machine in catalogue.machines.values():
        for text in (*machine.also_called, *machine.described_as):
            assert machine in machines_meant(text, catalogue), text


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("air compressor", {"screw-compressor", "piston-compressor", "centrifugal-compressor"}),
        ("Sieb 3", {"rotary-screen", "vibrating-screen"}),
        ("sludge piston pump", {"slurry-pump", "piston-pump"}),
        ("Pump house", set()),
        ("Pump discharge valve", set()),
        ("Gewinde", set()),
        ("Pump house crane hoist", {"hoist"}),
        ("Vibrating screen feed conveyor", {"conveyor"}),
        ("Pumpe Rührwerk 2", {"centrifugal-pump"}),
        ("Crusher, V-belt", {"crusher"}),
        ("Trolley hoist", {"hoist"}),
        ("Winde Förderband", {"winch", "belt-conveyor"}),
        ("Main hoist cooling fan", {"fan"}),
        ("Kolben-Pumpe", {"piston-pump"}),
        ("Gearbox for belt conveyor", {"belt-conveyor"}),
        ("Reciprocting pump", {"piston-pump"}),
        ("Centrifual compressor K-1", {"centrifugal-compressor"}),
    ],
)
def test_a_description_means_its_subject(catalogue, text, keys):
    assert {machine.key for machine in machines_meant(text, catalogue)} == keys


@given(st.data())
def test_numbers_tags_and_the_word_motor_change_nothing(catalogue, data):
    machine = data.draw(st.sampled_from(list(catalogue.machines.values())))
    name = data.draw(st.sampled_from([machine.names["en"], machine.names["de"], *machine.also_called]))
    pattern = data.draw(st.sampled_from(["{} 2", "P-101 {}", "{} motor", "Motor for {}", "{} (standby)"]))
    assert machines_meant(pattern.format(name), catalogue) == machines_meant(name, catalogue)


@pytest.mark.parametrize(
    ("text", "question"),
    [("air compressor", "Piston compressor"), ("gearbox", "What does the gearbox drive?")],
)
def test_the_page_asks_which_machine_is_meant(snapshot, text, question):
    inputs = read_inputs({"power_kw": "22", "speed_rpm": "1470", "load_kind": text}, snapshot)
    assert inputs.duty is None and question in inputs.errors["load_kind"]


@pytest.mark.parametrize(
    ("column", "text"),
    [("name_en", "centrifugal PUMP"), ("name_de", "Luefter"), ("also_called", "own; Boiler feed pump")],
)
def test_a_new_machine_cannot_take_another_s_name(db, column, text):
    row = DrivenMachine(**{"key": "own", "name_en": "Own machine", "behaves_as": "other", column: text})
    assert [problem.field for problem in Proposal([row]).problems()] == [column]
    with pytest.raises(ValidationError, match="already means the machine"):
        row.full_clean()


def test_a_machine_keeps_its_own_names_and_a_new_one_may_settle_a_shared_word(db):
    new = DrivenMachine(key="diaphragm-pump", name_en="Diaphragm pump", behaves_as="piston-pump")
    assert Proposal([*DrivenMachine.objects.all(), new]).problems() == []


def test_the_api_takes_the_same_names_and_asks_the_same_question(client, db):
    def select(kind):
        body = {"drive": {"power_kw": 22, "speed_rpm": 1470}, "load": {"kind": kind}, "assume": "typical"}
        return client.post("/api/v1/select", body, content_type="application/json").json()

    assert select("Boiler feed pump 2") == select("centrifugal-pump")
    (fault,) = select("air compressor")["detail"]
    assert (fault["field"], fault["type"]) == (
        "load.kind",
        "ambiguous_name",
    ) and "piston-compressor" in fault["msg"]
