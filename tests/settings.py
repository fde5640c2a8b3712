import os
import secrets

os.environ.setdefault("COUPLINGSITE_SECRET_KEY", secrets.token_urlsafe(50))

from couplingsite.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
