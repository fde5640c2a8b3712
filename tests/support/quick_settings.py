"""The real settings for a test's installation, except that checking a password is not slow by design."""

from django.contrib.auth.hashers import PBKDF2PasswordHasher

from couplingsite.settings import *  # noqa: F403


class QuickHasher(PBKDF2PasswordHasher):
    iterations = 1


PASSWORD_HASHERS = [f"{__name__}.QuickHasher"]
