from ipaddress import ip_network

import pytest

from couplingsite.proxies import ForwardedHeadersMiddleware, client_address


@pytest.fixture
def arrive(rf, settings):
    settings.TRUSTED_PROXIES = [ip_network("127.0.0.1"), ip_network("198.51.100.0/24")]

    def arrive_from(peer, **headers):
        return ForwardedHeadersMiddleware(lambda request: request)(rf.get("/", REMOTE_ADDR=peer, **headers))

    return arrive_from


@pytest.mark.parametrize(
    ("peer", "forwarded", "client"),
    [
        pytest.param("192.0.2.1", "203.0.113.9", "192.0.2.1", id="a stranger's header counts for nothing"),
        pytest.param("127.0.0.1", "203.0.113.9", "203.0.113.9", id="the proxy names the client"),
        pytest.param(
            "127.0.0.1", "192.0.2.1, 203.0.113.9", "203.0.113.9", id="the client's own claim is dropped"
        ),
        pytest.param("127.0.0.1", "203.0.113.9, 198.51.100.4", "203.0.113.9", id="two proxies in a row"),
        pytest.param("::ffff:127.0.0.1", "203.0.113.9", "203.0.113.9", id="a dual-stack socket"),
        pytest.param("127.0.0.1", "192.0.2.1, nonsense", "127.0.0.1", id="nonsense ends the chain"),
        pytest.param("127.0.0.1", "", "127.0.0.1", id="no header"),
        pytest.param("2001:db8::1:2:3:4", "", "2001:db8::", id="an IPv6 network is one client"),
    ],
)
def test_who_the_client_is(arrive, peer, forwarded, client):
    assert client_address(arrive(peer, HTTP_X_FORWARDED_FOR=forwarded)) == client


def test_only_a_proxy_can_say_that_a_request_came_by_https(arrive):
    assert arrive("127.0.0.1", HTTP_X_FORWARDED_PROTO="https").is_secure()
    assert not arrive("192.0.2.1", HTTP_X_FORWARDED_PROTO="https").is_secure()


def test_a_forwarded_host_never_counts(arrive):
    assert arrive("127.0.0.1", HTTP_X_FORWARDED_HOST="example.org").get_host() == "testserver"


def test_by_default_not_even_loopback_is_a_proxy(rf):
    request = rf.get("/", REMOTE_ADDR="127.0.0.1", HTTP_X_FORWARDED_FOR="203.0.113.9")
    assert client_address(ForwardedHeadersMiddleware(lambda request: request)(request)) == "127.0.0.1"
