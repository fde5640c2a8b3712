"""Databases with the shipped catalogue in them, to be copied. Migrating and loading one takes seconds.

The real command prepares them. They are kept between runs, until a file that shapes them changes.
"""

import hashlib
import os
import shutil
import sqlite3
import tempfile
from contextlib import closing
from functools import cache
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
from django.core.files import locks

from tests.support.server import ROOT, Installation

KEPT_IN = ROOT / "build" / "test-databases"
KEPT_OF_EACH = 2
SHAPING_FILES = (
    "catalogue/data/**/*.*",
    "catalogue/*.py",
    "catalogue/exchange/**/*.py",
    "catalogue/migrations/*.py",
    "catalogue/models/*.py",
    "couplingsite/installation.py",
    "couplingsite/quantities/*.py",
    "couplingsite/settings.py",
    "selection/**/apps.py",
    "selection/**/migrations/*.py",
    "selection/**/models.py",
)
SHAPING_PACKAGES = ("django", "django-axes", "django-simple-history")
TEMPLATE_LOCK = 741


@cache
def fingerprint():
    digest = hashlib.sha256(" ".join(map(version, SHAPING_PACKAGES)).encode())
    for path in sorted(path for pattern in SHAPING_FILES for path in ROOT.glob(pattern) if path.is_file()):
        digest.update(bytes(path.relative_to(ROOT)) + b"\0" + path.read_bytes())
    return digest.hexdigest()[:16]


def kept(name, make):
    """The path that ``make(path)`` has filled, in this run or an earlier one. Other processes wait for it."""
    folder = KEPT_IN / name
    folder.mkdir(parents=True, exist_ok=True)
    with (KEPT_IN / f"{name}.lock").open("w") as lock:
        locks.lock(lock, locks.LOCK_EX)
        if not (folder / fingerprint()).exists():
            with tempfile.TemporaryDirectory(dir=KEPT_IN) as draft:
                Path(draft, "whole").mkdir()
                make(Path(draft, "whole", name))
                Path(draft, "whole").rename(folder / fingerprint())
            for outdated in sorted(folder.iterdir(), key=os.path.getmtime)[:-KEPT_OF_EACH]:
                shutil.rmtree(outdated)
    return folder / fingerprint() / name


def copy_sqlite(source, target):
    """Also into a database that others have open."""
    with closing(sqlite3.connect(source)) as original, closing(sqlite3.connect(target)) as copy:
        copy.execute("PRAGMA synchronous=OFF")
        original.backup(copy)


def _prepare_sqlite(path):
    with tempfile.TemporaryDirectory() as folder:
        installation = Installation(folder)
        installation.python("pass")
        copy_sqlite(installation.sqlite_file, path)


@cache
def sqlite_template():
    return kept("sqlite", _prepare_sqlite)


def postgresql_template(url):
    """The name of a prepared database on the server of that URL."""
    name = f"prepared_{fingerprint()}"
    with psycopg.connect(url, autocommit=True) as server:
        server.execute("SELECT pg_advisory_lock(%s)", [TEMPLATE_LOCK])
        if not server.execute("SELECT 1 FROM pg_database WHERE datname = %s", [name]).fetchone():
            server.execute(f"DROP DATABASE IF EXISTS {name}_draft")
            server.execute(f"CREATE DATABASE {name}_draft")
            with tempfile.TemporaryDirectory() as folder:
                draft = urlsplit(url)._replace(path=f"{name}_draft").geturl()
                Installation(folder, DATABASE_URL=draft).python("pass")
            server.execute(f"ALTER DATABASE {name}_draft RENAME TO {name}")
    return name
