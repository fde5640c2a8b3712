"""An administrator's session, and the sales data that a busy team collects."""

import random
import uuid
from urllib.parse import urlencode

from django.contrib.auth.models import User
from django.db.models import F
from django.test import Client

from selection.rows.snapshot import current_snapshot
from selection.sales.filing import find_or_create_project
from selection.sales.many_rows import Row, file_rows
from selection.sales.models import SavedSelection
from tests.support.visitor import Visitor

MACHINES = ("centrifugal-pump", "screw-compressor", "generator", "piston-compressor")
DISTINCT_DUTIES = 100
PROJECT_POSITIONS = 50


def new_session():
    client = Client()
    client.force_login(User.objects.create_superuser(f"benchmark-{uuid.uuid4().hex}"))
    return client.cookies["sessionid"].value


def signed_in(server, session):
    visitor = Visitor(server.url)
    visitor.cookies["sessionid"] = session
    return visitor


def project_of(positions):
    """IEC motors of every size, with no two positions alike."""
    chance = random.Random(740)
    motors = [motor for motor in current_snapshot().motors.values() if motor.power_hp is None]
    rows = []
    for number in range(positions):
        motor = chance.choice(motors)
        duty = {
            "power_kw": f"{motor.power_kw * chance.uniform(0.8, 1):.4f}",
            "speed_rpm": f"{motor.speed_rpm:.0f}",
            "drive_shaft_mm": f"{motor.shaft_mm:g}",
            "load_kind": MACHINES[number % len(MACHINES)],
        }
        rows.append(Row(str(number), f"M-{number}", urlencode(duty), chance.randint(1, 9)))
    project = find_or_create_project("Benchmark", f"{positions} positions")
    assert file_rows(project, rows, author="benchmark").added == positions
    project.positions.update(net_price=F("place") + 100)
    return project


def _copy(originals, project, count, **changes):
    fields = [field.attname for field in SavedSelection._meta.concrete_fields if not field.primary_key]
    copies = (
        {name: getattr(originals[number % len(originals)], name) for name in fields}
        | {"project_id": project.pk, "lineage": uuid.uuid4(), "place": 1000 + number, "tag": f"C-{number}"}
        | {"row_key": ""}
        | changes
        for number in range(count)
    )
    SavedSelection.objects.bulk_create((SavedSelection(**each) for each in copies), batch_size=100)


def fill_with_selections(total):
    """A fifth in one tender, the rest in small projects. Prints the tender's address and a session.

    They are copies of a hundred, since calculating all would take minutes. Only the tender's can be printed.
    """
    tender = project_of(DISTINCT_DUTIES)
    originals = list(tender.positions)
    _copy(originals, tender, total // 5 - DISTINCT_DUTIES)
    for number in range((total - total // 5) // PROJECT_POSITIONS):
        project = find_or_create_project(f"Customer {number}", "Plant")
        _copy(originals[number % 2 :: 2], project, PROJECT_POSITIONS, explanations_json="{}")
    print(tender.get_absolute_url(), new_session())
