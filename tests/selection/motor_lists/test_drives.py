import pytest

from tests.support.motor_lists import linked_inputs


@pytest.mark.parametrize(
    "text",
    [
        'Tag;Machine;Rating [kVA];Speed;X"d [%];drive_inertia_kgm2\nG1;Genset;250;1500;12;2,4',
        "Tag;Leistung (kVA);Drehzahl;Xd'';drive_inertia_kgm2\nG1;250;1500;0,12;2,4",
        "Tag,Power,Speed,Subtransient reactance,drive_inertia_kgm2\nG1,250 kVA,1500,12 %,2.4",
        "tag,rating_kva,speed_rpm,subtransient_reactance,drive_inertia_kgm2\nG1,250,1500,0.12,2.4",
    ],
)
def test_a_list_of_generating_sets_is_read_from_its_kva(batch, snapshot, text):
    (row,) = batch(text)
    duty = linked_inputs(row, snapshot).duty
    assert (duty.load.rating_kva, duty.load.subtransient_reactance) == (250, 0.12)
    assert (row["range"], row["status"]) == ("bowex-elastic", "open")


@pytest.mark.parametrize("heading", ["Reversing", "Reversible", "Reversierbetrieb"])
def test_a_column_says_which_drives_reverse(batch, snapshot, heading):
    rows = batch(f"Tag;kW;rpm;Machine;{heading}\nA;15;1470;Conveyor;yes\nB;15;1470;Conveyor;no")
    assert [linked_inputs(row, snapshot).duty.conditions.reversing for row in rows] == [True, False]
