"""Turn an empty or older database into a working installation. Safe to run again, and from two servers."""

import secrets
from collections.abc import Iterable

from django.apps.registry import Apps
from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import Q

from catalogue.exchange.shipped import EDITION, load_shipped_catalogue
from catalogue.models import CatalogueState
from couplingsite.database import ids_never_reused, installation_lock

ADMINISTRATOR = "admin"


def known_migrations() -> dict[str, tuple[str, str]]:
    return {".".join(key): key for key in MigrationLoader(None).graph.nodes}


def create_tables(migrations: Iterable[tuple[str, str]]) -> Apps:
    """Give an empty database the tables that these migrations end with, and return their models.

    Taking the migrations one by one is ten times slower, and they have no rows to convert yet.
    """
    loader, recorder, keys = MigrationLoader(None), MigrationRecorder(connection), sorted(migrations)
    registry = loader.project_state(keys).apps
    recorder.ensure_schema()
    with connection.schema_editor() as editor:
        for model in registry.get_models():
            if model._meta.managed and not model._meta.proxy:
                editor.create_model(model)
        recorder.migration_qs.bulk_create(recorder.Migration(app=app, name=name) for app, name in keys)
    return registry


def upgrade() -> None:
    """The caller makes sure that no other process does the same."""
    known, applied = set(known_migrations().values()), MigrationRecorder(connection).applied_migrations()
    if not applied:
        create_tables(known)
    # Migrating also makes the groups and their rights. The catalogue comes last, and marks the end.
    is_behind = bool(known - applied.keys())
    if is_behind or not CatalogueState.objects.filter(shipped_loaded=True, edition__gte=EDITION).exists():
        with ids_never_reused():
            call_command("migrate", verbosity=0, interactive=False)
        load_shipped_catalogue()


def prepare_database() -> None:
    with installation_lock():
        upgrade()


def create_first_administrator() -> str | None:
    """Return the new account's random password, or None if there is an administrator already."""
    with installation_lock():
        if User.objects.filter(Q(is_superuser=True) | Q(username=ADMINISTRATOR)).exists():
            return None
        password = secrets.token_hex(10)
        User.objects.create_superuser(ADMINISTRATOR, password=password)
        return password
