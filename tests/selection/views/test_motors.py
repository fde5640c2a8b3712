import pytest

pytestmark = pytest.mark.django_db


def cell_of_22_kw(client, **choices):
    context = client.get("/motors/", choices).context
    (cell,) = dict(context["rows"])["22"][context["poles"].index(4)]
    return cell


@pytest.mark.parametrize(
    ("choices", "size"),
    [
        ({}, "38"),
        ({"temperature_c": "80"}, "42"),
        ({"shock": "yes", "temperature_c": "80"}, "65"),
        ({"series": "poly-norm/78-sha-nbr"}, "48"),
    ],
)
def test_a_cell_holds_the_size_that_its_link_calculates(client, choices, size):
    cell = cell_of_22_kw(client, **choices)
    assert cell["size"] == size
    assert client.get(f"/?{cell['query']}").context["outcome"].shown.coupling.size == size


def test_an_unreadable_temperature_gives_a_message_and_no_table(client):
    text = client.get("/motors/", {"temperature_c": "warm"}).text
    assert ("“warm”" in text, "<table" in text) == (True, False)


def test_us_units_show_in_the_table_and_reach_its_links(client):
    answer = client.get("/motors/", {"typed_in": "us", "temperature_c": "176"})
    (cell,) = dict(answer.context["rows"])["29.5"][answer.context["poles"].index(4)]
    assert (cell["size"], cell["shaft"]) == ("42", "1.89")
    assert client.get(f"/?{cell['query']}").context["outcome"].duty.conditions.temperature_c == pytest.approx(
        80
    )


def test_switching_the_units_converts_the_temperature(client):
    (field,) = client.get("/motors/?typed_in=si&temperature_c=80&units=us").context["form"]["fields"]
    assert (field["text"], field["unit"]) == ("176", "°F")


def test_the_language_switch_returns_to_the_choices(client):
    answer = client.get("/motors/", {"temperature_c": "80", "shock": "yes"}, headers={"HX-Request": "true"})
    assert answer.headers["HX-Replace-Url"].endswith("temperature_c=80&shock=yes")
