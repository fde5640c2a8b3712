import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest
import requests

from couplingsite import limits
from tests.operations.manual import documented, documented_settings
from tests.support.server import free_port, is_listening, wait_until
from tests.support.visitor import Visitor

FRAME = """
daemon off;
pid nginx.pid;
error_log stderr;
events {{}}
http {{
    client_body_temp_path body; proxy_temp_path proxy;
    fastcgi_temp_path fastcgi; scgi_temp_path scgi; uwsgi_temp_path uwsgi;
    {site}
}}
"""
DUTY = {"drive": {"power_kw": 160, "speed_rpm": 1485}}
RATE_LIMIT = 10


class SourceAddress(requests.adapters.HTTPAdapter):
    """All of 127.0.0.0/8 is this machine, so one test can be several clients."""

    def __init__(self, address):
        self.address = address
        super().__init__()

    def init_poolmanager(self, *args, **options):
        super().init_poolmanager(*args, source_address=(self.address, 0), **options)


class PublicSite:
    def __init__(self, folder):
        self.folder, self.http_port, self.https_port = folder, free_port(), free_port()
        self.url = f"https://localhost:{self.https_port}"

    def configure_nginx(self, backend_port):
        certificate = (
            "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -addext subjectAltName=DNS:localhost"
        )
        files = ["-keyout", "privkey.pem", "-out", "fullchain.pem"]
        subprocess.run(
            ["openssl", *certificate.split(), *files], cwd=self.folder, check=True, capture_output=True
        )
        site = documented("nginx")
        for in_the_manual, here in {
            "listen 80": f"listen 127.0.0.1:{self.http_port}",
            "listen 443": f"listen 127.0.0.1:{self.https_port}",
            "https://couplings.example.org": self.url,
            "couplings.example.org": "localhost",
            "/etc/ssl/couplingsite": str(self.folder),
            "127.0.0.1:8000": f"127.0.0.1:{backend_port}",
        }.items():
            assert in_the_manual in site
            site = site.replace(in_the_manual, here)
        (self.folder / "nginx.conf").write_text(FRAME.format(site=site))

    def visitor(self, address="127.0.0.1"):
        visitor = Visitor(self.url)
        visitor.verify = str(self.folder / "fullchain.pem")
        visitor.mount("https://", SourceAddress(address))
        return visitor


@pytest.fixture(scope="module")
def public(new_installation):
    nginx = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    if not (nginx and shutil.which("openssl")):
        pytest.skip("needs nginx and openssl: `apt-get install nginx openssl`")
    with tempfile.TemporaryDirectory(prefix="couplingsite-nginx-") as folder:
        site = PublicSite(Path(folder))
        site.folder.chmod(0o755)  # started by root, nginx's workers run as nobody
        settings = {"COUPLINGSITE_URL": site.url, "COUPLINGSITE_RATE_LIMIT": str(RATE_LIMIT)}
        with new_installation(**documented_settings() | settings).serve() as site.server:
            site.configure_nginx(site.server.port)
            command = [nginx, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]
            with (site.folder / "errors").open("w") as log, subprocess.Popen(command, stderr=log) as process:
                try:
                    wait_until(lambda: is_listening(site.https_port), "nginx", seconds=20)
                    yield site
                finally:
                    process.terminate()


def test_the_documented_settings_pass_the_deployment_checks(new_installation):
    result = new_installation(**documented_settings()).run("check", "--deploy", "--fail-level=WARNING")
    assert "no issues (0 silenced)" in result.stdout


def test_signing_in_works_through_tls_with_secure_cookies(public):
    administrator = public.visitor()
    response = administrator.sign_in("admin", public.server.password)
    assert administrator.is_in_the_admin
    assert {cookie.name for cookie in administrator.cookies if cookie.secure} == {"csrftoken", "sessionid"}
    assert "max-age=31536000" in response.headers["Strict-Transport-Security"]


def test_plain_http_leads_to_https(public):
    for port in (public.http_port, public.server.port):
        response = Visitor(f"http://127.0.0.1:{port}").get("/?power_kw=5", allow_redirects=False)
        assert (response.status_code, response.headers["Location"]) == (301, f"{public.url}/?power_kw=5")


def test_styles_come_compressed(public):
    assert public.visitor().get("/static/css/site.css").headers["Content-Encoding"] == "gzip"


def test_the_longest_link_passes_in_the_address_the_referrer_and_a_redirect(public):
    link = "/projects/?" + "x" * (limits.ADDRESS_CHARACTERS - 100)
    headers = {"Referer": public.url + link, "HX-Current-URL": public.url + link}
    response = public.visitor().get(link, headers=headers)
    assert (response.status_code, len(response.history)) == (200, 1)


def test_an_oversized_upload_gets_the_sites_own_explanation(public):
    response = public.visitor().post("/admin/", files={"file": bytes(2 * limits.UPLOAD_BYTES)})
    assert response.status_code == 413
    assert "limit of 10 MB" in response.text


def test_clients_are_limited_one_by_one_whatever_address_they_claim(public):
    eager, other = public.visitor("127.0.0.2"), public.visitor("127.0.0.3")
    statuses = [
        eager.post("/api/v1/select", json=DUTY, headers={"X-Forwarded-For": f"192.0.2.{number}"}).status_code
        for number in range(RATE_LIMIT + 1)
    ]
    assert statuses == [200] * RATE_LIMIT + [429]
    assert other.post("/api/v1/select", json=DUTY).status_code == 200


def test_nginx_logs_neither_addresses_nor_inputs_when_a_request_fails(public):
    too_large = {"Content-Length": str(100 * limits.MEGABYTE)}
    assert public.visitor().get("/?power_kw=22", headers=too_large).status_code == 413
    assert (public.folder / "errors").read_text() == ""
