"""Keep what this version stores, for later versions to be tested against. Run it once, at the release:

    .venv/bin/python -m tests.compatibility.make_fixtures 2

It uses a new installation through its pages, and writes its database, a backup, the catalogue's export, the
API's schema, the last commit's Python names and what its pages must go on showing into ``version-2/``.
"""

import argparse
import json
import lzma
import os
import shutil
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import django

from tests.compatibility.python_names import names_of_commit
from tests.compatibility.versions import SET_PASSWORDS, signed_in
from tests.support.sales import DUTIES
from tests.support.server import Installation
from tests.support.visitor import FormFields, Visitor

PROJECT = {"customer": "Wasserwerk", "project": "Pumpen «Nord»"}
MOTORS = "tag;Leistung [kW];Drehzahl\nPumpe;22;1470\nLüfter;7,5;2900\n"
DETAILS = {"customer_reference": "Los 7", "discount": "2.5", "tax_rate": "19"} | {
    "new0-text": "Fracht",
    "new0-net_price": "40",
}
SET_UP = """
import io
from django.contrib.auth.models import Group, User
from PIL import Image
from catalogue.apps import MAINTAINERS
from catalogue.models import NemaFrame, Rating, Size
from selection.company.models import Company
from selection.sales.apps import SALES_ENGINEERS

User.objects.create_user("sales").groups.add(Group.objects.get(name=SALES_ENGINEERS))
User.objects.create_user("maintainer", is_staff=True).groups.add(Group.objects.get(name=MAINTAINERS))
rotex = Rating.objects.filter(size__range__key="rotex", element__key="92-sha-t-pur")
rotex.filter(size__size="100").update(t_kn_nm=3200.5)
rotex.filter(size__size="38").update(article_number="Z-38", list_price="12.30")
Size.objects.filter(range__key="rotex", size="38").update(boring_price="7.125")
NemaFrame.objects.create(frame="999T", shaft_in=9).delete()
logo = io.BytesIO()
Image.new("RGB", (60, 20), "red").save(logo, "PNG")
company = Company(name="Beispielwerk Süd")
company.set_logo(logo.getvalue())
company.save()
"""
PRICE = """
from selection.sales.models import SavedSelection
SavedSelection.objects.filter(tag="Pumpe").update(quantity=3, net_price="84.55", lead_time="2 Wochen")
"""
SAVED = """
import json
from selection.sales.models import SavedSelection
rows = SavedSelection.objects.order_by("pk")
print(json.dumps([[row.pk, row.tag, row.basis.coupling_name or "No coupling fits"] for row in rows]))
"""
LEAVE_NO_SECRET = """
from django.contrib.auth.models import User
from django.contrib.sessions.models import Session
Session.objects.all().delete()
User.objects.filter(is_superuser=True).delete()
User.objects.update(password="!")
"""


def send(visitor, path, fields=None, **options):
    response = visitor.submit(path, visitor.open_form(path) | (fields or {}), **options)
    assert response.is_redirect, f"{path}: {response.status_code}"
    return response.headers["Location"]


def size_a_list(sales):
    columns = send(sales, "/motor-lists/", files={"file": ("motors.csv", MOTORS.encode())})
    return send(sales, columns, FormFields(sales.get(columns).text).values | {"start": ""})


def offer_a_list(installation, sales):
    """Return the list's address and the project's."""
    results = size_a_list(sales)
    sales.submit(f"{results}step/", sales.open_form(results))
    project = send(sales, f"{results}project/", PROJECT | {"project": "Liste"})
    installation.python(PRICE)
    send(sales, f"{project}offer/")
    send(sales, f"{project}offer/details/", DETAILS)
    return results, send(sales, f"{project}offer/")


def use(installation, server):
    """Leave something of everything, and return the texts that each user must go on finding on each page."""
    sales = signed_in(server, "sales")
    for tag, duty in DUTIES.items():
        send(sales, f"/selections/save/?{duty}", PROJECT | {"tag": tag})
    assert Visitor(server.url).write_enquiry(DUTIES["diesel"], note="Zwei Stück")().is_redirect
    results, offered = offer_a_list(installation, sales)
    pages = {
        "/": ['alt="Beispielwerk Süd"'],
        "/projects/1/": list(PROJECT.values()),
        "/inbox/1/": ["Zwei Stück"],
        results: ["Lüfter", "ROTEX"],
        offered: ["2 Wochen"],
        "/offers/1/offer.pdf": ["-0001", "Lüfter", "2 Wochen", "253.65"],
        "/offers/2/offer.pdf": ["Supersedes", "Los 7", "Fracht", "New in this offer", "-€7.34", "340.71"],
        f"{offered}offer/details/": ["Los 7", "Fracht"],
    }
    return {"sales": pages, "maintainer": {"/admin/catalogue/changeset/2/change/": ["3200.5"]}}


def write_json(path, content):
    path.write_text(json.dumps(content, indent=1, ensure_ascii=False) + "\n", "utf-8")


def make_fixtures(installation, folder):
    installation.python(SET_UP + SET_PASSWORDS)
    with installation.serve() as server:
        pages = use(installation, server)
        write_json(folder / "openapi.json", server.request("/api/v1/openapi.json").json())
    saved = json.loads(installation.python(LEAVE_NO_SECRET + SAVED))
    write_json(folder / "contents.json", {"selections": saved, "pages": pages})
    (folder / "python-names.json").write_text(names_of_commit("HEAD"), "utf-8")
    installation.run("export_catalogue", folder / "catalogue.xlsx")
    installation.run("backup", folder / "backup.zip")
    with closing(sqlite3.connect(installation.sqlite_file)) as database:
        database.execute("VACUUM")  # deleted rows would otherwise stay in the file
    (folder / "database.sqlite3.xz").write_bytes(lzma.compress(installation.sqlite_file.read_bytes()))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("version", type=int)
    target = Path(__file__).with_name(f"version-{parser.parse_args().version}")
    if target.exists():
        parser.error(f"{target} exists. A released version's files are never made again.")
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    with tempfile.TemporaryDirectory() as installed, tempfile.TemporaryDirectory() as draft:
        make_fixtures(Installation(installed), Path(draft))
        target.mkdir()
        for path in Path(draft).iterdir():
            shutil.copyfile(path, target / path.name)


if __name__ == "__main__":
    main()
