import pytest

from catalogue.exchange.shipped import shipped_rows
from selection.engine.kinds import Shock
from selection.engine.methods.factors import shock_factor, start_factor, temperature_factor
from selection.engine.result import Gap, Status, Verdict
from tests.support.duties import SCREW_COMPRESSOR, SMALL_MOTOR, WHEEL_LOADER, changed, verify


def shipped_tables(name):
    tables = {}
    for row in (each.cells for each in shipped_rows([name])):
        tables.setdefault(row["table"], []).append(row)
    return tables


TEMPERATURE_TABLES = shipped_tables("temperature_factors")


@pytest.mark.parametrize("table", TEMPERATURE_TABLES)
def test_both_sides_of_each_temperature_step(catalogue, table):
    every_table = (series.element.temperature_steps for series in catalogue.series.values())
    steps = next(each for each in every_table if each and each[0].table == table)
    rows = TEMPERATURE_TABLES[table]
    factors = [float(row["factor"]) for row in rows]
    for row, at_the_limit, past_it in zip(rows, factors, [*factors[1:], None], strict=True):
        assert temperature_factor(steps, float(row["up_to_c"])).value == at_the_limit
        assert temperature_factor(steps, float(row["up_to_c"]) + 0.1).value == past_it
    assert temperature_factor(steps, float(rows[0]["from_c"])).value == factors[0]
    assert temperature_factor(steps, float(rows[0]["from_c"]) - 0.1).value is None


@pytest.mark.parametrize(
    ("range_", "factors"),
    [
        ("rotex", {0: 1, 99: 1, 100: 1.2, 199: 1.2, 200: 1.4, 399: 1.4, 400: 1.6, 799: 1.6, 800: None}),
        ("bowex-elastic", {9: 1, 10: 1.5, 59: 1.5, 60: 2, 119: 2, 120: None}),
        ("buckle", {120: 1, 121: 1.3, 240: 1.3, 241: None}),
        ("monolastic", {0: None}),
    ],
)
def test_both_sides_of_each_start_step(catalogue, range_, factors):
    steps = catalogue.ranges[range_].start_steps
    assert {starts: start_factor(steps, starts).value for starts in factors} == factors


@pytest.mark.parametrize(("range_", "factors"), [("rotex", [1.5, 1.8, 2.5]), ("buckle", [1.6, 2, 2])])
def test_a_table_without_a_shock_class_gives_the_next_heavier(catalogue, range_, factors):
    assert [shock_factor(catalogue.ranges[range_].shock_steps, shock).value for shock in Shock] == factors


@pytest.mark.parametrize(
    ("temperature", "verdict"), [(-41, "fail"), (-35, "open"), (-30, "pass"), (90, "pass"), (90.1, "fail")]
)
def test_a_temperature_without_a_factor_is_open_and_one_outside_the_range_fails(
    catalogue, temperature, verdict
):
    body = changed(SMALL_MOTOR, conditions={"temperature_c": temperature})
    assert verify(catalogue, body, "rotex", "90", "92-sha-pur").check("temperature").verdict == verdict


@pytest.mark.parametrize(
    ("coupling", "peak", "verdict"),
    [
        (("rotex", "90", "92-sha-pur"), 120, "pass"),
        (("rotex", "90", "92-sha-pur"), 121, "fail"),
        (("poly", "15", "92-sha-nbr"), 80, "pass"),
        (("poly", "15", "92-sha-nbr"), 81, "open"),
    ],
)
def test_a_short_term_temperature_needs_a_published_range(catalogue, coupling, peak, verdict):
    body = changed(SMALL_MOTOR, conditions={"peak_temperature_c": peak})
    assert verify(catalogue, body, *coupling).check("temperature-peak").verdict == verdict


def test_past_the_start_table_a_shock_fails_only_if_the_last_step_already_does(catalogue):
    body = changed(SCREW_COMPRESSOR, conditions={"starts_per_hour": 800})
    small, large = (verify(catalogue, body, "rotex", size, "92-sha-t-pur") for size in ("90", "100"))
    assert (small.check("shock-drive").verdict, small.status) == (Verdict.FAIL, Status.UNSUITABLE)
    assert (large.check("shock-drive").gaps, large.status) == ((Gap.START_FACTOR,), Status.OPEN)


def test_each_application_multiplies_the_rated_torque_by_its_service_factor(catalogue):
    for key, step in catalogue.service_factors.items():
        body = changed(WHEEL_LOADER, load={"hydrostatic_application": key})
        candidate = verify(catalogue, body, "bowex-fle-pa", "65", "pa-6-gf")
        without = candidate.loading.t_n * candidate.loading.s_t.value
        assert candidate.check("rated-torque").required == pytest.approx(without * step.factor)


@pytest.mark.parametrize(
    ("load", "method"),
    [
        ({"inertia_kgm2": 0.2}, "service-factor"),
        ({"inertia_kgm2": 0.201}, "damping-power"),
        ({"kind": "generator"}, "damping-power"),
        ({"hydrostatic_application": None}, "damping-power"),
    ],
)
def test_the_service_factor_is_for_light_hydrostatic_loads_only(catalogue, load, method):
    body = changed(WHEEL_LOADER, drive={"inertia_kgm2": 1}, load=load)
    candidate = verify(catalogue, body, "bowex-fle-pa", "65", "pa-6-gf")
    assert candidate.loading.method == method
    assert (candidate.status is Status.SUITABLE) == (method == "service-factor")
