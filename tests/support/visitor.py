"""Someone who keeps cookies and fills in forms, without a browser."""

import time
from html.parser import HTMLParser

import requests
from django.urls import reverse

from selection.sales.spam import QUICKEST_PERSON_S


class HiddenFields(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.values = {}
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        if tag == "input" and attributes.get("type") == "hidden":
            self.values[attributes["name"]] = attributes.get("value") or ""


class FormFields(HiddenFields):
    """Also the choices, as the page has set them."""

    def handle_starttag(self, tag, attrs):
        super().handle_starttag(tag, attrs)
        attributes = dict(attrs)
        if tag == "select":
            self._choice = attributes["name"]
        elif tag == "option" and "selected" in attributes:
            self.values[self._choice] = attributes.get("value") or ""


class Visitor(requests.Session):
    def __init__(self, url):
        super().__init__()
        self.url, self.trust_env = url, False

    def request(self, method, url, **options):
        return super().request(method, self.url + url, timeout=120, **options)

    def open_form(self, path):
        response = self.get(path)
        assert response.status_code == 200, response.text
        return HiddenFields(response.text).values

    def submit(self, path, fields, **options):
        return self.post(path, data=fields, headers={"Origin": self.url}, allow_redirects=False, **options)

    def sign_in(self, username, password):
        fields = self.open_form("/sign-in/") | {"username": username, "password": password}
        return self.submit("/sign-in/", fields)

    def upload_catalogue(self, files):
        """Send files by name to the admin's import page, and return the response."""
        path = reverse("admin:catalogue_import")
        return self.submit(path, self.open_form(path), files=[("file", item) for item in files.items()])

    def write_enquiry(self, duty, **fields):
        """Fill in the form as slowly as a person, and return the function that sends it."""
        path = f"{reverse('sales:enquire')}?{duty}"
        contact = {"kind": "quote", "name": "Customer", "email": "customer@example.org"}
        form = self.open_form(path) | contact | fields
        time.sleep(QUICKEST_PERSON_S)
        return lambda: self.submit(path, form)

    @property
    def is_in_the_admin(self):
        return self.get("/admin/", allow_redirects=False).status_code == 200
