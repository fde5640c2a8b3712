import io
import zipfile

from django.contrib.auth.models import Permission
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

from catalogue.exchange.models import PendingFile
from catalogue.models import ChangeSet, Range, Rating
from couplingsite import limits
from tests.support.shipped import RATINGS
from tests.support.tables import stored_rows

WEAKER = "range;size;element;t_kn_nm;t_kmax_nm\nrotex;90;92-sha-t-pur;240;480\n"


def preview(client, deletion="none", **tables):
    files = [SimpleUploadedFile(f"{name}.csv", text.encode()) for name, text in tables.items()]
    return client.post(reverse("admin:catalogue_import"), {"file": files, "deletion": deletion}, follow=True)


def confirm(client, page):
    return client.post(
        page.request["PATH_INFO"], {"revision": page.context["plan"].revision_token}, follow=True
    )


def is_weaker():
    return Rating.objects.filter(size__size="90", t_kn_nm=240).exists()


def test_the_preview_shows_old_and_new_doubts_and_other_recommendations(client, maintainer):
    before = stored_rows()
    page = preview(client, ratings=WEAKER, sources="key,title\nnew,<b>Title</b>")
    plan = page.context["plan"]
    assert "<del>2400</del> → <ins>240</ins>" in page.text
    assert "&lt;b&gt;Title" in page.text
    assert any("ROTEX 90" in shift.before and shift.after != shift.before for shift in plan.shifts)
    assert plan.doubts and "Unlikely figures" in page.text
    assert stored_rows() == before


def test_confirming_imports_once_under_the_maintainer_s_name(client, maintainer):
    page = preview(client, ratings=WEAKER)
    assert "changed: 1" in confirm(client, page).text
    assert "already imported" in confirm(client, page).text
    assert is_weaker()
    assert ChangeSet.objects.get(kind="import").user == maintainer
    assert not PendingFile.objects.exists()


def test_after_another_change_the_preview_is_made_again_instead_of_applied(client, maintainer):
    page = preview(client, ratings=WEAKER)
    Range.objects.filter(key="poly").update(rank=50)
    again = confirm(client, page)
    assert "has changed since that preview" in again.text and not is_weaker()
    confirm(client, again)
    assert is_weaker()


def test_a_file_with_errors_cannot_be_confirmed(client, maintainer):
    page = preview(client, ratings=WEAKER + "rotex;75;92-sha-t-pur;viel;-1\n")
    assert "2 errors" in page.text and "Confirm the import" not in page.text
    assert client.get(page.request["PATH_INFO"] + "?errors").text.count("ratings.csv,3,") == 2
    confirm(client, page)
    assert not is_weaker()


def test_too_large_an_upload_is_refused_at_its_field(client, maintainer):
    page = preview(client, ratings="x" * (limits.UPLOAD_BYTES + 1))
    assert "10 MB" in page.context["form"].errors["file"][0]


def test_nobody_else_can_confirm_an_upload(client, maintainer, admin_client):
    confirm(admin_client, preview(client, ratings=WEAKER))
    assert not is_weaker()


def test_importing_and_deleting_need_their_rights(client, maintainer):
    maintainer.groups.clear()
    assert client.get(reverse("admin:catalogue_export")).status_code == 403
    assert preview(client, ratings=WEAKER).status_code == 403
    rights = Permission.objects.filter(content_type__app_label="catalogue")
    maintainer.user_permissions.set(rights.exclude(codename__startswith="delete"))
    assert preview(client, ratings=WEAKER).status_code == 200
    assert preview(client, "all", ratings=WEAKER).status_code == 403


def test_the_export_page_gives_a_workbook_or_csv_files(client, maintainer):
    address = reverse("admin:catalogue_export")
    book = load_workbook(io.BytesIO(client.get(address, {"format": "xlsx"}).content))
    assert book["ratings"].max_row == RATINGS + 1
    archive = zipfile.ZipFile(io.BytesIO(client.get(address, {"format": "csv", "range": "poly"}).content))
    assert len(archive.read("ranges.csv").splitlines()) == 2
    assert client.get(address, {"format": "csv", "range": "\x00"}).context["form"].errors
