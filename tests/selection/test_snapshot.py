"""The catalogue's rows as the engine gets them."""

import pytest
from django.utils import translation

from catalogue import kinds
from catalogue.models import DrivenMachine, Hub, IecMotor, Range, RealMotor
from selection.engine.parts import coupling
from selection.rows.snapshot import read_snapshot

pytestmark = pytest.mark.django_db


def sizes(range_, element):
    return {each.size: each for each in read_snapshot().catalogue.series[range_, element].couplings}


@pytest.mark.parametrize(
    ("model", "column", "known"),
    [
        (DrivenMachine, "behaves_as", kinds.LoadKind),
        (DrivenMachine, "load_class", kinds.LoadClass),
        (Range, "method", kinds.Method),
        (Hub, "hub_type", kinds.HubType),
    ],
)
def test_the_tables_permit_exactly_what_the_engine_knows(model, column, known):
    assert [value for value, _label in model.column(column).choices] == list(known)


def test_a_shared_list_labels_its_members_as_django_s_choices_do():
    assert ("shafts" in kinds.Connection, "belt" in kinds.Connection) == (True, False)
    assert kinds.Connection.choices == [("shafts", "shaft to shaft"), ("flywheel", "flywheel to shaft")]
    label = kinds.LoadKind("fan").label
    with translation.override("de"):
        assert str(label) != "fan"


def test_a_rating_overrides_its_element_and_its_size():
    spiders, bellows = sizes("rotex", "92-sha-pur"), sizes("toolflex", "m")
    assert (spiders["90"].element.on_request, spiders["100"].element.on_request) == (False, True)
    assert (bellows["12"].element.max_c, bellows["16"].element.max_c) == (100, 200)
    assert (bellows["30"].gap_mm, sizes("toolflex", "s")["30"].gap_mm) == (26, 17)
    assert bellows["30"].whole == (coupling.WholeCoupling("both", 0.000123, 0.31),)


def test_a_general_range_takes_the_general_table_unless_it_names_one():
    Range.objects.filter(key="gearex").update(application_table="")
    ranges = read_snapshot().catalogue.ranges
    assert (ranges["gearex"].application_table.name, ranges["rotex"].application_table) == ("general", None)


def test_a_motor_s_own_figure_wins_over_the_median_of_real_ones():
    IecMotor.objects.filter(poles=2, power_kw=22).update(typical_inertia_kgm2=None, typical_starting_ratio=2)
    real = RealMotor.objects.filter(poles=2, power_kw=22)
    real.update(inertia_kgm2=0.2)
    real.filter(pk=real.first().pk).update(inertia_kgm2=9)
    motor = read_snapshot().motors["180M-2-22"]
    assert (motor.typical_inertia_kgm2, motor.typical_starting_ratio) == (0.2, 2)


def test_a_nema_motor_has_its_frame_s_shaft_and_a_real_motor_s_slip():
    motors = read_snapshot().motors
    assert (motors["215T-4-10hp"].speed_rpm, motors["215T-4-10hp"].shaft_mm) == (1770, 34.925)
    assert motors["215T-4-10hp"].torque_nm == pytest.approx(40.3, rel=0.01)  # as Baldor prints it
    for motor in (motor for motor in motors.values() if motor.power_hp):
        assert 0.9 < motor.speed_rpm / (7200 / motor.poles) < 1
    RealMotor.objects.all().delete()
    assert read_snapshot().motors["215T-4-10hp"].speed_rpm == 1710
