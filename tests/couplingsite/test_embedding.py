import pytest

from couplingsite import environment

pytestmark = pytest.mark.django_db
OWNER, STRANGER = "https://www.example.org", "https://www.example.org.example.com"


@pytest.fixture
def embedded(settings):
    settings.EMBED_ORIGINS = [OWNER]


def may_frame(response):
    policy = response["Content-Security-Policy"]
    return policy.partition("frame-ancestors ")[2].partition(";")[0], response.get("X-Frame-Options")


def test_by_default_nobody_may_frame_or_call(client):
    assert may_frame(client.get("/embed/")) == ("'none'", "DENY")
    assert "Access-Control-Allow-Origin" not in client.get("/api/v1/couplings", headers={"Origin": OWNER})


def test_only_the_framed_page_may_be_framed_and_it_knows_no_user(admin_client, embedded):
    page = admin_client.get("/embed/de/", {"power_kw": "22", "speed_rpm": "1470"})
    assert (may_frame(page), dict(page.cookies)) == ((OWNER, None), {})
    assert "Leistung" in page.text
    assert not any(text in page.text for text in ("site-header", "csrf", "/sign-out/", "/password/"))
    assert not page.context["perms"]["sales"]["view_project"]
    for address in ("/", "/projects/", "/admin/", "/sign-in/", "/enquiry/", "/embed/fr/"):
        assert may_frame(admin_client.get(address)) == ("'none'", "DENY")


@pytest.mark.parametrize(("origin", "allowed"), [(OWNER, OWNER), (STRANGER, None), ("null", None)])
def test_the_api_answers_the_owners_scripts_and_never_with_credentials(client, embedded, origin, allowed):
    asked = client.options("/api/v1/select", headers={"Origin": origin})
    refused = client.post("/api/v1/select", "[" * 500, "application/json", headers={"Origin": origin})
    assert refused.status_code == 400
    for response in (asked, refused):
        assert response.get("Access-Control-Allow-Origin") == allowed
        assert "Origin" in response["Vary"] and "Access-Control-Allow-Credentials" not in response
    assert "Access-Control-Allow-Origin" not in client.get("/", headers={"Origin": origin})


def test_a_tab_keeps_the_frames_language_until_the_visitor_chooses(client, embedded):
    assert '<html lang="de">' in client.get("/method/?lang=de&").text
    assert '<html lang="de">' in client.get("/method/").text
    client.post("/i18n/setlang/", {"language": "en"})
    assert '<html lang="en">' in client.get("/method/?lang=de&").text


def test_origins_are_written_as_a_browser_sends_them(monkeypatch):
    monkeypatch.setenv("COUPLINGSITE_EMBED_ORIGINS", "https://WWW.example.org:443/, http://localhost:8080")
    assert environment.embed_origins() == [OWNER, "http://localhost:8080"]


@pytest.mark.parametrize(
    "entry", ["*", "example.org", "https://*.example.org", f"{OWNER}/shop", f"{OWNER};x"]
)
def test_a_wrong_origin_stops_the_start(monkeypatch, entry):
    monkeypatch.setenv("COUPLINGSITE_EMBED_ORIGINS", entry)
    with pytest.raises(environment.SettingError, match="COUPLINGSITE_EMBED_ORIGINS must list origins"):
        environment.embed_origins()
