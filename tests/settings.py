"""The real settings, cut off from any installation. TEST_DATABASE_URL moves the tests to PostgreSQL."""

import atexit
import os
import shutil
import tempfile

from tests.support.server import is_setting

_folder = tempfile.mkdtemp(prefix="couplingsite-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
for _name in list(filter(is_setting, os.environ)):
    del os.environ[_name]
os.environ.update(COUPLINGSITE_DATA=_folder, DATABASE_URL=os.environ.get("TEST_DATABASE_URL", ""))
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # as the command does: a pool would fight the other test processes

from couplingsite.settings import *  # noqa: E402, F403
from couplingsite.settings import DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or each test client would first list all static files

DATABASES["default"]["CONN_MAX_AGE"] = 0  # the live server starts a thread for each connection
if os.environ["DATABASE_URL"]:
    DATABASES["default"]["NAME"] = f"test_{DATABASES['default']['NAME']}_{os.getpid()}"
else:
    DATABASES["default"]["OPTIONS"]["init_command"] += ";PRAGMA synchronous=OFF"
