import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from catalogue.admin.fields import form_field
from catalogue.models import (
    TABLES,
    Element,
    Hub,
    HubMaterial,
    NemaFrame,
    Rating,
    Size,
    Source,
    TemperatureFactor,
)
from catalogue.models.factors import FactorStep
from catalogue.revision import current_revision
from tests.support.admin_pages import OpenForm, address, range_, rating

FORM_MODELS = [model for model in TABLES.values() if not issubclass(model, FactorStep)]


def errors_of(response):
    return response.context["adminform"].form.errors


@pytest.mark.parametrize("model", FORM_MODELS)
@pytest.mark.usefixtures("small_catalogue")
def test_saving_an_unchanged_form_changes_nothing(german_maintainer, model):
    before = current_revision()
    response = OpenForm(german_maintainer, address(model.objects.last())).save()
    assert response.redirect_chain
    assert current_revision() == before


def test_cells_that_a_form_cannot_show_exactly_survive_an_edit_of_another(maintainer):
    cells = {"hub_materials": "GJS; St", "name": "Two\nlines"}
    Element.objects.filter(pk=rating().element_id).update(**cells)
    OpenForm(maintainer, address(rating().element)).save(colour="orange")
    assert Element.objects.values(*cells, "colour").get(pk=rating().element_id) == cells | {
        "colour": "orange"
    }


@given(st.floats(1e-9, 1e12), st.sampled_from(["de", "en"]), st.sampled_from(["de", "en"]))
def test_a_figure_shown_in_one_language_is_read_back_exactly_in_either(value, shown_in, read_in):
    field = form_field(NemaFrame.column("shaft_in"))
    with translation.override(shown_in):
        text = field.prepare_value(value)
    with translation.override(read_in):
        assert field.clean(text) == value


@pytest.mark.parametrize(
    ("name", "typed", "stored"),
    [
        ("t_kn_nm", "2400,5", 2400.5),
        ("t_kn_nm", "2.400,5", 2400.5),
        ("t_kn_nm", "2 450", 2450),
        ("t_kn_nm", "2,5 kNm", 2500),
        ("n_max_rpm", "1.485", 1485),
        ("t_kw_nm", "–", None),
    ],
)
@pytest.mark.usefixtures("small_catalogue")
def test_numbers_are_read_as_a_german_maintainer_types_them(german_maintainer, name, typed, stored):
    OpenForm(german_maintainer, address(rating())).save({name: typed})
    assert getattr(rating(), name) == stored


def test_a_unit_is_converted_to_that_of_the_column():
    assert form_field(NemaFrame.column("shaft_in")).clean("38,1 mm") == 1.5
    assert form_field(Rating.column("p_kw_30c_w")).clean("0.03 kW") == 30


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("1.485", "Write 1485, or 1.4850"),
        ("5 kW", "not a unit"),
        ("0", "greater than zero"),
        ("1e-300", "Must be a number between"),
        ("nan", "not a number"),
        ("1\x00", "not a number"),
        ("", "required"),
    ],
)
def test_a_bad_figure_is_refused_at_its_field_and_all_that_was_typed_is_kept(maintainer, typed, words):
    form = OpenForm(maintainer, address(rating()))
    [(name, [message])] = errors_of(form.save(t_kn_nm=typed, t_kw_nm="600,5")).items()
    assert (name, words in message) == ("t_kn_nm", True)
    assert (form.values["t_kn_nm"], form.values["t_kw_nm"]) == (typed, "600,5")
    assert rating().t_kw_nm == 624


@pytest.mark.parametrize(
    ("row", "typed", "field"),
    [
        (rating, {"t_kmax_nm": "2399"}, "t_kmax_nm"),
        (lambda: Hub.objects.first(), {"bore_min_mm": "999"}, "bore_min_mm"),
        (range_, {"start_table": "nowhere"}, "start_table"),
        (range_, {"key": "no/address"}, "key"),
        (range_, {"rank": "1,5"}, "rank"),
        (range_, {"rank": "9" * 30}, "rank"),
        (lambda: rating().size, {"size": "100"}, "size"),
        (lambda: HubMaterial.objects.get(key="St"), {"key": "Steel"}, "key"),
    ],
)
def test_the_impossible_is_refused_naming_the_field(maintainer, row, typed, field):
    before = current_revision()
    assert set(errors_of(OpenForm(maintainer, address(row())).save(typed))) == {field}
    assert current_revision() == before


def test_a_new_rating_takes_the_range_of_its_size_and_cannot_repeat_a_pair(maintainer):
    known, unrated = rating(), Element.objects.get(key="94-sha-t")
    cells = {"size": known.size_id, "source": known.source_id, "t_kn_nm": "3000"}
    form = OpenForm(maintainer, address(Rating, "add"))
    for element in (known.element, Element.objects.get(range__key="poly")):
        assert set(errors_of(form.save(cells, element=element.pk))) == {"element"}
    form.save(cells, element=unrated.pk)
    assert rating(element="94-sha-t").range == known.range


@pytest.mark.parametrize("model", FORM_MODELS)
def test_a_form_has_a_field_for_every_column_and_none_for_the_id(maintainer, model):
    fields = maintainer.get(address(model, "add")).context["adminform"].form.fields
    assert "id" not in fields
    assert {column.name for column in model.columns()} - {"range"} <= fields.keys()


def test_labels_carry_units_and_real_subscripts_in_german(german_maintainer):
    assert "Nenndrehmoment T<sub>KN</sub> (Nm)" in german_maintainer.get(address(rating())).text


@pytest.mark.parametrize(
    ("row", "words"),
    [
        (lambda: Source.objects.get(key="ktr-2021"), "Still used by other rows (ratings: "),
        (lambda: HubMaterial.objects.get(key="St"), "Still used by other rows (hubs: "),
        (lambda: TemperatureFactor.objects.get(table="peek"), "PEEK, table of temperature factors: peek"),
    ],
)
def test_what_other_rows_need_cannot_be_deleted(maintainer, row, words):
    before = current_revision()
    assert words in maintainer.post(address(row(), "delete"), {"post": "yes"}).text
    assert current_revision() == before


def test_deleting_a_size_first_says_what_goes_with_it(maintainer):
    assert "Ratings: 8" in maintainer.get(address(rating().size, "delete")).text
    assert Size.objects.filter(range=range_(), size="90").exists()
