from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.contrib.auth.models import Group
from django.db.models import F
from django.urls import reverse

from couplingsite import limits

PASSWORD = "a long enough password"
DOORS = ["/sign-in/", "/admin/login/"]


@pytest.fixture
def maintainer(django_user_model):
    return django_user_model.objects.create_user("maintainer", password=PASSWORD, is_staff=True)


def sign_in(client, password, door="/sign-in/", username="maintainer", **extra):
    return client.post(door, {"username": username, "password": password}, **extra)


def guess_until_locked(client, door="/sign-in/"):
    for guess in range(limits.SIGN_IN_FAILURES):
        sign_in(
            client,
            f"guess {guess}",
            door,
            HTTP_USER_AGENT=f"{guess}",
            HTTP_X_FORWARDED_FOR=f"192.0.2.{guess}",
        )


@pytest.mark.parametrize("door", DOORS)
def test_of_failed_sign_ins_only_the_name_the_address_and_the_count_are_kept(client, maintainer, door):
    for browser in ("Firefox", "Chrome"):
        headers = {"User-Agent": browser, "Accept": "text/html"}
        sign_in(client, "wrong", f"{door}?next=/?power_kw=22", headers=headers)
    (attempt,) = AccessAttempt.objects.values()
    kept = {name: value for name, value in attempt.items() if value and name not in {"id", "attempt_time"}}
    assert kept == {"username": "maintainer", "ip_address": "127.0.0.1", "failures_since_start": 2}


def test_a_maintainer_lands_in_the_admin(client, maintainer):
    assert sign_in(client, PASSWORD).url == "/admin/"


def test_a_sales_engineer_lands_on_the_projects(client, django_user_model):
    user = django_user_model.objects.create_user("sales", password=PASSWORD)
    user.groups.add(Group.objects.get(name="Sales engineers"))
    assert sign_in(client, PASSWORD, username="sales").url == reverse("sales:projects")


def test_signing_in_never_leads_to_another_site(client, maintainer):
    assert sign_in(client, PASSWORD, "/sign-in/?next=https://example.org/").url == "/admin/"


def test_a_wrong_password_is_explained_in_the_visitors_language(client, maintainer):
    response = sign_in(client, "wrong", headers={"Accept-Language": "de"})
    assert "Der Benutzername oder das Passwort ist falsch." in response.text


@pytest.mark.parametrize("door", DOORS)
def test_guessing_locks_even_the_right_password_out_with_rate_limits_off(client, maintainer, settings, door):
    settings.RATE_LIMIT = 0
    guess_until_locked(client, door)
    for other_door in DOORS:
        response = sign_in(client, PASSWORD, other_door)
        assert (response.status_code, response["Retry-After"]) == (429, "900")
        assert "Too many wrong passwords" in response.text
    assert "_auth_user_id" not in client.session


def test_a_stranger_cannot_lock_a_colleague_out(client, maintainer):
    guess_until_locked(client)
    assert sign_in(client, PASSWORD, REMOTE_ADDR="192.0.2.77").status_code == 302


def test_the_lockout_ends_by_itself(client, maintainer):
    guess_until_locked(client)
    AccessAttempt.objects.update(
        attempt_time=F("attempt_time") - timedelta(minutes=limits.LOCKOUT_MINUTES + 1)
    )
    assert sign_in(client, PASSWORD).status_code == 302


@pytest.mark.parametrize("door", DOORS)
def test_trying_many_user_names_meets_the_rate_limit(client, db, door):
    tries = range(limits.SIGN_INS_PER_MINUTE + 1)
    statuses = [sign_in(client, "guess", door, username=f"user{number}").status_code for number in tries]
    assert statuses == [200] * limits.SIGN_INS_PER_MINUTE + [429]


@pytest.mark.parametrize(
    "username", ["a\x00b", "x" * 5000, "", "<script>"], ids=["nul", "long", "empty", "html"]
)
def test_an_impossible_user_name_gets_the_form_again(client, db, username):
    response = sign_in(client, "guess", username=username)
    assert response.status_code == 200
    assert response.context["form"].errors
    assert "<script>" not in response.text


def test_a_user_without_staff_status_can_change_their_password(client, django_user_model):
    user = django_user_model.objects.create_user("sales", password=PASSWORD)
    client.force_login(user)
    new = dict.fromkeys(("new_password1", "new_password2"), "another long phrase")
    assert client.post("/password/", new | {"old_password": "guess"}).context["form"].errors
    assert "has been changed" in client.post("/password/", new | {"old_password": PASSWORD}, follow=True).text
    user.refresh_from_db()
    assert user.check_password("another long phrase")
