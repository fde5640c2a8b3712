import io
import json
import re
from urllib.parse import urlencode

import pytest
from django.contrib.auth.models import Group
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse
from openpyxl import load_workbook

from catalogue.apps import MAINTAINERS
from catalogue.models import Range
from couplingsite.editing.merging import SEEN
from selection.motor_lists import models, views
from selection.motor_lists.models import MotorList
from selection.sales.apps import SALES_ENGINEERS
from selection.sales.models import Project
from selection.sales.offers.drafting import draft
from tests.support.workbooks import Page, with_unit, xlsx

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
    file = SimpleUploadedFile(name, text.encode() if isinstance(text, str) else text)
    return client.post(reverse("motor_lists:upload"), {"file": file}, follow=True)


def url(name):
    return reverse(f"motor_lists:{name}", args=[MotorList.objects.get().pk])


def start(client, **corrections):
    page = client.get(url("columns")).context
    data = {
        field.name: field.value() or "" for field in (*page["form"], *page["values"], *page["settings"])
    } | corrections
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
    assert [cell.value for cell in sheet["C"]] == ["Result", *["Suitable (on typical values)"] * 4, "Error"]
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
    assert "No column gives the power" in upload(sales, "Heater (hp),Touren\n20,30").text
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
        *map(url, ("columns", "results", "step", "workbook", "into_project", "delete")),
        reverse("motor_lists:correct_row"),
        reverse("motor_lists:restore_row", args=[1, 2]),
    ]
    for address in addresses:
        assert maintainer.post(address).status_code == 403
        assert client.post(address).url.startswith(reverse("login"))
    sales.post(url("delete"))
    assert not models.Chunk.objects.exists()
    assert sales.get(reverse("motor_lists:results", args=[10**30])).status_code == 404


def results(client):
    return list(client.get(url("results")).context["page"])


def test_a_column_that_may_matter_holds_the_start_until_it_is_confirmed(sales):
    upload(sales, "kW,rpm,Breakdown torque,Colour\n11,1450,250,blue")
    assert "confirm that it is not needed" in start(sales).text
    (row,) = start(sales, unused_2="on").context["page"]
    assert "“Breakdown torque”" in row.not_checked and "Colour" not in row.not_checked


def test_unknown_values_are_mapped_once_and_all_choices_are_remembered(sales):
    text = "Kraft,rpm,Driven machine,Frame\n11,1450,Package unit,X9\n15,1450,Package unit,X9"
    machine, frame = upload(sales, text).context["values"].lines()
    assert (machine.text, machine.rows, frame.text) == ("Package unit", 2, "X9")
    assert "is not a number" in start(sales, **{frame.meaning.name: "thick"}).text
    start(sales, meaning_0="power_kw", **{machine.meaning.name: "crusher", frame.meaning.name: "42k6"})
    queries = [row.query for row in start(sales, unit_0="hp").context["page"]]
    assert queries[1] == "power_kw=15+hp&speed_rpm=1450&load_kind=crusher&drive_shaft_mm=42"
    sales.post(url("delete"))
    assert "were taken over" in upload(sales, text).text
    assert [row.query for row in start(sales).context["page"]] == queries


def test_a_hidden_row_counts_only_if_the_user_says_so_and_a_cell_s_unit_is_stored(sales):
    upload(sales, xlsx(Page([["kW", "rpm"], [with_unit(20, "hp"), 1450], [11, 1450]], hidden_rows={3})))
    shown, hidden = start(sales).context["page"]
    assert (shown.query, hidden.status, hidden.coupling) == ("power_kw=20+hp&speed_rpm=1450", "skipped", "")
    assert start(sales, count_set_aside="on").context["page"][1].status == "suitable"


def test_the_code_page_can_be_chosen(sales):
    file = SimpleUploadedFile("m.csv", "Tag;kW;rpm\nSoğutma;11;1450".encode("cp1254"))
    assert "Soğutma" in sales.post("/motor-lists/", {"file": file, "code_page": "cp1254"}, follow=True).text


def test_a_result_names_its_maker_and_a_key_that_warns_is_not_plain_green(sales):
    upload(sales, "kW,rpm,Shaft,Driven machine\n22,1470,48,pump\n22,1470,20,pump")
    page = start(sales)
    assert [(row.maker, row.tone, row.is_typical) for row in page.context["page"]] == [
        ("KTR", "suitable", True),
        ("KTR", "warn", True),
    ]
    assert "keyed joint needs a look" in page.text and "The machine’s inertia" in page.text


def test_the_workbook_is_for_people_in_their_language(sales):
    sales.defaults["HTTP_ACCEPT_LANGUAGE"] = "de"
    upload(sales, "Motorliste\n\nPos;kW;U/min;Welle\nM1;11;1450;42")
    start(sales)
    titles, row = load_workbook(io.BytesIO(sales.get(url("workbook")).content)).worksheets[0].values
    assert titles[:3] == ("Zeile", "Kennzeichen", "Ergebnis")
    assert row[:2] == (4, "M1") and "Ø42\u00a0mm" in row[5]


def test_a_row_corrected_on_the_sizing_page_updates_its_list_until_that_is_undone(sales):
    upload(sales, FIVE_ROWS)
    before = list(start(sales).context["page"])
    query = f"power_kw=50&speed_rpm=1450&list_row={MotorList.objects.get().pk}-6"
    address = f"{reverse('motor_lists:correct_row')}?{query}"
    assert "Update the list" in sales.get(address).text and results(sales) == before
    assert sales.post(address).url.endswith("#row-6")
    corrected = results(sales)
    assert corrected[:4] == before[:4]
    assert (corrected[4].tag, corrected[4].status, corrected[4].query) == (
        "M5",
        "suitable",
        query.rpartition("&")[0],
    )
    assert list(sales.post(url("step"), {"again": ""}, follow=True).context["page"]) == corrected
    assert sales.post(address.replace("=50", "=x")).url.startswith("/?")
    assert {sales.post(address + end).status_code for end in ("0", "x")} == {404}
    sales.post(reverse("motor_lists:restore_row", args=[MotorList.objects.get().pk, 6]))
    assert results(sales) == before


def test_a_list_goes_into_a_project_in_one_step_and_only_once(sales):
    upload(sales, FIVE_ROWS)
    start(sales)
    for expected in ("no coupling: 1 (M5)", "already holds this list"):
        page = sales.post(url("into_project"), {"customer": "Werk 2", "project": "Pumpen"}, follow=True)
        assert expected in page.text
    assert sorted(each.tag for each in Project.objects.get().selections.all()) == ["M1", "M2", "M3", "M4"]


def test_a_row_that_its_cells_keep_open_does_not_become_a_suitable_position(sales):
    upload(sales, b"tag,power_kw,speed_rpm,Frame\nM1,15,1460,160L\nM2,30,1470,560\n")
    start(sales)
    sales.post(url("into_project"), {"customer": "Werk 2", "project": "Pumpen"}, follow=True)
    positions = Project.objects.get().positions
    assert [(each.tag, each.basis.tone) for each in positions] == [("M1", "suitable"), ("M2", "open")]


SCHEDULE = (
    "Item,Tag,Service,Qty,kW,rpm,Frame,Starter,Mounting,Ex zone\n"
    "10,P-1,Cooling water pump,2,15,1470,160L,VFD,B3,Ex d IIB T4\n"
    "20,P-2,Sump pump,1,15,1470,160L,DOL,M4,\n"
    "30,X-3,Wagon tippler,1,15,1470,160L,DOL,B3,\n"
    "40,F-4,Fan,1,30,1470,560,DOL,B3,\n"
    "50,F-5,Fan,0,3,1470,,DOL,B3,\n"
)


def test_a_schedule_arrives_in_the_project_and_its_offer_with_all_that_it_says(sales):
    upload(sales, SCHEDULE)
    start(sales)
    sales.post(url("into_project"), {"customer": "Werk 2", "project": "Pumpen"})
    project = Project.objects.get()
    assert [(each.tag, each.quantity, each.basis.tone) for each in project.positions] == [
        ("P-1", 2, "suitable"),
        ("P-2", 1, "open"),
        ("X-3", 1, "warn"),
        ("F-4", 1, "open"),
    ]
    assert project.positions[0].note == (
        "Item: 10; Service: Cooling water pump; Starter: VFD; Mounting: B3; Ex zone: Ex d IIB T4"
    )
    for language in ("en", "de"):
        offered = draft(project, language)["positions"]
        assert [each["tone"] for each in offered] == ["suitable", "open", "warn", "open"]
        for position, said in zip(offered, ("Ex d IIB T4", "M4", "Wagon tippler", "560"), strict=True):
            assert said in str(position["reservations"])


def test_a_doubt_goes_to_the_page_and_stays_until_it_is_settled(sales):
    def updated(row, query):
        sales.post(
            f"{reverse('motor_lists:correct_row')}?{query}&list_row={MotorList.objects.get().pk}-{row}"
        )
        return results(sales)[row - 2]

    upload(sales, SCHEDULE)
    _pump, mounted, _tippler, frame, _spare = start(sales).context["page"]
    page = sales.get(f"/?{frame.query}")
    assert page.context["explanation"]["status"] == "open" and "frame “560”" in page.text
    assert updated(5, frame.query).status == updated(5, "power_kw=30&speed_rpm=1470").status == "open"
    assert updated(5, f"{frame.query}&drive_shaft_mm=55").status == "suitable"
    assert updated(3, f"{mounted.query}&temperature_c=40").status == "open"
    (button,) = re.findall(
        r'<button[^>]* name="doubts" value="([^"]*)"', sales.get(f"/?{mounted.query}").text
    )
    checked = updated(3, f"{mounted.query}&{urlencode({'doubts': button})}")
    assert checked.status == "suitable" and "M4" in checked.reason


def test_a_question_is_asked_once_for_all_rows_like_it(sales):
    text = "Tag,Service,kW,rpm\nA,Air compressor 1,30,2950\nB,Air compressor 2,30,2950\nC,Kompressor,30,2950"
    (line,) = upload(sales, text).context["values"].lines()
    rows = start(sales, **{line.meaning.name: "screw-compressor"}).context["page"]
    assert line.rows == 3 and all(row.query.endswith("load_kind=screw-compressor") for row in rows)


def test_what_is_set_for_the_list_also_reaches_a_corrected_row(sales):
    upload(sales, "kW,rpm\n11,1450\n15,1450")
    assert "is not a number" in start(sales, temperature_c="hot").text
    first, _second = start(sales, temperature_c="40", maker="KTR").context["page"]
    query = f"{first.query}&drive_shaft_mm=42&list_row={MotorList.objects.get().pk}-2"
    sales.post(f"{reverse('motor_lists:correct_row')}?{query}")
    assert all("temperature_c=60" in row.query for row in start(sales, temperature_c="60").context["page"])


def test_two_people_choosing_at_once_keep_each_other_s_choices_or_are_asked(sales, member_of):
    def as_shown(client):
        page = client.get(url("columns")).context
        forms = page["form"], page["values"], page["settings"]
        seen = {form.add_prefix(SEEN): json.dumps(form.stored_values()) for form in forms}
        return {field.name: field.value() or "" for form in forms for field in form} | seen

    upload(sales, "kW,rpm\n11,1450")
    mate, shown = member_of(SALES_ENGINEERS, "mate"), as_shown(sales)
    mate.post(url("columns"), shown | {"temperature_c": "50"})
    sales.post(url("columns"), shown | {"maker": "KTR"})
    assert MotorList.objects.get().settings == {"maker": "KTR", "temperature_c": "50"}
    assert "Someone else changed this" in sales.post(url("columns"), shown | {"temperature_c": "70"}).text
    assert MotorList.objects.get().settings["temperature_c"] == "50"


def test_a_page_of_results_reads_only_its_own_rows(sales, monkeypatch):
    monkeypatch.setattr(models, "CHUNK_ROWS", 3)
    monkeypatch.setattr(views, "ROWS_PER_PAGE", 4)
    upload(sales, "Tag,kW,rpm\n" + "".join(f"M{n},{'x' if n % 4 == 0 else 11},1450\n" for n in range(20)))
    start(sales)
    sales.post(url("step"))
    models.Chunk.objects.filter(position__gte=12).update(results="not to be read")
    for query, numbers in (({"page": 2}, [4, 5, 6, 7]), ({"page": 2, "status": "suitable"}, [6, 7, 9, 10])):
        page = sales.get(url("results"), query).context
        assert [row.tag for row in page["page"]] == [f"M{n}" for n in numbers]
        assert [(key, count) for key, _label, count in page["counts"]] == [("suitable", 15), ("error", 5)]
