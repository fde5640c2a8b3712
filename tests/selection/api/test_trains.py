"""The reference figures here are model-computed, not published or measured."""

import pytest

REDUCER = {
    "inertias_kgm2": [2.9, 0.4, 30],
    "stiffnesses_nm_per_rad": [190_090, 2_000_000],
    "speed_ratios": [1, 1, 0.25],
}
FIVE_MASSES = {
    "inertias_kgm2": [0.0035, 0.0035, 0.0035, 0.15, 0.05],
    "stiffnesses_nm_per_rad": [12_000, 12_000, 14_000, 10_000],
}


def refused_fields(answer):
    assert answer.status_code == 422
    return [fault["field"] for fault in answer.json()["detail"]]


@pytest.mark.parametrize(
    ("chain", "frequencies"), [(FIVE_MASSES, [81.21, 141.21, 378.95, 536.36]), (REDUCER, [40.957, 147.054])]
)
def test_natural_frequencies_match_the_model_computed_references(post, chain, frequencies):
    assert post("modes", chain).json()["natural_frequencies_hz"] == pytest.approx(frequencies, rel=1e-4)


def test_the_lowest_frequency_stays_exact_beside_a_nearly_rigid_spring(post):
    chain = {"inertias_kgm2": [1e9, 1e-9, 1e9], "stiffnesses_nm_per_rad": [0.01, 1e13]}
    assert post("modes", chain).json()["natural_frequencies_hz"][0] == pytest.approx(7.11763e-7, rel=1e-5)


@pytest.mark.parametrize(
    ("field", "value", "named"),
    [
        ("stiffnesses_nm_per_rad", [190_090], "stiffnesses_nm_per_rad"),
        ("speed_ratios", [1, 1], "speed_ratios"),
        ("speed_ratios", [], "speed_ratios"),
        ("inertias_kgm2", [2.9, 0, 30], "inertias_kgm2.1"),
        ("stiffnesses_nm_per_rad", [-1, 5], "stiffnesses_nm_per_rad.0"),
        ("speed_ratios", [1, 1, 0], "speed_ratios.2"),
        ("inertias_kgm2", [1], "inertias_kgm2"),
        ("inertias_kgm2", [1] * 51, "inertias_kgm2"),
    ],
)
def test_an_impossible_chain_is_refused_by_field(post, field, value, named):
    assert refused_fields(post("modes", REDUCER | {field: value})) == [named]
