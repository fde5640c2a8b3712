"""The released versions' files. ``make_fixtures`` writes a version's folder."""

from pathlib import Path

from tests.support.visitor import Visitor

VERSIONS = sorted(Path(__file__).parent.glob("version-*"))
PASSWORD = "only for this test"
SET_PASSWORDS = f"""
from django.contrib.auth.models import User
for user in User.objects.all():
    user.set_password("{PASSWORD}")
    user.save()
"""


def signed_in(server, name):
    visitor = Visitor(server.url)
    assert visitor.sign_in(name, PASSWORD).is_redirect
    return visitor
