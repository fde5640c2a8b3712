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
