import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalogue.maintenance.plausibility import doubts, doubts_about, slipped
from catalogue.models import (
    ApplicationFactor,
    ApplicationModifier,
    Element,
    Hub,
    Rating,
    ServiceFactor,
    Size,
    TemperatureFactor,
)
from tests.support.admin_pages import rating

ROTEX_90 = {"range__key": "rotex", "size__size": "90"}
SPIDER_90 = ROTEX_90 | {"element__key": "92-sha-t-pur"}
PINFLEX = {"range__key": "renold-pinflex"}
STEADY = {"table": "renold", "load_class": "steady", "hours_up_to": 24}


def test_nothing_in_the_shipped_data_is_doubted(db):
    assert [str(doubt) for doubt in doubts()] == []


@pytest.mark.parametrize(
    ("model", "row", "field", "value", "words"),
    [
        (Rating, SPIDER_90, "t_kn_nm", 1200, "less than the 1280 of the smaller size 75"),
        (Rating, SPIDER_90, "t_kn_nm", 240, "decimal point"),
        (Rating, SPIDER_90, "t_kmax_nm", 48000, "decimal point"),
        (Rating, SPIDER_90, "c_dyn_100", 19009, "decimal point"),
        (Rating, SPIDER_90, "t_kw_nm", 2500, "more than the rated torque"),
        (Hub, ROTEX_90 | {"material__key": "GJL", "part": "1"}, "length_mm", 1000, "decimal point"),
        (Hub, ROTEX_90 | {"material__key": "GJL", "part": "1"}, "bore_max_mm", 200, "no wall"),
        (Size, {"range__key": "rotex", "size": "90"}, "outer_diameter_mm", 20, "decimal point"),
        (Size, {"range__key": "poly", "order": 2}, "order", 1, "same position"),
        (Element, {"range__key": "rotex", "key": "92-sha-t-pur"}, "resonance_factor", 79, "about 7.9"),
        (TemperatureFactor, {"table": "pur", "from_c": 60}, "factor", 1.1, "of the step before"),
        (TemperatureFactor, {"table": "pur", "from_c": 60}, "from_c", 65, "from 60 to 65 °C"),
        (Rating, SPIDER_90, "t_kmax_nm", 2500, "less than the 2560 of the smaller size 75"),
        (Rating, PINFLEX | {"size__size": "PF3-3"}, "t_kn_nm", 305, "343 of the smaller size PF2-3"),
        (Rating, PINFLEX | {"size__size": "PF3-9"}, "t_kn_nm", 714, "810 of the smaller size PF3-6"),
        (ApplicationFactor, STEADY | {"driver": "motor"}, "factor", 0.125, "unusually small"),
        (ApplicationFactor, STEADY | {"driver": "motor"}, "factor", 0.95, "of the step before"),
        (ApplicationFactor, STEADY | {"cylinders_from": 2}, "factor", 1.2, "1.25 for a motor"),
        (ApplicationModifier, {"table": "renold", "up_to": None}, "factor", 1.05, "of the step before"),
        (ServiceFactor, {"key": "grader"}, "factor", 15, "unusually large"),
    ],
)
def test_an_unlikely_figure_is_doubted_at_its_cell(db, model, row, field, value, words):
    pk = model.objects.get(**row).pk
    model.objects.filter(pk=pk).update(**{field: value})
    [message] = [
        each.message for each in doubts_about({model: {pk}}) if (each.row.pk, each.field) == (pk, field)
    ]
    assert words in message


def test_raising_a_size_above_the_next_one_is_noticed_from_the_edited_row(db):
    Rating.objects.filter(**SPIDER_90).update(t_kn_nm=3400)
    assert [doubt.row for doubt in doubts_about({Rating: {rating().pk}})] == [rating("100")]


@given(st.lists(st.floats(1.1, 1.9), min_size=4, max_size=20), st.data())
def test_one_slipped_point_in_a_rising_series_is_found_and_nothing_else(steps, data):
    values = [10.0]
    for step in steps:
        values.append(values[-1] * step)
    assert slipped(values) == set()
    place = data.draw(st.integers(0, len(values) - 1))
    values[place] *= data.draw(st.sampled_from([0.1, 10]))
    assert slipped(values) == {place}
