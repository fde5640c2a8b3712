"""Makers, their factor tables and the machines, all without code."""

import pytest
from django.contrib.auth.models import Permission, User
from django.urls import reverse

from catalogue.models import (
    ApplicationFactor,
    ApplicationModifier,
    ClassFallback,
    DrivenMachine,
    MachineClass,
    Range,
)
from tests.support.admin_pages import OpenForm, address, latest_change, range_, signed_in

MAKERS = reverse("admin:catalogue_makers")
TABLE = "Size\tRated torque\tMax. speed\nA1\t100\t6000\nA2\t200\t5000\nA3\t400\t4000\nA4\t800\t3000"


def select(client, kind="centrifugal-pump", maker="Acme", **conditions):
    duty = {
        "drive": {"torque_nm": 90, "speed_rpm": 1450},
        "load": {"kind": kind},
        "conditions": conditions,
        "wanted": {"maker": maker} if maker else {},
        "assume": "typical",
    }
    answer = client.post("/api/v1/select", duty, content_type="application/json")
    assert answer.status_code == 200, answer.text
    return answer.json()


def fill(client, model, *lines):
    typed = {
        f"new{number}-{name}": text for number, line in enumerate(lines, 1) for name, text in line.items()
    }
    page = OpenForm(client, address(model, "table", "acme")).save(typed)
    assert "See or revert this change" in page.text


def test_a_maintainer_adds_a_maker_with_its_own_factors_and_visitors_get_its_sizes(maintainer, client):
    new = OpenForm(maintainer, address(Range, "add"))
    new.save(name="Flexo", maker="Acme", method="application-factor", source_title="Couplings", table=TABLE)
    new.save()
    source = {"source": range_("flexo").source_id}
    naming = OpenForm(maintainer, address(ApplicationFactor, "add")).save(name="acme")
    assert naming.redirect_chain[0][0] == address(ApplicationFactor, "table", "acme")
    steps = [("calm", 8, "1,1"), ("calm", 24, "1,4"), ("rough", 24, "2,5")]
    names = ("load_class", "hours_up_to", "factor")
    fill(
        maintainer,
        ApplicationFactor,
        *(source | {"driver": "motor"} | dict(zip(names, step, strict=True)) for step in steps),
    )
    fill(maintainer, ClassFallback, {"our_class": "uniform", "load_class": "calm"})
    fill(
        maintainer,
        MachineClass,
        {"machine": DrivenMachine.objects.get(key="slurry-pump").pk, "load_class": "rough"},
    )
    starts = {"quantity": "starts_per_hour"}
    fill(maintainer, ApplicationModifier, starts | {"up_to": 10, "factor": 1}, starts | {"factor": 2})
    OpenForm(maintainer, address(range_("flexo"))).save(application_table="acme", draft=[])

    answers = [
        select(client, hours_per_day=8),
        select(client),
        select(client, "slurry-pump"),
        select(client, "slurry-pump", starts_per_hour=11),
    ]
    assert [(each["recommended"]["size"], each["recommended"]["status"]) for each in answers] == [
        (size, "suitable") for size in ("A1", "A2", "A3", "A4")
    ]
    assert 'id="application-acme"' in client.get(reverse("catalogue:factors")).text


def test_a_class_that_a_fallback_names_cannot_be_renamed_away(maintainer):
    step = ApplicationFactor.objects.filter(table="general", load_class="heavy")
    page = OpenForm(maintainer, address(ApplicationFactor, "table", "general")).save(
        {f"row{each.pk}-load_class": "severe" for each in step}
    )
    assert "has no factor for the class “heavy”" in page.text


def test_a_whole_maker_is_switched_in_one_entry_and_is_then_never_recommended(maintainer, client):
    assert select(client, maker="")["recommended"]["range"] == "rotex"
    maintainer.post(MAKERS, {"maker": "KTR", "on_offer": "no"})
    assert set(Range.objects.filter(on_offer=False)) == set(Range.objects.filter(maker="KTR"))
    assert latest_change().changed == Range.objects.filter(maker="KTR").count()
    assert range_(select(client, maker="")["recommended"]["range"]).maker != "KTR"
    maintainer.post(MAKERS, {"maker": "KTR", "on_offer": "yes"})
    assert not Range.objects.filter(on_offer=False).exists()


@pytest.mark.parametrize(
    "sent", [{}, {"maker": "KTR"}, {"on_offer": "no"}, {"maker": "\x00", "on_offer": "no"}]
)
def test_an_incomplete_switch_changes_nothing(maintainer, sent):
    assert "Nothing was changed." in maintainer.post(MAKERS, sent, follow=True).text


def test_switching_needs_the_right_to_change_ranges(db):
    user = User.objects.create_user("reader", is_staff=True)
    user.user_permissions.set(Permission.objects.filter(codename="view_range"))
    reader = signed_in(user)
    assert 'name="on_offer"' not in reader.get(MAKERS).text
    assert reader.post(MAKERS, {"maker": "KTR", "on_offer": "no"}).status_code == 403


def test_a_new_machine_is_listed_and_can_be_selected_for(maintainer, client):
    typed = {
        "name_en": "Olive press",
        "name_de": "Olivenpresse",
        "behaves_as": "other",
        "load_class": "heavy",
    }
    OpenForm(maintainer, address(DrivenMachine, "sheet")).save(
        {f"new1-{name}": text for name, text in typed.items()}
    )
    assert "Olivenpresse" in client.get(reverse("catalogue:machines"), headers={"Accept-Language": "de"}).text
    assert select(client, "olive-press", "KTR")["recommended"]["status"] == "suitable"
