"""The ``couplingsite`` command: Django's command line, on a database that it prepares when needed."""

import gc
import os
import sys
from importlib import import_module

import django
from django.core.management import execute_from_command_line, get_commands
from django.db import Error as DatabaseError
from django.db import connection

from couplingsite.database import is_outage
from couplingsite.environment import SettingError

# The matrices are small, and a thread pool in each worker would only fight the other workers.
BLAS_THREAD_VARIABLES = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")
# At Python's own 700, a quarter of the time for importing and migrating goes into collecting.
NEW_OBJECTS_PER_COLLECTION = 20_000

PRODUCT_PACKAGES = ("couplingsite", "catalogue", "selection")
OWN_COMMANDS_WITHOUT_DATA = {"check_translations", "serve"}  # serve checks its port first
OTHER_COMMANDS_WITH_DATA = {
    "axes_reset",
    "changepassword",
    "clearsessions",
    "createsuperuser",
    "dumpdata",
    "loaddata",
    "runserver",
    "shell",
}


def needs_data(arguments: list[str]) -> bool:
    if not arguments or {"-h", "--help"} & set(arguments):
        return False
    name = arguments[0]
    is_own = get_commands().get(name, "").startswith(PRODUCT_PACKAGES)
    return name not in OWN_COMMANDS_WITHOUT_DATA if is_own else name in OTHER_COMMANDS_WITH_DATA


def main() -> None:
    os.environ.update(dict.fromkeys(BLAS_THREAD_VARIABLES, "1"))
    gc.set_threshold(NEW_OBJECTS_PER_COLLECTION)
    try:
        import_module(os.environ.setdefault("DJANGO_SETTINGS_MODULE", "couplingsite.settings"))
    except SettingError as error:
        sys.exit(f"Wrong setting: {error}")
    django.setup()
    try:
        if needs_data(sys.argv[1:]):
            from couplingsite.installation import prepare_database

            prepare_database()
        execute_from_command_line(sys.argv)
    except DatabaseError as error:
        if not is_outage(error):
            raise
        setting = "COUPLINGSITE_DATA" if connection.vendor == "sqlite" else "DATABASE_URL"
        sys.exit(f"The database of {setting} cannot be used: {error}")
