import io

import pytest
from django.contrib.auth.models import Group
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from openpyxl import load_workbook

from catalogue.apps import MAINTAINERS
from catalogue.models import Range
from selection.motor_lists import models, views
from selection.motor_lists.models import MotorList
from selection.sales.apps import SALES_ENGINEERS

HTMX = {"HX-Request": "true"}
FIVE_ROWS = "Pos;Leistung;Drehzahl\n" + "".join(f"M{n};{10 * n};1450\n" for n in range(1, 5)) + "M5;viel;1450"


@pytest.fixture
def member_of(django_user_model):
    def client(group, name):
        user, client = django_user_model.objects.create_user(name), Client()
        user.groups.add(Group.objects.get(name=group))
        client.force_login(user)
        return client

    return client


@pytest.fixture
def sales(member_of):
    return member_of(SALES_ENGINEERS, "sales")


@pytest.fixture
def two_rows_a_step(monkeypatch):
    monkeypatch.setattr(models, "CHUNK_ROWS", 2)
    monkeypatch.setattr(views, "SECONDS_PER_STEP", 0)


def upload(client, text, name="motors.csv"):
    file = SimpleUploadedFile(name, text.encode())
    return client.post(reverse("motor_lists:upload"), {"file": file}, follow=True)


def url(name):
    return reverse(f"motor_lists:{name}", args=[MotorList.objects.get().pk])


def start(client, **corrections):
    form = client.get(url("columns")).context["form"]
    data = {field.name: field.value() for field in form} | corrections
    return client.post(url("columns"), data | {"start": ""}, follow=True)


def test_a_list_is_worked_through_in_steps_and_a_team_mate_can_resume_it(sales, member_of, two_rows_a_step):
    upload(sales, FIVE_ROWS)
    assert "2 of 5 rows" in start(sales).text
    assert sales.get(url("workbook")).status_code == 302
    mate = member_of(SALES_ENGINEERS, "mate")
    assert "2 of 5 rows" in mate.get(url("results")).text
    assert "4 of 5 rows" in mate.post(url("step"), headers=HTMX).text
    assert mate.post(url("step"), headers=HTMX)["HX-Redirect"] == url("results")
    sheet = load_workbook(io.BytesIO(sales.get(url("workbook")).content)).worksheets[0]
    assert [cell.value for cell in sheet["B"]] == ["status", *["suitable"] * 4, "error"]
    assert sheet["K2"].hyperlink.target == "http://testserver/?power_kw=10&speed_rpm=1450"
    assert [row.tag for row in sales.get(url("results"), {"status": "error"}).context["page"]] == ["M5"]


def test_without_javascript_a_button_carries_on(sales, two_rows_a_step):
    upload(sales, FIVE_ROWS)
    start(sales)
    assert "Download as workbook" in sales.post(url("step"), follow=True).text


def test_all_rows_are_sized_with_one_catalogue(sales, two_rows_a_step):
    upload(sales, FIVE_ROWS)
    start(sales)
    assert "rotex" in {row.range for row in MotorList.objects.get().results()}
    Range.objects.filter(key="rotex").update(draft=True)
    assert "rotex" not in {row.range for row in sales.post(url("step"), follow=True).context["page"]}


def test_a_finished_list_keeps_its_results_and_says_that_the_catalogue_has_changed(sales):
    upload(sales, FIVE_ROWS)
    before = list(start(sales).context["page"])
    Range.objects.filter(key="rotex").update(draft=True)
    page = sales.post(url("step"), follow=True)
    assert list(page.context["page"]) == before and "has changed since" in page.text
    assert list(sales.post(url("step"), {"again": ""}, follow=True).context["page"]) != before


def test_columns_and_units_can_be_corrected(sales):
    assert "No column gives the power" in upload(sales, "Kraft (hp),Touren\n20,30").text
    assert "check the units" in start(sales, meaning_0="power_kw", meaning_1="speed_rpm").text
    (row,) = start(sales, unit_1="1/s").context["page"]
    assert (row.status, row.query) == ("suitable", "power_kw=20+hp&speed_rpm=30+1/s")


def test_an_unknown_unit_holds_the_start_until_it_is_corrected(sales):
    upload(sales, "Leistung [kVA];Drehzahl\n11;1450")
    assert "is not a unit" in start(sales).text
    assert "is not a unit" in start(sales, unit_0="furlong").text
    assert start(sales, unit_0="kW").context["page"][0].status == "suitable"


def test_an_unreadable_file_is_refused_at_its_field(sales):
    assert "neither an .xlsx" in upload(sales, "%PDF-1.7").context["form"].errors["file"][0]
    assert not MotorList.objects.exists()


def test_text_from_the_file_stays_text(sales):
    preview = upload(sales, 'tag,kW,rpm,<i>x\x00\n"<b>a\x00\nb</b>",<u>,1450,1', name='<s>"ü.csv')
    for page in (preview, start(sales), sales.get(reverse("motor_lists:upload"))):
        assert not any(tag in page.text for tag in ("<b>", "<i>", "<u>", "<s>"))
    assert sales.get(url("workbook"))["Content-Disposition"].endswith("%C3%BC-couplings.xlsx")


def test_only_sales_engineers_reach_a_list(sales, member_of, client):
    upload(sales, FIVE_ROWS)
    maintainer = member_of(MAINTAINERS, "maintainer")
    addresses = [
        reverse("motor_lists:upload"),
        *map(url, ("columns", "results", "step", "workbook", "delete")),
    ]
    for address in addresses:
        assert maintainer.post(address).status_code == 403
        assert client.post(address).url.startswith(reverse("login"))
    sales.post(url("delete"))
    assert not models.Chunk.objects.exists()
    assert sales.get(reverse("motor_lists:results", args=[10**30])).status_code == 404
