"""Someone who keeps cookies and fills in forms, without a browser."""

from html.parser import HTMLParser

import requests


class HiddenFields(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.values = {}
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        if tag == "input" and attributes.get("type") == "hidden":
            self.values[attributes["name"]] = attributes.get("value") or ""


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

    @property
    def is_in_the_admin(self):
        return self.get("/admin/", allow_redirects=False).status_code == 200
