"""Turn an empty or older database into a working installation. Safe to run again, and from two servers."""

import secrets

from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Q

from catalogue.exchange.shipped import EDITION, load_shipped_catalogue
from catalogue.models import CatalogueState
from couplingsite.database import ids_never_reused, installation_lock

ADMINISTRATOR = "admin"


def upgrade() -> None:
    """The caller makes sure that no other process does the same."""
    executor = MigrationExecutor(connection)
    is_behind = executor.migration_plan(executor.loader.graph.leaf_nodes())
    # A start that was cut off after its last migration has not made the groups' rights yet.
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
