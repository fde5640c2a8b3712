import os
import runpy
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest

from couplingsite import environment
from tests.support.server import ROOT


@pytest.fixture
def settings_with(monkeypatch, tmp_path):
    def load(**variables):
        for name, value in {"COUPLINGSITE_DATA": str(tmp_path), "DATABASE_URL": "", **variables}.items():
            monkeypatch.setenv(name, value)
        return runpy.run_path(str(ROOT / "couplingsite" / "settings.py"))

    return load


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("COUPLINGSITE_RATE_LIMIT", "many"),
        ("COUPLINGSITE_RATE_LIMIT", "-1"),
        ("COUPLINGSITE_RATE_LIMIT", "1.5"),
        ("COUPLINGSITE_RATELIMIT", "5"),
        ("COUPLINGSITE_DATA", os.devnull),
        ("COUPLINGSITE_URL", "couplings.example.org"),
        ("COUPLINGSITE_URL", "https://example.org/couplings"),
        ("COUPLINGSITE_URL", "http://example.org:port"),
        ("COUPLINGSITE_URL", "http://*"),
        ("COUPLINGSITE_PROXIES", "nginx"),
        ("COUPLINGSITE_TIME_ZONE", "Europe/Atlantis"),
        ("DATABASE_URL", "mysql://localhost/couplings"),
        ("DATABASE_URL", "postgresql://localhost"),
        ("DATABASE_URL", "postgresql://user:hidden@localhost:port/couplings"),
        ("EMAIL_PORT", "70000"),
        ("EMAIL_USE_TLS", "perhaps"),
        ("EMAIL_HOST_USER", "jürgen"),
        ("EMAIL_HOST_PASSWORD", "hidden-käse"),
        ("DEFAULT_FROM_EMAIL", "sales"),
        ("DEFAULT_FROM_EMAIL", "büro@example.org"),
    ],
)
def test_a_wrong_setting_is_named(settings_with, name, value):
    with pytest.raises(environment.SettingError, match=f"^{name} ") as refusal:
        settings_with(**{name: value})
    assert "hidden" not in str(refusal.value)


def test_https_without_a_proxy_is_refused_since_it_would_redirect_for_ever(settings_with):
    with pytest.raises(environment.SettingError, match=r"^COUPLINGSITE_PROXIES "):
        settings_with(COUPLINGSITE_URL="https://couplings.example.org")


def test_names_that_a_container_platform_sets_are_left_alone(settings_with):
    assert settings_with(COUPLINGSITE_SERVICE_HOST="192.0.2.1", COUPLINGSITE_PORT="8000")["RATE_LIMIT"] == 600


def test_without_settings_the_site_is_private_and_sends_no_mail(settings_with):
    settings = settings_with()
    assert settings["ALLOWED_HOSTS"] == ["localhost", "127.0.0.1", "[::1]"]
    assert not (settings["DEBUG"] or settings["EMAIL_HOST"] or settings["TRUSTED_PROXIES"])


def test_the_public_address_sets_host_and_cookies(settings_with):
    settings = settings_with(
        COUPLINGSITE_URL="https://Couplings.example.org:8443/", COUPLINGSITE_PROXIES="::1"
    )
    assert "couplings.example.org" in settings["ALLOWED_HOSTS"]
    assert settings["CSRF_TRUSTED_ORIGINS"] == ["https://couplings.example.org:8443"]
    assert settings["SESSION_COOKIE_SECURE"]


def test_each_installation_generates_one_private_key_and_keeps_it(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first")
    with ThreadPoolExecutor(8) as pool:
        (key,) = set(pool.map(environment.secret_key, [folder] * 8))
    assert len(key) >= 50
    assert stat.S_IMODE((folder / "secret_key").stat().st_mode) == 0o600
    assert key != environment.secret_key(tmp_path_factory.mktemp("second"))


def test_an_emptied_key_file_stops_the_start(tmp_path):
    (tmp_path / "secret_key").touch()
    with pytest.raises(environment.SettingError, match=r"^COUPLINGSITE_SECRET_KEY "):
        environment.secret_key(tmp_path)
