import pytest

from catalogue.models import (
    RANGE_TABLES,
    Element,
    ExcitationEstimate,
    IecMotor,
    Key,
    Misalignment,
    Rating,
    ServiceFactor,
    ShockFactor,
    Source,
    StartFactor,
    TemperatureFactor,
)
from catalogue.revision import current_revision
from tests.support.admin_pages import OpenForm, address, latest_change, range_, rating


def grid_cell(size, element, name):
    size, element = range_().sizes.get(size=size), range_().elements.get(key=element)
    return f"size{size.pk}-element{element.pk}-{name}"


def step_cell(from_c, name):
    return f"row{TemperatureFactor.objects.get(table='buckle', from_c=from_c).pk}-{name}"


def buckle_steps():
    return list(TemperatureFactor.objects.filter(table="buckle").values_list("from_c", "up_to_c", "factor"))


def faults_of(response):
    return [f"{fault.place}: {fault.message}" for fault in response.context["sheet"].faults]


@pytest.fixture
def grid(maintainer):
    return OpenForm(maintainer, address(range_(), "table", "ratings"))


@pytest.fixture
def buckle_table(maintainer):
    return OpenForm(maintainer, address(TemperatureFactor, "table", "buckle"))


def test_saving_any_unchanged_sheet_changes_nothing(german_maintainer):
    before, monolastic = current_revision(), range_("monolastic")
    for sheet in [
        *(address(monolastic, "table", table) for table in RANGE_TABLES),
        *(address(model, "sheet") for model in (Source, ServiceFactor, Key, ExcitationEstimate)),
        *(address(model, "table", "buckle") for model in (TemperatureFactor, StartFactor, ShockFactor)),
        address(range_(), "table", "elements"),
        address(monolastic, "table", "ratings") + f"?element={monolastic.elements.first().pk}",
    ]:
        assert "Es wurde nichts geändert." in OpenForm(german_maintainer, sheet).save().text, sheet
    assert current_revision() == before


def test_the_grid_changes_and_adds_ratings_in_one_change(grid):
    grid.save(
        {grid_cell("90", "92-sha-t-pur", "t_kn_nm"): "2450,5", grid_cell("90", "94-sha-t", "t_kn_nm"): "3000"}
    )
    added = rating(element="94-sha-t")
    assert (rating().t_kn_nm, rating().t_kw_nm) == (2450.5, 624)
    assert (added.t_kn_nm, added.t_kmax_nm, added.source) == (3000, None, added.element.source)
    assert (latest_change().added, latest_change().changed, latest_change().user_name) == (1, 1, "maintainer")


def test_the_grid_reports_every_bad_cell_at_once_and_saves_none(grid):
    typed = {
        grid_cell("14", "92-sha-t-pur", "t_kn_nm"): "8",
        grid_cell("75", "92-sha-t-pur", "t_kn_nm"): "abc",
        grid_cell("90", "92-sha-t-pur", "t_kmax_nm"): "2000",
    }
    assert faults_of(grid.save(typed)) == [
        "75 · 92 ShA T-PUR, rated torque T_KN (Nm): “abc” is not a number.",
        "90 · 92 ShA T-PUR, maximum torque T_Kmax (Nm): "
        "The maximum torque T_Kmax cannot be below the rated torque T_KN.",
    ]
    assert rating("14").t_kn_nm == 7.5
    assert typed.items() <= grid.values.items()


def test_the_grid_shows_another_figure_on_request_and_marks_a_doubtful_cell(maintainer):
    form = OpenForm(maintainer, address(range_(), "table", "ratings") + "?figure=t_kw_nm")
    assert 'class="number doubtful"' not in form.response.text
    form.save({grid_cell("90", "92-sha-t-pur", "t_kw_nm"): "62,4"})
    page = form.confirm().text
    assert rating().t_kw_nm == 62.4
    assert page.count('class="number doubtful"') == 1


def test_a_rating_is_removed_on_the_sheet_of_its_element(maintainer):
    form = OpenForm(maintainer, address(range_(), "table", "ratings") + f"?element={rating().element_id}")
    pk = rating().pk
    form.save({grid_cell("90", "92-sha-t-pur", "remove"): "on"})
    assert not Rating.objects.filter(pk=pk).exists()


def test_the_borders_of_steps_move_together_even_onto_each_others_values(buckle_table):
    buckle_table.save(
        {
            step_cell(-20, "up_to_c"): "80",
            step_cell(60, "from_c"): "80",
            step_cell(60, "up_to_c"): "85",
            step_cell(80, "from_c"): "85",
            "new1-from_c": "90",
            "new1-up_to_c": "100",
            "new1-factor": "1,9",
        }
    )
    assert buckle_steps() == [(-20, 80, 1), (80, 85, 1.2), (85, 90, 1.5), (90, 100, 1.9)]


@pytest.mark.parametrize(
    ("name", "typed", "words"),
    [
        ("up_to_c", "81", "up to (°C): Overlaps the step from 80 to 90."),
        ("from_c", "-20", "from (°C): Another row already has the same"),
        ("factor", "0,9", "temperature factor S_t: A factor cannot be less than 1."),
    ],
)
def test_an_impossible_step_is_refused_at_its_cell(buckle_table, name, typed, words):
    before = buckle_steps()
    assert any(words in fault for fault in faults_of(buckle_table.save({step_cell(60, name): typed})))
    assert buckle_steps() == before


def test_a_table_can_be_removed_only_once_nothing_names_it(buckle_table):
    removal = {step_cell(from_c, "remove"): "on" for from_c in (-20, 60, 80)}
    assert "There is no factor table “buckle”." in faults_of(buckle_table.save(removal))[0]
    Element.objects.filter(temperature_table="buckle").update(temperature_table="")
    buckle_table.save(removal)
    assert buckle_steps() == []


def test_a_new_factor_table_is_named_filled_and_then_offered_to_ranges(maintainer):
    naming = OpenForm(maintainer, address(StartFactor, "add"))
    assert "already a table" in naming.save(name="ktr").text
    steps = OpenForm(maintainer, naming.save(name="other-maker").redirect_chain[0][0])
    steps.save({"new1-starts_per_hour": "25", "new1-factor": "1", "new1-source": Source.objects.first().pk})
    OpenForm(maintainer, address(range_())).save(start_table="other-maker")
    assert range_().start_table == "other-maker"


def test_two_sizes_can_swap_names_and_keep_their_ratings(maintainer):
    first, second = rating("14"), rating("19")
    form = OpenForm(maintainer, address(range_(), "table", "sizes"))
    form.save({f"row{first.size_id}-size": "19", f"row{second.size_id}-size": "14"})
    assert (rating("19"), rating("14")) == (first, second)


def test_a_size_with_ratings_is_not_removed_by_a_tick(maintainer):
    form = OpenForm(maintainer, address(range_(), "table", "sizes"))
    faults = faults_of(form.save({f"row{rating().size_id}-remove": "on"}))
    assert "ROTEX · 90, size: Still used by other rows (ratings: 8)." in faults


def test_a_new_size_takes_the_place_that_its_number_suggests_unless_it_is_given_one(maintainer):
    sizes = range_().sizes.values_list("size", flat=True)
    before = list(sizes.all())
    form = OpenForm(maintainer, address(range_(), "table", "sizes"))
    form.save({"new1-size": "200", "new2-size": "16", "new3-size": "Mini", "new3-order": "0"})
    assert list(sizes.all()) == ["Mini", *before, "200", "16"]
    range_().sizes.exclude(size__in=before).delete()
    OpenForm(maintainer, form.address).save({"new1-size": "200", "new2-size": "16", "new3-size": "XL"})
    assert list(sizes.all()) == ["14", "16", *before[1:], "200", "XL"]


def test_a_new_element_gets_a_free_key_from_its_name_and_is_offered_last(maintainer):
    form = OpenForm(maintainer, address(range_(), "table", "elements"))
    form.save({"new1-name": "92 ShA T-PUR", "new2-name": "Grün/weiß", "new3-name": "硬"})
    keys = list(range_().elements.values_list("key", flat=True))
    assert keys[-3:] == ["92-sha-t-pur-2", "gruen-weiss", "element"]


def test_lines_that_a_paste_has_added_are_kept_through_a_refusal_and_saved(maintainer):
    form = OpenForm(maintainer, address(range_("buckle"), "table", "sizes"))
    typed = {f"new{number}-size": f"B{number}" for number in range(1, 26)}
    assert len(faults_of(form.save(typed | {"new25-gap_mm": "x"}))) == 1
    form.save({"new25-gap_mm": "2"})
    assert [size.size for size in range_("buckle").sizes.all()] == list(typed.values())


def test_a_sheet_takes_no_row_or_size_of_another_range(maintainer):
    foreign = Misalignment.objects.filter(range=range_()).first()
    own = Misalignment.objects.filter(range=range_("poly")).first()
    form = OpenForm(maintainer, address(range_("poly"), "table", "misalignment"))
    typed = {"shown": f"{own.pk} {foreign.pk}", f"row{foreign.pk}-remove": "on"}
    assert "Select a valid choice" in faults_of(form.save(typed | {f"row{own.pk}-size": foreign.size_id}))[0]
    form.save(typed | {f"row{own.pk}-size": own.size_id})
    assert Misalignment.objects.filter(pk=foreign.pk).exists()


def test_a_long_table_is_edited_a_page_at_a_time(maintainer):
    motor = IecMotor.objects.last()
    OpenForm(maintainer, address(IecMotor, "sheet") + "?page=2").save(
        {f"row{motor.pk}-shaft_length_mm": "222"}
    )
    assert IecMotor.objects.last().shaft_length_mm == 222
    assert (latest_change().changed, latest_change().deleted) == (1, 0)
