import secrets

import pytest

from tests.support.duties import SCREW_COMPRESSOR
from tests.support.server import Installation
from tests.support.shipped import RATINGS
from tests.support.visitor import Visitor

COUNT = """
from catalogue.models import ChangeSet, Rating
from django.contrib.auth.models import User
print(Rating.objects.count(), ChangeSet.objects.filter(kind="shipped").count(), User.objects.count())
"""
DERATE = """
from catalogue.models import Rating
Rating.objects.filter(size__range__key="rotex", size__size="90").update(t_kn_nm=1000)
"""


@pytest.fixture(scope="module")
def servers(postgresql, new_installation):
    """Started together on an empty database, each with a data folder of its own."""
    shared = {"DATABASE_URL": postgresql.new_database(), "COUPLINGSITE_SECRET_KEY": secrets.token_urlsafe(50)}
    first, second = (new_installation(empty=True, **shared) for _ in range(2))
    with first.serve(wait=False) as one, second.serve(wait=False) as other:
        one.wait_until_ready()
        other.wait_until_ready()
        yield one, other


def test_starting_together_loads_one_catalogue_and_makes_one_administrator(servers):
    assert servers[0].installation.python(COUNT) == f"{RATINGS} 1 1"
    assert len([server for server in servers if server.password]) == 1


def test_nothing_is_kept_outside_the_database(servers):
    assert not [path for server in servers for path in (server.installation.folder / "data").iterdir()]


def test_a_sign_in_carries_over(servers):
    administrator = Visitor(servers[0].url)
    administrator.sign_in("admin", servers[0].password or servers[1].password)
    administrator.url = servers[1].url
    assert administrator.is_in_the_admin


def test_wrong_passwords_add_up_across_servers(servers):
    statuses = [Visitor(servers[guess % 2].url).sign_in("nobody", "guess").status_code for guess in range(5)]
    assert statuses == [200, 200, 200, 200, 429]


def test_a_catalogue_edit_shows_on_both_at_the_next_request(servers):
    def sizes():
        answers = (server.request("/api/v1/select", SCREW_COMPRESSOR).json() for server in servers)
        return [answer["recommended"]["size"] for answer in answers]

    assert sizes() == ["90", "90"]
    servers[0].installation.python(DERATE)
    assert sizes() == ["100", "100"]


def test_two_commands_can_prepare_one_empty_data_folder_at_once(tmp_path):
    installation = Installation(tmp_path)
    commands = [installation.popen("backup", f"{name}.zip") for name in ("one", "other")]
    assert [command.wait(300) for command in commands] == [0, 0]
    assert installation.python(COUNT) == f"{RATINGS} 1 0"
