import math

import pytest
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction

from catalogue.models import (
    TABLES,
    Element,
    Flange,
    Hub,
    HubMaterial,
    Key,
    Misalignment,
    Range,
    Rating,
    ShockFactor,
    Size,
    StartFactor,
    TemperatureFactor,
    catalogue_problems,
)

pytestmark = pytest.mark.django_db


def refused_fields(row):
    try:
        row.full_clean()
    except ValidationError as error:
        return set(error.message_dict)
    return set()


def first(model, **cells):
    row = model.objects.order_by("id").first()
    for name, value in cells.items():
        setattr(row, name, value)
    return row


def test_all_of_the_shipped_data_passes():
    rows = [row for model in TABLES.values() for row in model.with_references()]
    assert len(rows) > 1400
    assert [(row, row.problems()) for row in rows if row.problems()] == []
    assert catalogue_problems() == []


IMPOSSIBLE = [
    (Rating, {"t_kn_nm": 0}, "t_kn_nm"),
    (Rating, {"t_kw_nm": -1}, "t_kw_nm"),
    (Rating, {"n_max_rpm": 0}, "n_max_rpm"),
    (Rating, {"c_dyn_100": math.inf}, "c_dyn_100"),
    (Rating, {"t_kn_nm": 100, "t_kmax_nm": 99}, "t_kmax_nm"),
    (Hub, {"bore_min_mm": 17, "bore_max_mm": 16}, "bore_min_mm"),
    (Hub, {"length_mm": 0}, "length_mm"),
    (Size, {"outer_diameter_mm": 0}, "outer_diameter_mm"),
    (Size, {"gap_mm": -1}, "gap_mm"),
    (Misalignment, {"radial_mm": -0.1}, "radial_mm"),
    (TemperatureFactor, {"factor": 0.99}, "factor"),
    (TemperatureFactor, {"up_to_c": -50}, "up_to_c"),
    (StartFactor, {"factor": 0.5}, "factor"),
    (ShockFactor, {"shock": "violent"}, "shock"),
    (Element, {"min_c": -300, "short_min_c": None}, "min_c"),
    (Range, {"method": "guess"}, "method"),
]


@pytest.mark.parametrize(("model", "cells", "field"), IMPOSSIBLE)
def test_the_impossible_is_refused_at_its_field_and_by_the_database(model, cells, field):
    row = first(model, **cells)
    assert refused_fields(row) == set(row.problems()) == {field}
    with pytest.raises(IntegrityError), transaction.atomic():
        row.save()


@pytest.mark.parametrize(
    ("model", "cells", "field"),
    [
        (Rating, {"t_kw_nm": math.nan}, "t_kw_nm"),
        (TemperatureFactor, {"up_to_c": 30.1}, "up_to_c"),
        (Key, {"up_to_mm": 9}, "up_to_mm"),
        (Range, {"start_table": "nowhere"}, "start_table"),
        (Range, {"shock_table": "t-pur"}, "shock_table"),
        (Range, {"key": "a/b"}, "key"),
        (Range, {"name": "a\x00b"}, "name"),
        (Range, {"key": "poly"}, "key"),
        (Element, {"temperature_table": "nowhere"}, "temperature_table"),
        (Element, {"hub_materials": "St;Wood"}, "hub_materials"),
        (Element, {"short_max_c": 100}, "short_max_c"),
        (HubMaterial, {"key": "renamed"}, "key"),
    ],
)
def test_what_contradicts_other_cells_or_rows_is_refused_at_its_field(model, cells, field):
    assert refused_fields(first(model, **cells)) == {field}


@pytest.mark.parametrize(
    ("model", "cells"),
    [
        (Rating, {"t_kn_nm": 15, "t_kmax_nm": 15}),
        (Rating, {"t_kmax_nm": None}),
        (Hub, {"bore_min_mm": 16, "bore_max_mm": 16}),
        (Hub, {"bore_max_mm": None}),
        (HubMaterial, {"permitted_pressure_mpa": None}),
        (Size, {"gap_mm": 0}),
        (Misalignment, {"radial_mm": 0, "axial_in_mm": 0, "angular_deg": None}),
        (TemperatureFactor, {"factor": 1, "up_to_c": 30}),
    ],
)
def test_limits_may_touch_a_clearance_may_be_zero_and_a_figure_may_be_unpublished(model, cells):
    row = first(model, **cells)
    assert refused_fields(row) == set()
    row.save()
    assert model.objects.values(*cells).get(pk=row.pk) == cells


def test_a_rating_cannot_join_the_size_of_one_range_to_the_element_of_another():
    assert refused_fields(first(Rating, element=Element.objects.get(range__key="poly"))) == {"element"}


@pytest.mark.parametrize(("model", "empty"), [(Hub, "material"), (Flange, "element")])
def test_empty_cells_count_as_equal_in_a_natural_key(model, empty):
    twin = model.objects.filter(**{empty: None}).first()
    twin.pk, twin._state.adding = None, True
    assert refused_fields(twin) == {model.NATURAL_KEY[-1]}
    with pytest.raises(IntegrityError), transaction.atomic():
        twin.save()
