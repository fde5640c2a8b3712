"""Two requests at the same moment, against a real server with two workers on each database."""

import os
import re
import time
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from types import SimpleNamespace

import pytest

from tests.support.forms import PageForms
from tests.support.sales import PUMP
from tests.support.visitor import Visitor

ROUNDS = int(os.environ.get("RACE_ROUNDS", "3"))
OFFER_NUMBER = re.compile(r"Q-\d{4}-(\d+)")


def signed_in(server):
    visitor = Visitor(server.url)
    visitor.sign_in("admin", server.password)
    return visitor


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def team(request, new_installation):
    installation = new_installation(request.param, COUPLINGSITE_RATE_LIMIT="0")
    with installation.serve("--workers", "2") as server:
        yield SimpleNamespace(installation=installation, anna=signed_in(server), ben=signed_in(server))


def prepared(visitor, page, action="", **typed):
    """The page is opened now. The function sends its form, and returns the page that follows."""
    form = PageForms(page, visitor.get(page).text).main_form(action)

    def send():
        answer = visitor.submit(form.address, form.filled(typed))
        return visitor.get(answer.headers["Location"]) if answer.is_redirect else answer

    return send


def at_once(*senders, lag_s=0.0):
    start = Barrier(len(senders))

    def run(place):
        start.wait()
        time.sleep(place * lag_s)
        return senders[place]()

    with ThreadPoolExecutor(len(senders)) as pool:
        pages = list(pool.map(run, range(len(senders))))
    assert max(page.status_code for page in pages) < 500
    return pages


def new_project(visitor, customer, name):
    """With one position. Its address."""
    page = prepared(visitor, f"/selections/save/?{PUMP}", customer=customer, project=name)()
    return re.search(r'href="(/projects/\d+/)"', page.text)[1]


def test_an_offer_is_issued_or_its_project_deleted_and_never_both(team):
    for turn in range(ROUNDS):
        project = new_project(team.anna, "Issuers", f"Hall {turn}")
        senders = prepared(team.anna, f"{project}offer/"), prepared(team.ben, f"{project}delete/")
        issuing, deleting = at_once(*senders, lag_s=turn % 8 * 0.006)
        if team.anna.get(project).ok:
            assert "has been issued." in issuing.text and "so it stays" in deleting.text
        else:
            assert "deleted meanwhile" in issuing.text and "has been deleted." in deleting.text


def test_of_two_projects_renamed_to_one_name_one_is_told(team):
    projects = [new_project(team.anna, "Renamers", name) for name in "AB"]
    for turn in range(ROUNDS):
        editors = zip((team.anna, team.ben), projects, strict=True)
        pages = at_once(*(prepared(who, f"{project}edit/", name=f"N{turn}") for who, project in editors))
        assert sorted("already has a project of that name" in page.text for page in pages) == [False, True]


def test_of_two_prices_one_is_saved_and_the_other_asked_about(team):
    project = new_project(team.anna, "Pricers", "Hall")
    price = re.search(r'name="(\d+-net_price)"', team.anna.get(project).text)[1]
    for turn in range(ROUNDS):
        typed = {team.anna: f"{turn}1", team.ben: f"{turn}2"}
        pages = at_once(
            *(prepared(who, project, "positions", **{price: text}) for who, text in typed.items())
        )
        assert sorted("have been saved." in page.text for page in pages) == [False, True]
        assert sorted("have not been saved" in page.text for page in pages) == [False, True]


def test_saving_into_a_project_whose_customer_is_being_deleted_ends_in_a_true_message(team):
    for turn in range(ROUNDS):
        project = new_project(team.anna, f"Leavers {turn}", "Hall")
        customer = re.search(r'href="(/customers/\d+/)"', team.anna.get(project).text)[1]
        saving, deleting = at_once(
            prepared(team.anna, f"/selections/save/?{PUMP}", customer=f"Leavers {turn}", project="Hall"),
            prepared(team.ben, f"{customer}delete/"),
            lag_s=turn % 8 * 0.02,
        )
        assert team.anna.get(saving.url.removeprefix(team.anna.url)).ok
        assert ("has been deleted." in deleting.text) != team.anna.get(customer).ok


def test_two_clicks_that_reach_two_workers_make_one_thing(team):
    for turn in range(ROUNDS):
        click = prepared(team.anna, f"/selections/save/?{PUMP}", customer="Clickers", project=f"Hall {turn}")
        assert len({page.url for page in at_once(click, click, click)}) == 1


def issue_one(visitor, name):
    page = prepared(visitor, f"{new_project(visitor, 'Restorers', name)}offer/")()
    return int(OFFER_NUMBER.search(page.text)[1])


def test_no_offer_number_comes_twice_across_a_restore_here_or_elsewhere(team, new_installation):
    backup = team.installation.folder / "backup.zip"
    team.installation.run("backup", backup)
    lost = issue_one(team.anna, "Before")
    team.installation.run("restore", backup, "--replace")
    assert issue_one(team.anna, "After") == lost + 1
    if "DATABASE_URL" not in team.installation.settings:
        return

    elsewhere = new_installation()  # as after the loss of that server
    assert "1,000 offer and enquiry numbers are left out" in elsewhere.run("restore", backup).stdout
    last = "from couplingsite.database import last_id; print(last_id('sales_offer', 'id'))"
    assert int(elsewhere.python(last)) == lost - 1 + 1000
