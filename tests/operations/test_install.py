"""Install into a clean environment outside the checkout. This downloads packages: ``make test-install``."""

import re
import shutil
import subprocess
import sys

import pytest
from django.urls import reverse

from tests.support.duties import SCREW_COMPRESSOR
from tests.support.server import ROOT, Installation
from tests.support.visitor import Visitor

pytestmark = pytest.mark.install

DUTY = "power_kw=160&speed_rpm=1485&temperature_c=70&drive_shaft_mm=80"
STYLES_AND_SCRIPTS = re.compile(r'(?:href|src)="(/static/[^"]+)"')


def run(*command, folder):
    subprocess.run(list(map(str, command)), cwd=folder, check=True)


@pytest.fixture(scope="module", params=["wheel", "git URL"])
def server(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    run(sys.executable, "-m", "venv", "venv", folder=folder)
    pip = (folder / "venv" / "bin" / "pip", "--quiet", "--disable-pip-version-check")
    if request.param == "wheel":
        run(*pip, "wheel", "--no-deps", ROOT, folder=folder)
        (source,) = folder.glob("couplingsite-*.whl")
    else:
        source = f"git+{ROOT.as_uri()}"
    run(*pip, "install", "--no-compile", "--constraint", ROOT / "constraints.txt", source, folder=folder)
    with Installation(folder, program=[str(folder / "venv" / "bin" / "couplingsite")]).serve() as running:
        yield running
    shutil.rmtree(folder / "venv")


def test_the_pages_come_with_their_styles_and_scripts(server):
    administrator = Visitor(server.url)
    administrator.sign_in("admin", server.password)
    assert administrator.is_in_the_admin
    for path in (f"/?{DUTY}", "/catalogue/", "/admin/", "/admin/catalogue/range/", "/api/v1/docs"):
        page = administrator.get(path)
        assert page.status_code == 200, path
        files = STYLES_AND_SCRIPTS.findall(page.text)
        assert {administrator.get(file).status_code for file in files} == {200}, path


def test_the_site_speaks_german(server):
    assert "Nenndrehmoment" in server.request(f"/?{DUTY}", headers={"Accept-Language": "de"}).text


def test_the_catalogue_is_loaded(server):
    recommended = server.request("/api/v1/select", SCREW_COMPRESSOR).json()["recommended"]
    assert (recommended["range"], recommended["size"]) == ("rotex", "90")


def test_a_report_is_printed(server):
    assert server.request(f"{reverse('sales:report')}?{DUTY}").body.startswith(b"%PDF")


def test_the_commands_work(server):
    installation = server.installation
    (installation.folder / "motors.csv").write_text("tag,power_kw,speed_rpm\nP-1,22,1470\n")
    assert "P-1" in installation.run("size_batch", "motors.csv").stdout
    installation.run("export_catalogue", "catalogue.xlsx")
    installation.run("import_catalogue", "catalogue.xlsx")
