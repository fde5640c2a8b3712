"""An unlikely figure is confirmed before it goes live, however it is entered."""

import pytest

from catalogue.models import Element, HubMaterial, IecMotor, Rating, Size, TemperatureFactor
from catalogue.revision import current_revision
from tests.support.admin_pages import OpenForm, address, latest_change, range_, rating, stored_catalogue

pytestmark = pytest.mark.usefixtures("small_catalogue")


def in_the_grid(size="38", name="t_kn_nm"):
    return f"size{rating(size).size_id}-element{rating(size).element_id}-{name}"


def step():
    return TemperatureFactor.objects.get(table="pur", from_c=60)


def new_rating():
    known = rating("38")
    element = Element.objects.get(key="94-sha-t")
    return {"size": known.size_id, "element": element.pk, "source": known.source_id}


SLIPS = {
    "grid": lambda: (address(range_(), "table", "ratings"), {in_the_grid(): "19"}),
    "form": lambda: (address(rating("38")), {"t_kn_nm": "19"}),
    "new row": lambda: (address(Rating, "add"), new_rating() | {"t_kn_nm": "19", "t_kmax_nm": "380"}),
    "spare line": lambda: (
        address(range_(), "table", "sizes"),
        {"new1-size": "32", "new1-outer_diameter_mm": "720"},
    ),
    "factor table": lambda: (address(TemperatureFactor, "table", "pur"), {f"row{step().pk}-factor": "18"}),
    "table without neighbours": lambda: (
        address(HubMaterial, "sheet"),
        {f"row{HubMaterial.objects.get(key='St').pk}-permitted_pressure_mpa": "2500"},
    ),
    "form without neighbours": lambda: (address(IecMotor.objects.first()), {"shaft_mm": "900"}),
    "pasted table": lambda: (
        address(range_(), "paste"),
        {"table": "Size\tTKN\n38\t19", "element": "92 ShA T-PUR"},
    ),
}


@pytest.mark.parametrize("slip", SLIPS.values(), ids=SLIPS)
def test_a_slip_is_held_back_until_it_is_confirmed(maintainer, slip):
    page, typed = slip()
    before, revision = stored_catalogue(), current_revision()
    form = OpenForm(maintainer, page)
    for _attempt in range(2):
        assert "These figures are unusual." in form.save(typed).text
        assert (stored_catalogue(), current_revision()) == (before, revision)
    assert "See or revert this change" in form.confirm().text
    assert stored_catalogue() != before
    assert current_revision().number == revision.number + 1


def test_a_confirmation_holds_only_for_the_figures_that_were_shown(maintainer):
    form = OpenForm(maintainer, address(range_(), "table", "ratings"))
    assert form.save({in_the_grid(): "19"}).text.count('class="number doubtful"') == 2  # and its T_Kmax
    form.confirm({in_the_grid(): "18"})
    assert rating("38").t_kn_nm == 190
    form.confirm()
    assert rating("38").t_kn_nm == 18


def test_mending_the_slip_needs_no_confirmation_before_or_after_it_was_saved(maintainer):
    form = OpenForm(maintainer, address(rating("38")))
    form.save(t_kn_nm="19")
    form.save(t_kn_nm="191")
    assert rating("38").t_kn_nm == 191
    Rating.objects.filter(pk=rating("38").pk).update(t_kn_nm=19)
    OpenForm(maintainer, address(rating("38"))).save(t_kn_nm="190")
    assert rating("38").t_kn_nm == 190


def test_a_figure_that_was_confirmed_is_not_asked_about_again(maintainer):
    Size.objects.filter(pk=rating().size_id).update(outer_diameter_mm=2000)
    OpenForm(maintainer, address(rating().size)).save(gap_mm="46")
    assert rating().size.gap_mm == 46


def test_a_revert_that_brings_a_slip_back_asks_too(maintainer):
    for torque in (19, 190):
        Rating.objects.filter(pk=rating("38").pk).update(t_kn_nm=torque)
    form = OpenForm(maintainer, address(latest_change(), "revert"))
    assert "Has the decimal point slipped?" in form.save().text
    assert rating("38").t_kn_nm == 190
    form.confirm()
    assert rating("38").t_kn_nm == 19
