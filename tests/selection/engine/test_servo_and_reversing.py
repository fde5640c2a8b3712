import pytest
from hypothesis import given
from hypothesis import strategies as st

from selection.engine.choice.choose import Search
from selection.engine.duty import Duty
from selection.engine.result import Gap, Status, Verdict
from selection.engine.verdict.advice import advice_for
from selection.engine.verdict.limits import assumptions
from selection.engine.verdict.shared_reserve import shared_limits
from tests.support.duties import WHEEL_LOADER, changed, select, verify
from tests.support.generated import sample_of

SERVO = {
    "assume": "typical",
    "drive": {"kind": "servo-motor", "torque_nm": 6, "speed_rpm": 3000},
    "load": {"kind": "ball-screw"},
}
GS_28, BELLOWS = ("rotex-gs", "28", "98-sha-gs"), ("toolflex", "42", "m")
CONVEYOR = {
    "assume": "typical",
    "drive": {"power_kw": 15, "speed_rpm": 1470, "shaft_mm": 42},
    "load": {"kind": "belt-conveyor", "shaft_mm": 40},
}
ROTEX_55 = ("rotex", "55", "92-sha-t-pur")


def reversing(body):
    return changed(body, conditions={"reversing": True})


def advice(candidate):
    return [each.key for each in advice_for(candidate.duty, candidate)]


@pytest.mark.parametrize(
    ("changes", "names", "required"),
    [
        ({}, GS_28, 3 * 6 * 4),
        ({"drive": {"shock": "light"}}, GS_28, 3 * 6 * 2),
        ({"drive": {"shock": "light"}, "load": {"shock": "medium"}}, GS_28, 3 * 6 * 3),
        ({"conditions": {"temperature_c": 60}}, GS_28, 3 * 6 * 4 * 1.4),
        ({"conditions": {"temperature_c": 60}}, BELLOWS, 3 * 6 * 4),
        (
            {"drive": {"inertia_kgm2": 1, "peak_torque_nm": 20}, "load": {"inertia_kgm2": 1}},
            GS_28,
            20 * 0.5 * 4,
        ),
        ({"drive": {"inertia_kgm2": 1, "peak_torque_nm": 20}, "load": {"inertia_kgm2": 0.1}}, GS_28, 20),
    ],
)
def test_a_servos_peak_is_held_against_the_rated_torque(catalogue, changes, names, required):
    candidate = verify(catalogue, changed(SERVO, **changes), *names)
    check = candidate.check("shock-drive")
    assert (check.required, check.permitted) == (
        pytest.approx(required, rel=1e-3),
        candidate.coupling.t_kn_nm,
    )
    assert candidate.verdict("makers-method") is Verdict.WARN


def test_a_ball_screw_gets_a_backlash_free_coupling_behind_any_electric_motor(catalogue):
    best = select(catalogue, changed(SERVO, drive={"kind": "electric-motor"})).recommended
    assert (best.coupling.range.is_backlash_free, best.status, best.assembly.m_a) == (
        True,
        Status.SUITABLE,
        1,
    )


def test_without_typical_values_a_servos_peak_is_asked_for(catalogue):
    assert verify(catalogue, SERVO | {"assume": None}, *GS_28).check("shock-drive").gaps == (Gap.DRIVE_PEAK,)


def test_twist_and_frequency_are_given_where_a_stiffness_is_published(post):
    body = changed(SERVO, drive={"inertia_kgm2": 0.002}, load={"inertia_kgm2": 0.002})
    options = {each["range"]: each["values"] for each in post("select", body).json()["options"]}
    bellows = options["toolflex"]
    assert bellows["twist_deg"] == pytest.approx(57.2958 * 18 / bellows["c_dyn_nm_per_rad"], rel=1e-4)
    assert bellows["f_e_hz"] > 100 and options["rotex-gs"]["twist_deg"] is None


@pytest.mark.parametrize("load_inertia", [1e-4, 1e-2])
def test_the_limit_of_a_servos_peak_is_true_whichever_term_governs(catalogue, load_inertia):
    body = changed(SERVO, drive={"inertia_kgm2": 0.01}, load={"inertia_kgm2": load_inertia})
    search = Search(Duty.model_validate(body | {"wanted": {"range": "rotex-gs"}}), catalogue)
    best, path = search.recommended, "drive.peak_torque_ratio"
    (alone,) = (each.limit.holds_up_to for each in assumptions(search.assessor, best) if each.field == path)
    names = "rotex-gs", best.coupling.size, best.coupling.element.key
    statuses = [
        verify(catalogue, changed(body, drive={"peak_torque_ratio": alone * share}), *names).status
        for share in (0.999, 1.001)
    ]
    assert statuses == [Status.SUITABLE, Status.UNSUITABLE]
    assert 3 <= shared_limits(search.assessor, best).by_path[path] <= alone * 1.0001


def test_a_reversing_drives_shock_is_heavy_unless_it_is_chosen(catalogue):
    bodies = CONVEYOR, reversing(CONVEYOR), reversing(changed(CONVEYOR, drive={"shock": "light"}))
    assert [verify(catalogue, each, *ROTEX_55).check("shock-drive").terms["s"] for each in bodies] == [
        1.8,
        2.5,
        1.5,
    ]


@pytest.mark.parametrize(
    ("load_class", "factor"), [({"no_shocks": True}, 1.5), ({"shock": "light"}, 2), ({"shock": "heavy"}, 2.5)]
)
def test_the_general_factor_is_that_of_the_next_class(catalogue, load_class, factor):
    candidate = verify(catalogue, reversing(changed(CONVEYOR, load=load_class)), *ROTEX_55)
    assert candidate.check("application-factor").terms["f"] == factor


def test_a_makers_own_class_is_one_step_heavier_in_its_own_table(catalogue):
    pump = changed(CONVEYOR, load={"kind": "centrifugal-pump"}, wanted={"range": "rathi-rfc"})
    assert [select(catalogue, each).recommended.loading.s_b.value for each in (pump, reversing(pump))] == [
        1.25,
        2,
    ]


def test_a_reversing_key_warns_and_a_bush_does_not(catalogue):
    keyed = verify(catalogue, reversing(CONVEYOR), *ROTEX_55)
    assert (keyed.status, keyed.joint, "tight-fit" in advice(keyed)) == (Status.SUITABLE, Verdict.WARN, True)
    bush = {"hub_type": "taper-bush"}
    bushed = verify(catalogue, reversing(changed(CONVEYOR, drive=bush, load=bush)), *ROTEX_55)
    assert (bushed.joint, "tight-fit" in advice(bushed)) == (Verdict.PASS, False)


def test_a_hydrostatic_drive_names_reversing_as_unused(catalogue):
    assert "reversing-not-rated" in advice(select(catalogue, reversing(WHEEL_LOADER)).recommended)


@sample_of(10)
@given(power=st.floats(0.5, 300), speed=st.sampled_from([60, 985, 1470, 2950]), data=st.data())
def test_reversing_never_gives_a_weaker_size(catalogue, power, speed, data):
    machine = data.draw(st.sampled_from(sorted(catalogue.machines)))
    body = {"assume": "typical", "drive": {"power_kw": power, "speed_rpm": speed}, "load": {"kind": machine}}
    one_way, both_ways = (
        {
            (each.coupling.range.key, each.coupling.element.key): each
            for each in select(catalogue, asked).options
        }
        for asked in (body, reversing(body))
    )
    for series, harder in both_ways.items():
        if harder.status is Status.SUITABLE:
            assert harder.coupling.t_kn_nm >= one_way[series].coupling.t_kn_nm


def test_reversing_past_the_heaviest_class_is_open_where_the_maker_asks_to_be_consulted(catalogue):
    body = changed(CONVEYOR, load={"shock": "medium"}, wanted={"range": "rathi-rsk"})
    factor = select(catalogue, reversing(body)).recommended.loading.s_b
    assert (factor.least, factor.gaps) == (2, (Gap.MAKERS_ADVICE,))
