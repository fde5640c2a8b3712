import stat
from subprocess import PIPE
from types import SimpleNamespace

import pytest

from tests.support.duties import SCREW_COMPRESSOR
from tests.support.sales import pdf_text
from tests.support.server import Installation
from tests.support.small_catalogue import SHRINK
from tests.support.visitor import Visitor

DUTY = "power_kw=160&speed_rpm=1485&temperature_c=70"
EDIT = """
import io
from PIL import Image
from catalogue.models import NemaFrame, Rating
from selection.company.models import Company

Rating.objects.filter(size__range__key="rotex", size__size="90").update(t_kn_nm=1000.1)
NemaFrame.objects.latest("id").delete()
logo = io.BytesIO()
Image.new("RGB", (60, 20), "red").save(logo, "PNG")
company = Company(name="Kupplungen Süd")
company.set_logo(logo.getvalue())
company.save()
"""
EVERY_ROW = """
from pprint import saferepr  # sorts a JSON object's keys, whose order PostgreSQL does not keep
from django.apps import apps
for model in apps.get_models(include_auto_created=True):
    for row in sorted(model._base_manager.values_list()):
        cells = [bytes(cell) if isinstance(cell, memoryview) else cell for cell in row]
        print(model._meta.label, saferepr(cells))
"""
ADD_A_ROW = """
from catalogue.models import NemaFrame
frame = NemaFrame.objects.first()
frame.pk, frame.frame = None, "999T"
frame.save()
print(frame.history.count())
"""
KEEP_EDITING = """
from catalogue.models import Rating
for torque in range(1, 100_000):
    Rating.objects.filter(pk=Rating.objects.order_by("pk")[0].pk).update(t_kw_nm=torque / 100_000)
    print(flush=True)
"""
IS_ONE_MOMENT = """
from catalogue.models import CatalogueState, ChangeSet, Rating
rating = Rating.objects.order_by("pk")[0]
print(rating.t_kw_nm == rating.history.latest("history_id").t_kw_nm)
print(CatalogueState.objects.get().number == ChangeSet.objects.count())
"""


def every_row(installation):
    return installation.python(EVERY_ROW).splitlines()


@pytest.fixture(scope="module")
def used(new_installation):
    """An installation on SQLite with something of everything, backed up while it serves."""
    installation = new_installation()
    installation.python(SHRINK + EDIT)
    with installation.serve() as server:
        sales = Visitor(server.url)
        sales.sign_in("admin", server.password)
        save = f"/selections/save/?{DUTY}"
        place = {"customer": "Wasserwerk", "project": "Pumpen «Nord»", "tag": "P-101"}
        saved = sales.submit(save, sales.open_form(save) | place).headers["Location"]
        motors = {"file": ("motors.csv", b"tag,power_kw,speed_rpm\nP-1,22,1470\n")}
        assert sales.submit("/motor-lists/", sales.open_form("/motor-lists/"), files=motors).is_redirect
        assert Visitor(server.url).write_enquiry(DUTY, note="Zwei Stück\nbis März")().is_redirect
        backup = installation.folder / "backup.zip"
        installation.run("backup", backup)
        return SimpleNamespace(
            installation=installation,
            backup=backup,
            rows=every_row(installation),
            password=server.password,
            port=server.port,
            report_path=f"{saved}report.pdf",
            report=sales.get(f"{saved}report.pdf").content,
        )


def test_nothing_is_lost_from_sqlite_to_postgresql_and_back(used, postgresql, tmp_path):
    tables = {row.split()[0] for row in used.rows}
    assert {
        "catalogue.HistoricalRating",
        "sales.SavedSelection",
        "sales.Enquiry",
        "company.Company",
    } <= tables

    moved = Installation(tmp_path / "moved", DATABASE_URL=postgresql.new_database())
    moved.run("restore", used.backup)
    assert every_row(moved) == used.rows

    moved.run("backup", tmp_path / "again.zip")
    returned = Installation(tmp_path / "returned")
    returned.run("restore", tmp_path / "again.zip")
    assert every_row(returned) == used.rows


def test_a_restore_while_serving_shows_at_once_and_work_goes_on(used, installation):
    with installation.serve() as server:
        assert server.request("/api/v1/select", SCREW_COMPRESSOR).json()["recommended"]["size"] == "90"
        assert "--replace" in installation.run("restore", used.backup, check=False).stderr
        installation.run("restore", used.backup, "--replace")
        assert server.request("/api/v1/select", SCREW_COMPRESSOR).json()["recommended"]["size"] == "100"
        sales = Visitor(server.url)
        sales.sign_in("admin", used.password)
        report = pdf_text(sales.get(used.report_path).content)
        assert report.replace(str(server.port), str(used.port)) == pdf_text(used.report)
    assert installation.python(ADD_A_ROW) == "1", "a new row does not inherit a deleted row's history"


def test_a_backup_taken_during_edits_holds_one_moment(installation):
    with installation.popen("shell", "--verbosity=0", "--command", KEEP_EDITING, stdout=PIPE) as editor:
        try:
            editor.stdout.readline()
            installation.run("backup", "busy.zip")
            assert editor.poll() is None
        finally:
            editor.kill()
    installation.run("restore", "busy.zip", "--replace")
    assert installation.python(IS_ONE_MOMENT).split() == ["True", "True"]


def test_only_its_owner_can_read_a_backup(used):
    assert stat.S_IMODE(used.backup.stat().st_mode) == 0o600
