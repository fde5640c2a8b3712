import pytest
from django.contrib.auth.models import Group

from catalogue.apps import MAINTAINERS


@pytest.fixture
def maintainer(client, django_user_model):
    user = django_user_model.objects.create_user("maintainer", is_staff=True)
    user.groups.add(Group.objects.get(name=MAINTAINERS))
    client.force_login(user)
    return user
