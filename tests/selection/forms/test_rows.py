import pytest
from hypothesis import given
from hypothesis import strategies as st

from selection.forms.edits import Editor
from tests.support.links import DIESEL, orders

ENGINE = {name: text for name, text in DIESEL.items() if name != "drive_inertia_kgm2"}


def edited(**parameters):
    editor = Editor(parameters)
    editor.apply()
    return editor


def excitations(inputs):
    return [(each.order, pytest.approx(each.amplitude_nm)) for each in inputs.duty.vibration.excitations]


@pytest.mark.parametrize(
    "text",
    [
        "1.5\t1200\n3\t330.5\n",
        "1,5;1200\r\n3;330,5\r\n",
        "1.5,1200\n3,330.5",
        '1.5,"1,200.0"\n3,"330.5"',
        "1.5  1200\n\n3  330.5",
        "Ordnung\tAmplitude [Nm]\n1,5\t1.200\n3\t330,5",
        "Engine 4711\nTorque (kNm)\tOrder\n1.2\t1.5\n0.3305\t3",
        'Order\t"Amplitude\n[kNm]"\n1.5\t1.2\n3\t0.3305',
        'Order,"Amplitude\r\n[kNm]"\r\n1.5,1.2\r\n3,0.3305',
        "Order\tAmplitude\n[kNm]\n1.5\t1.2\n3\t0.3305",
        "Order\tAmplitude\n\t[kNm]\n1.5\t1.2\n3\t0.3305",
        "Order\tAmplitude_kNm\n1.5\t1.2\n3\t0.3305",
        "\ufeffRząd;kNm\n1,5;1,2\n3;0,3305",
        "Ordre\tCouple (Nm)\n1,5\t1\u00a0200\n3\t330,5\nTotal\t1530,5",
        "Order\tAmplitude\n1,5\t1,200 kNm\n3\t330,5",
        "Order\tAmplitude [Nm]\n1.5\t1200\n\nAmplitude [kNm]\tOrder\n0.3305\t3",
    ],
)
def test_orders_are_pasted_as_spreadsheets_give_them(read, text):
    assert excitations(read(**edited(**DIESEL, order_paste=text).parameters)) == [(1.5, 1200), (3, 330.5)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("no figures here", "No row with figures"),
        ("Order\tAmplitude [bar]\n2\t5", "is not understood"),
        ("Order\tAmplitude (10^3) [Nm]\n2\t5", "is not understood"),
        ("Order\tAmplitude %\n2\t5", "is not understood"),
        ("Amplitudes in kNm\n2\t5", "write it into that column"),
        ("Order\tAmplitude\n[kNm]\tNote\n2\t5", "write it into that column"),
        ('2\t"5\n3\t6', "quotation mark"),
        ("1\t2\t3\t4\t5", "more columns"),
        ("2\t5\n" * 49, "up to 48 rows"),
        pytest.param("2\t5\n" * 3000, "up to 48 rows", id="3000 rows"),
    ],
)
def test_a_paste_that_cannot_be_read_is_refused_and_kept(text, cause):
    editor = edited(order_paste=text)
    assert cause in editor.errors["order_paste"]
    assert editor.parameters == {"order_paste": text}


def test_pasted_orders_join_those_there_and_a_removed_row_closes_up(read):
    pasted = edited(**DIESEL, **orders((2, 500), (4, 300)), order_paste="6\t100").parameters
    assert excitations(read(**pasted)) == [(2, 500), (4, 300), (6, 100)]
    assert excitations(read(**edited(**pasted, edit="remove:order:2").parameters)) == [(2, 500), (6, 100)]


@pytest.mark.parametrize(
    "text",
    [
        "Crank\t0.2\t1500000\nFlywheel\t0.9",
        "Name\tJ [kgm2]\tC [MNm/rad]\nCrank\t0.2\t1.5\nFlywheel\t0.9\t-",
        "Bauteil;Trägheit;Steifigkeit [kNm/rad]\nCrank;0,2;\nFlywheel;0,9;1500",
        "Name\tInertia\tStiffness\nCrank\t0.2\t\n\t\t1.5e6\nFlywheel\t0.9\t",
        'Name\t"J\n[kgm2]"\t"C\n[MNm/rad]"\nCrank\t0.2\t1.5\nFlywheel\t0.9\nTotal inertia\t1.1',
    ],
)
def test_a_mass_elastic_table_is_pasted_wherever_it_puts_its_springs(read, text):
    chain = read(**edited(**ENGINE, drive_mass_paste=text).parameters).duty.drive.chain
    masses = [(mass.name, mass.inertia_kgm2, mass.stiffness_nm_per_rad) for mass in chain]
    assert masses == [("Crank", 0.2, 1.5e6), ("Flywheel", 0.9, None)]


def test_expanding_a_side_keeps_its_inertia_and_a_shaft_gives_its_stiffness(read):
    expanded = edited(**DIESEL, edit="add:load_mass").parameters
    shaft = {"load_mass_1_shaft_mm": "50", "load_mass_1_shaft_length_mm": "1000"}
    first, _ = read(**expanded, **shaft, load_mass_2_inertia_kgm2="2").duty.load.chain
    assert (first.inertia_kgm2, first.stiffness_nm_per_rad) == pytest.approx((0.3, 49_701), rel=1e-4)


def test_an_excitation_follows_its_mass_when_another_is_removed():
    masses = {f"drive_mass_{number}_inertia_kgm2": "1" for number in (1, 2, 3)}
    editor = edited(**masses, **orders((2, 500)), order_1_mass="3", edit="remove:drive_mass:1")
    assert editor.parameters["order_1_mass"] == "2"


def test_a_branch_follows_its_mass_too():
    masses = {f"drive_mass_{number}_inertia_kgm2": "1" for number in (1, 2, 3, 4)}
    editor = edited(**masses, drive_mass_4_joined_to="2", edit="remove:drive_mass:1")
    assert editor.parameters["drive_mass_3_joined_to"] == "1"


def test_one_cylinder_s_amplitudes_are_not_taken_for_the_engine_s():
    pasted = edited(order_paste="Order\tAmplitude per cylinder\tPhase [°]\n3\t100\t45").parameters
    assert (pasted["order_1_per_cylinder"], pasted["order_1_phase_deg"]) == ("yes", "45 °")


@given(st.text(' \t\n\r,;"-.0123e\x00\u00a0Order[]'), st.sampled_from(["order_paste", "load_mass_paste"]))
def test_any_pasted_text_is_taken_over_or_refused_and_kept(text, name):
    editor = edited(**{name: f"2\t{text}"})
    assert (name in editor.errors) == (name in editor.parameters)
