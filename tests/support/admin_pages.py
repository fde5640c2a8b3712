"""Filling in the admin's forms as a browser would, and finding the rows that tests edit."""

from html.parser import HTMLParser

from django.contrib.auth.models import Group, User
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from catalogue.apps import MAINTAINERS
from catalogue.models import TABLES, ChangeSet, Range, Rating


class OpenForm(HTMLParser):
    """A page as it was loaded, with what its controls would send."""

    def __init__(self, client, address):
        super().__init__()
        self.client, self.address = client, address
        self._read(client.get(address))

    def _read(self, response):
        assert response.status_code == 200
        self.response, self.values, self._select = response, {}, None
        self.confirmation = self._textarea = None
        self.feed(response.text)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        name, kind = attributes.get("name"), attributes.get("type")
        if tag == "select":
            self._select = name
        elif tag == "textarea":
            self._textarea = name
        elif name == "confirmed":
            self.confirmation = attributes["value"]
        elif tag == "option" and ("selected" in attributes or self._select not in self.values):
            self.values[self._select] = attributes["value"]
        elif tag == "input" and kind == "checkbox" and "checked" in attributes:
            self.values.setdefault(name, []).append(attributes.get("value", "on"))
        elif tag == "input" and name and kind not in ("checkbox", "submit"):
            self.values[name] = attributes.get("value", "").replace("\n", "")

    def handle_data(self, data):
        if self._textarea:
            self.values[self._textarea], self._textarea = data.removeprefix("\n"), None

    def confirm(self, changes=None):
        """Tick that the unusual figures are right, and save again."""
        assert self.confirmation
        return self.save(changes, confirmed=self.confirmation)

    def save(self, changes=None, **more):
        """The page that follows; the form then stands for that page."""
        self._read(self.client.post(self.address, self.values | (changes or {}) | more, follow=True))
        return self.response


def new_maintainer(name="maintainer"):
    user = User.objects.create_user(name, is_staff=True)
    user.groups.add(Group.objects.get(name=MAINTAINERS))
    return user


def signed_in(user, language="en"):
    client = Client(headers={"Accept-Language": language})
    client.force_login(user)
    return client


def address(row_or_model, page="change", *args):
    ids = [] if isinstance(row_or_model, type) else [row_or_model.pk]
    return reverse(f"admin:catalogue_{row_or_model._meta.model_name}_{page}", args=[*ids, *args])


def range_(key="rotex"):
    return Range.objects.get(key=key)


def rating(size="90", element="92-sha-t-pur", range_key="rotex"):
    return Rating.objects.get(range__key=range_key, size__size=size, element__key=element)


def latest_change():
    return ChangeSet.objects.latest("id")


def stored_catalogue():
    """In plain SQL, which is far quicker than through the models."""
    found = {}
    with connection.cursor() as cursor:
        for name, model in TABLES.items():
            cursor.execute(f"SELECT * FROM {model._meta.db_table} ORDER BY id")
            found[name] = cursor.fetchall()
    return found


def count_queries(action):
    with CaptureQueriesContext(connection) as queries:
        action()
    return len(queries)
