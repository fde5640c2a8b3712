from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.exchange.shipped import shipped_rows
from selection.engine.choice.alternatives import Reason, alternatives
from selection.engine.choice.choose import Search
from selection.engine.choice.precedence import precedence
from selection.engine.duty import Duty
from selection.engine.methods.application import class_step, modifiers
from selection.engine.result import Gap, Status, Verdict
from tests.support.duties import SMALL_MOTOR, changed, select, verify

PUMP = SMALL_MOTOR | {"load": {"kind": "centrifugal-pump"}}
T_N = 9550 * 22 / 1470
HRC_150, RSC_150 = ("sati-sg-hrc", "150", "rubber"), ("renold-spiderflex", "RSC150", "standard")
RRJ_38, TYRE = ("rathi-rrj", "38", "95-sha"), ("rathi-tyre-flex", "T-7", "tyre")
ROWS = {
    name: [row.cells for row in shipped_rows([name])]
    for name in ("application_factors", "application_modifiers")
}


def best_of(catalogue, body, range_):
    return select(catalogue, changed(body, wanted={"range": range_})).recommended


def test_satis_worked_example(catalogue):
    body = {
        "drive": {"power_kw": 70, "speed_rpm": 1440, "shaft_mm": 70},
        "load": {"kind": "hoist", "shaft_mm": 75},
        "conditions": {"hours_per_day": 17},
    }
    bored = best_of(catalogue, body, "sati-sg-hrc")
    check = bored.check("application-factor")
    assert (bored.coupling.size, bored.status, bored.loading.s_b.value) == ("180", Status.SUITABLE, 2)
    assert [round(each * 1440 / 9550) for each in (check.required, check.permitted)] == [140, 143]
    bushed = changed(body, drive={"hub_type": "taper-bush"}, load={"hub_type": "taper-bush"})
    assert best_of(catalogue, bushed, "sati-sg-hrc").coupling.size == "230"


def test_renolds_worked_example(catalogue):
    body = {
        "drive": {"power_kw": 7.5, "speed_rpm": 1440, "shaft_mm": 55},
        "load": {"kind": "heavy-conveyor"},
        "conditions": {"hours_per_day": 18, "starts_per_hour": 15},
    }
    best = best_of(catalogue, body, "renold-spiderflex")
    assert (best.coupling.size, best.status) == ("RSC110", Status.SUITABLE)
    assert [part.value for part in best.loading.application.parts] == [1.5, 1.2]
    assert best.check("application-factor").required * 1440 / 9550 == pytest.approx(13.5)


def test_both_sides_of_every_step_of_hours_and_cylinders(catalogue):
    def factor(row, hours, cylinders):
        kind = "electric-motor" if row["driver"] == "motor" else "combustion-engine"
        duty = Duty(
            **changed(PUMP, drive={"kind": kind, "cylinders": cylinders}, conditions={"hours_per_day": hours})
        )
        return class_step(catalogue.application_tables[row["table"]], duty, row["load_class"]).step

    for row in ROWS["application_factors"]:
        hours, cylinders = float(row["hours_up_to"]), int(row["cylinders_from"] or 0) or None
        step = factor(row, hours, cylinders)
        assert (step.factor, step.hours_up_to, step.cylinders_from) == (
            float(row["factor"]),
            hours,
            cylinders,
        )
        if hours < 24:
            assert factor(row, hours + 0.1, cylinders).hours_up_to > hours
        if cylinders and cylinders > 1:
            assert (
                factor(row, hours, cylinders - 1).cylinders_from
                == factor(row, hours, None).cylinders_from
                == 1
            )


def test_both_sides_of_every_modifier(catalogue):
    def step(row, value):
        found = modifiers(
            catalogue.application_tables[row["table"]], Duty(**PUMP, conditions={row["quantity"]: value})
        )
        return next(each.step for each in found if each.step.quantity == row["quantity"])

    for row in (row for row in ROWS["application_modifiers"] if row["up_to"]):
        end = float(row["up_to"])
        assert step(row, end).factor == float(row["factor"]) < step(row, end + 0.1).factor


def test_the_factor_is_at_least_one_and_the_minimum_safety_factor(catalogue):
    for conditions, factor in (({"hours_per_day": 8}, 1), ({"minimum_safety_factor": 1.6}, 1.6)):
        check = verify(catalogue, changed(PUMP, conditions=conditions), *TYRE).check("application-factor")
        assert check.required == pytest.approx(factor * T_N)


def test_one_makers_factor_meets_the_maximum_torque(catalogue):
    candidate = verify(catalogue, changed(PUMP, conditions={"temperature_c": 50}), *RRJ_38)
    check = candidate.check("application-factor")
    assert (check.required, check.permitted) == (pytest.approx(T_N * 1.5 * 1.5), candidate.coupling.t_kmax_nm)
    assert candidate.check("rated-torque").required == pytest.approx(T_N)


@pytest.mark.parametrize(
    ("load", "gap"),
    [
        ({}, Gap.MACHINE_CLASS),
        ({"kind": "other"}, Gap.MACHINE_CLASS),
        ({"kind": "cooling-tower-fan"}, Gap.MAKERS_ADVICE),
    ],
)
def test_without_a_class_the_check_is_open(catalogue, load, gap):
    check = verify(catalogue, SMALL_MOTOR | {"load": load}, *RSC_150).check("application-factor")
    assert (check.verdict, check.gaps) == (Verdict.OPEN, (gap,))


def test_the_maximum_torque_holds_the_bare_start_whether_typical_or_entered(catalogue):
    assumed = verify(catalogue, PUMP | {"assume": "typical"}, *HRC_150)
    assert assumed.check("shock-drive").required == pytest.approx(2.5 * T_N * assumed.assembly.m_a)
    assert "drive.peak_torque_ratio" in assumed.typical
    peaks = changed(PUMP, drive={"peak_torque_ratio": 3}, load={"peak_torque_nm": 500})
    checks = [verify(catalogue, peaks, *HRC_150).check(f"shock-{side}") for side in ("drive", "load")]
    assert [check.required for check in checks] == pytest.approx([3 * T_N, 500 + T_N])


@pytest.mark.parametrize(("peak", "verdict"), [(600, "pass"), (601, "open")])
def test_without_a_maximum_torque_a_peak_passes_up_to_the_rated_one(catalogue, peak, verdict):
    assert (
        verify(catalogue, changed(PUMP, drive={"peak_torque_nm": peak}), *RSC_150)
        .check("shock-drive")
        .verdict
        == verdict
    )


@pytest.mark.parametrize(
    ("coupling", "celsius", "verdict"),
    [
        (TYRE, -1, "open"),
        (TYRE, 0, "pass"),
        (TYRE, 40, "pass"),
        (TYRE, 41, "open"),
        (HRC_150, 100, "pass"),
        (HRC_150, 101, "fail"),
    ],
)
def test_the_temperature_must_lie_in_a_published_range_or_be_ordinary(catalogue, coupling, celsius, verdict):
    candidate = verify(catalogue, changed(PUMP, conditions={"temperature_c": celsius}), *coupling)
    assert candidate.check("temperature").verdict == verdict


@pytest.mark.parametrize(
    ("power", "kind", "verdict"),
    [(25, "hydraulic-pump", "warn"), (25.1, "hydraulic-pump", "open"), (5, "centrifugal-pump", "open")],
)
def test_a_factor_proves_no_vibration(catalogue, power, kind, verdict):
    body = {
        "drive": {"kind": "combustion-engine", "power_kw": power, "speed_rpm": 3000},
        "load": {"kind": kind},
    }
    assert verify(catalogue, body, *HRC_150).check("vibratory-torque").verdict == verdict


def test_a_small_petrol_engine_on_a_hydraulic_pump_gets_a_small_jaw_coupling(catalogue):
    body = {
        "drive": {"kind": "combustion-engine", "power_kw": 5, "speed_rpm": 3600},
        "load": {"kind": "hydraulic-pump"},
    }
    best = select(catalogue, body | {"assume": "typical"}).recommended
    assert (best.status, best.coupling.range.kind, best.coupling.outer_diameter_mm < 80) == (
        Status.SUITABLE,
        "jaw",
        True,
    )


def test_two_megawatts_at_990_rpm_get_a_provisional_size(catalogue):
    best = select(catalogue, {"drive": {"power_kw": 2000, "speed_rpm": 990}, "assume": "typical"}).recommended
    assert (best.status, best.coupling.t_kn_nm >= 9550 * 2000 / 990) == (Status.OPEN, True)


def test_backlash_free_ranges_are_offered_only_when_asked_for_and_hold_a_peak_against_t_kn(catalogue):
    def offered(**change):
        body = changed({"drive": {"torque_nm": 10, "speed_rpm": 3000, "peak_torque_nm": 30}}, **change)
        return select(catalogue, body).options

    assert not any(each.coupling.range.is_backlash_free for each in offered())
    for change in (
        {"wanted": {"backlash_free": True}},
        {"drive": {"kind": "servo-motor"}},
        {"wanted": {"range": "rotex-gs"}},
    ):
        options = offered(**change)
        assert options and all(each.coupling.range.is_backlash_free for each in options)
        assert all(each.check("shock-drive").limit == each.coupling.t_kn_nm for each in options)


duties = st.fixed_dictionaries(
    {
        "drive": st.fixed_dictionaries(
            {
                "torque_nm": st.floats(0, 4.7).map(lambda x: 10**x),
                "speed_rpm": st.sampled_from([60, 990, 2950]),
            },
            optional={"shaft_mm": st.sampled_from([24, 60, 140]), "kind": st.just("combustion-engine")},
        ),
        "load": st.fixed_dictionaries(
            {}, optional={"kind": st.sampled_from(["hydraulic-pump", "crusher", "piston-pump"])}
        ),
        "conditions": st.fixed_dictionaries({}, optional={"temperature_c": st.sampled_from([-35, 60, 130])}),
    },
    optional={"assume": st.just("typical")},
)


@given(duties)
def test_a_general_range_is_never_suitable(catalogue, body):
    for option in select(catalogue, body).options:
        assert option.coupling.range.method != "general" or option.status is Status.OPEN


@given(duties, st.sets(st.sampled_from(["KTR", "SATI", "Renold", "Rathi"])))
def test_a_reference_range_is_never_recommended(catalogue, body, makers):
    ranges = {key: replace(each, on_offer=each.maker not in makers) for key, each in catalogue.ranges.items()}
    offered = select(replace(catalogue, ranges=ranges), body).options
    assert not {each.coupling.range.maker for each in offered} & makers


@given(duties)
def test_the_short_search_recommends_and_offers_what_all_options_would(catalogue, body):
    search, options = Search(Duty(**body), catalogue), select(catalogue, body).options
    best, choices = search.recommended, alternatives(search)
    if not options:
        assert (best, choices) == (None, {})
        return
    leading = [
        each
        for each in options
        if (precedence(each), each.coupling.range.maker)
        == (precedence(options[0]), options[0].coupling.range.maker)
    ]
    smallest = min(filter(None, (each.coupling.outer_diameter_mm for each in leading)), default=0)
    first = next(each for each in leading if (each.coupling.outer_diameter_mm or 0) <= 1.5 * smallest)
    assert best.coupling == first.coupling
    if best.status is Status.SUITABLE and best.coupling.outer_diameter_mm:
        proven = [
            each.coupling
            for each in options
            if each.status is Status.SUITABLE and not each.coupling.element.on_request
        ]
        least = min(filter(None, (each.outer_diameter_mm for each in [*proven, best.coupling])))
        assert choices.get(Reason.SMALLEST, best).coupling.outer_diameter_mm == least
