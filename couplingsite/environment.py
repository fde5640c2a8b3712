"""Read the settings from the environment. A wrong one raises an error that names it."""

import contextlib
import difflib
import os
import re
import secrets
import tempfile
import zoneinfo
from email.utils import parseaddr
from ipaddress import IPv4Network, IPv6Network, ip_network
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, urlsplit

import environ
from django.http.request import split_domain_port

from couplingsite.outages import CONNECTION_OPTIONS

OWN_SETTINGS = [
    f"COUPLINGSITE_{name}"
    for name in ("DATA", "SECRET_KEY", "RATE_LIMIT", "URL", "PROXIES", "TIME_ZONE", "EMBED_ORIGINS")
]
ORIGIN = re.compile(r"(https?)://([a-z0-9-]+(?:\.[a-z0-9-]+)*)(?::([0-9]{1,5}))?/?")
USUAL_PORTS = {"http": 80, "https": 443}
SWITCH_WORDS = dict.fromkeys(("1", "true", "yes", "on"), True) | dict.fromkeys(
    ("", "0", "false", "no", "off"), False
)


# Not ImproperlyConfigured, which Django's command line swallows and reports as something else.
class SettingError(Exception):
    def __init__(self, name: str, problem: str) -> None:
        super().__init__(f"{name} {problem}")


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def whole_number(name: str, default: int, lowest: int, highest: int) -> int:
    value = text(name, str(default))
    if not (value.isdecimal() and len(value) < 20 and lowest <= int(value) <= highest):
        raise SettingError(name, f"must be a whole number from {lowest} to {highest}, not {value!r}.")
    return int(value)


def switch(name: str) -> bool:
    value = text(name).lower()
    if value not in SWITCH_WORDS:
        raise SettingError(name, f"must be true or false, not {value!r}.")
    return SWITCH_WORDS[value]


def refuse_misspelt_names() -> None:
    for name in sorted(os.environ.keys() - OWN_SETTINGS):
        prefix, _, rest = name.partition("_")
        # Only near misses: container platforms set names such as COUPLINGSITE_SERVICE_HOST themselves.
        known = [setting.partition("_")[2] for setting in OWN_SETTINGS]
        if prefix == "COUPLINGSITE" and (meant := difflib.get_close_matches(rest, known, 1, cutoff=0.75)):
            raise SettingError(name, f"is not a setting. Did you mean {prefix}_{meant[0]}?")


def data_folder(default: Path) -> Path:
    """The folder for the SQLite file and the generated key; made on first use, for its owner alone."""
    folder = Path(text("COUPLINGSITE_DATA", str(default))).expanduser().absolute()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        problem = f"must name a folder that can be written to; {folder}: {error.strerror}."
        raise SettingError("COUPLINGSITE_DATA", problem) from None
    return folder


def secret_key(folder: Path) -> str:
    """The configured key, or else the one kept in the data folder, which is generated on first use."""
    if key := text("COUPLINGSITE_SECRET_KEY"):
        return key
    path = folder / "secret_key"
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
            # A link appears whole or not at all, so two processes that start together agree on one key.
            with contextlib.suppress(FileExistsError):
                path.hardlink_to(draft.name)
    try:
        key = path.read_text(encoding="ascii").strip()
    except (OSError, UnicodeDecodeError):
        key = ""
    if not key:
        problem = f"is not set, and no key can be read from {path}. Delete that file to get a new key."
        raise SettingError("COUPLINGSITE_SECRET_KEY", problem)
    return key


def database(folder: Path) -> dict[str, Any]:
    url = text("DATABASE_URL")
    if not url:
        # WAL lets visitors read during an import; IMMEDIATE makes writers queue instead of failing.
        options = {"init_command": "PRAGMA journal_mode=WAL", "transaction_mode": "IMMEDIATE", "timeout": 30}
        name = folder / "couplingsite.sqlite3"
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": name,
            "OPTIONS": options,
            "CONN_MAX_AGE": None,
        }
    try:
        config = environ.Env.db_url_config(url) if url.startswith(("postgres://", "postgresql://")) else {}
    except ValueError:
        config = {}
    if not config.get("NAME"):  # the address is not repeated: it may hold a password
        raise SettingError("DATABASE_URL", "must look like postgresql://USER:PASSWORD@HOST:5432/DATABASE.")
    options = CONNECTION_OPTIONS | config.get("OPTIONS", {})
    return {**config, "OPTIONS": options, "CONN_MAX_AGE": None, "CONN_HEALTH_CHECKS": True}


def public_url() -> SplitResult | None:
    value = text("COUPLINGSITE_URL").rstrip("/")
    if not value:
        return None
    try:
        url = urlsplit(value.lower())
        has_host = bool(split_domain_port(url.netloc)[0]) and url.port != 0
        if has_host and url.scheme in {"http", "https"} and not (url.path or url.query or url.fragment):
            return url
    except ValueError:
        pass
    raise SettingError("COUPLINGSITE_URL", f"must look like https://couplings.example.org, not {value!r}.")


def embed_origins() -> list[str]:
    """Each as a browser names it: in lower case, and without its scheme's usual port."""
    name, origins = "COUPLINGSITE_EMBED_ORIGINS", []
    for entry in text(name).replace(",", " ").split():
        found = ORIGIN.fullmatch(entry.lower())
        if not (found and 0 < (port := int(found[3] or USUAL_PORTS[found[1]])) < 2**16):
            problem = f"must list origins like https://www.example.org, with no path or *, not {entry!r}."
            raise SettingError(name, problem)
        origins.append(f"{found[1]}://{found[2]}" + ("" if port == USUAL_PORTS[found[1]] else f":{port}"))
    return origins


def proxies(required: bool) -> list[IPv4Network | IPv6Network]:
    name = "COUPLINGSITE_PROXIES"
    try:
        networks = [ip_network(entry) for entry in text(name).replace(",", " ").split()]
    except ValueError as error:
        raise SettingError(name, f"must list IP addresses or networks: {error}.") from None
    if required and not networks:
        raise SettingError(name, "must name the proxy that ends TLS, since COUPLINGSITE_URL is https.")
    return networks


def time_zone() -> str:
    value = text("COUPLINGSITE_TIME_ZONE", "UTC")
    try:
        zoneinfo.ZoneInfo(value)
    except (ValueError, OSError, zoneinfo.ZoneInfoNotFoundError):
        problem = f"must be a time zone such as Europe/Berlin, not {value!r}."
        raise SettingError("COUPLINGSITE_TIME_ZONE", problem) from None
    return value


def mail_credential(name: str) -> str:
    value = text(name)
    if not value.isascii():  # the value is not repeated: it may be a password
        raise SettingError(name, "may hold only ASCII characters: Python's mail client can send no others.")
    return value


def sender_address(default: str) -> str:
    value = text("DEFAULT_FROM_EMAIL", default)
    mailbox, at, _domain = parseaddr(value)[1].rpartition("@")
    if not (at and mailbox.isascii() and value.isprintable()):
        raise SettingError(
            "DEFAULT_FROM_EMAIL", f"must be an e-mail address, in ASCII before the @, not {value!r}."
        )
    return value
