"""The import reads what a maintainer sees in the sheet."""

import pytest

from catalogue.exchange.importer import import_files
from catalogue.exchange.plan import Deletion
from catalogue.models import Rating
from couplingsite.spreadsheets.reader import File
from tests.support.workbooks import FORMATS, Page, struck, with_unit, xlsx

pytestmark = pytest.mark.django_db

KEY, ROW, OTHER = ["range", "size", "element"], ["rotex", 90, "92-sha-t-pur"], ["rotex", 75, "92-sha-t-pur"]
NONE = [None] * 3


def imported(*pages, save=xlsx, deletion=Deletion.NONE):
    return import_files([File("book", save(*pages))], deletion).findings


def ratings(rows, **options):
    return Page(rows, "ratings", **options)


def rated_torque(size="90"):
    return Rating.objects.get(range__key="rotex", size__size=size, element__key="92-sha-t-pur").t_kn_nm


@pytest.mark.parametrize("save", FORMATS)
def test_a_unit_in_the_number_format_counts(save):
    assert not imported(ratings([[*KEY, "t_kn_nm"], [*ROW, with_unit(2.45, "kNm")]]), save=save).errors
    assert rated_torque() == 2450


@pytest.mark.parametrize(
    "rows",
    [
        [[*KEY, "T_KN [kNm]"], [*ROW, 2.45]],
        [[*KEY, "T_KN\nkNm"], [*ROW, "2,45"]],
        [[*KEY, "T_KN [kNm]"], [*ROW, with_unit(2450, "Nm")]],
        [[*KEY, "t_kn_nm"], [*NONE, "[kNm]"], [*ROW, 2.45]],
        [[*KEY, "T_KN"], ["-", "-", "-", "Nm"], [*ROW, 2450]],
        [[*NONE, "Torque (kNm)"], [*KEY, "T_KN", "T_Kmax"], [*ROW, 2.45, 4.8]],
        [[*KEY, "t_kn_nm"], [*OTHER, 1280], ["T_KN (kNm)", *KEY], [2.45, *ROW]],
        [["Details", "Values"], [*KEY, "t_kn_nm"], ["-", None, "-", "-"], [*ROW, 2450]],
        [[*KEY, "t_kn_nm"], [*ROW, 2450], ["Total", None, None, 2450]],
    ],
)
def test_the_unit_of_the_heading_above_a_figure_counts(rows):
    assert not imported(ratings(rows)).errors
    assert (rated_torque(), rated_torque("75")) == (2450, 1280)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([[*KEY, "T_KN [bar]"], [*ROW, 2.45]], "“T_KN [bar]” is not understood"),
        ([[*KEY, "t_kn_nm"], [*ROW, with_unit(2.45, "kW")]], "not a unit"),
        ([[*KEY, "t_kn_nm"], [*OTHER, 1280], [*KEY, "t_kmax_nm"], [*ROW, 4900]], "other columns"),
    ],
)
def test_what_cannot_be_read_so_is_refused(rows, cause):
    assert cause in imported(ratings(rows)).errors[0].cause
    assert rated_torque() == 2400


def test_hidden_sheets_and_hidden_or_struck_rows_are_named_and_not_imported():
    old = Page([[*KEY, "t_kn_nm"], [*ROW, 2000]], "ratings (old)", hidden=True)
    rows = [[*KEY, "t_kn_nm"], struck(*ROW, 2300), [*ROW, 2450], [*OTHER, 1300]]
    findings = imported(old, ratings(rows, hidden_rows={4}))
    assert (rated_torque(), rated_torque("75")) == (2450, 1280)
    assert [each.cause[-7:] for each in findings.remarks] == ["hidden.", "s 2, 4."]


def test_a_filter_never_deletes_the_rows_that_it_hides():
    page = ratings([[*KEY, "t_kn_nm"], [*ROW, 2450], [*OTHER, 1280]], hidden_rows={3})
    assert "would be deleted" in imported(page, deletion=Deletion.IN_RANGES).errors[0].cause
    assert rated_torque("75") == 1280
