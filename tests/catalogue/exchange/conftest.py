import pytest
from django.contrib.auth.models import Group
from django.db import connection

from catalogue.apps import MAINTAINERS
from catalogue.models import TABLES
from catalogue.revision import bump_revision


@pytest.fixture
def maintainer(client, django_user_model):
    user = django_user_model.objects.create_user("maintainer", is_staff=True)
    user.groups.add(Group.objects.get(name=MAINTAINERS))
    client.force_login(user)
    return user


@pytest.fixture
def empty_the_catalogue(db):
    """In SQL, since recording thousands of deletions would take seconds."""

    def empty():
        with connection.cursor() as cursor:
            for model in reversed(TABLES.values()):
                cursor.execute(f"DELETE FROM {model._meta.db_table}")
        bump_revision()

    return empty
