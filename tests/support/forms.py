"""The forms of a page, and what a browser would send for each."""

from html.parser import HTMLParser
from urllib.parse import urljoin


class Form:
    def __init__(self, address):
        self.address, self.values, self.editable = address, {}, set()

    def filled(self, changes=None, **more):
        return self.values | (changes or {}) | more


class PageForms(HTMLParser):
    """Those that are posted, in their order."""

    def __init__(self, address, html):
        super().__init__()
        self.address, self.forms = address, []
        self._form = self._select = self._textarea = None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        name, kind, form = attributes.get("name"), attributes.get("type", tag), self._form
        if tag == "form" and attributes.get("method") == "post":
            self._form = Form(urljoin(self.address, attributes.get("action") or ""))
            self.forms.append(self._form)
        elif form and tag == "option":
            self._choose(attributes)
        elif form and name and tag in ("input", "select", "textarea") and kind != "submit":
            if kind != "hidden":
                form.editable.add(name)
            if tag == "select":
                self._select = attributes
            elif tag == "textarea":
                self._textarea, form.values[name] = name, ""
            elif kind in ("checkbox", "radio"):
                if "checked" in attributes:
                    form.values.setdefault(name, []).append(attributes.get("value", "on"))
            elif kind != "file":
                form.values[name] = attributes.get("value") or ""

    def _choose(self, option):
        if not self._select:
            return
        name, values = self._select["name"], self._form.values
        if "multiple" in self._select:
            values.setdefault(name, []).extend([option["value"]] if "selected" in option else [])
        elif "selected" in option or name not in values:
            values[name] = option.get("value") or ""

    def handle_data(self, data):
        if self._textarea:
            self._form.values[self._textarea] = (
                data.removeprefix("\n").replace("\r\n", "\n").replace("\n", "\r\n")
            )

    def handle_endtag(self, tag):
        if tag == "form":
            self._form = None
        elif tag in ("select", "textarea"):
            self._select = self._textarea = None

    def main_form(self, action=""):
        """The last one whose address holds that text. The language switch and signing out come first."""
        return [form for form in self.forms if action in form.address][-1]


class Editor:
    """Someone with a page open in a test client. After a save, the page that followed is the open one."""

    def __init__(self, client, address, action=""):
        self.client, self.action = client, action
        self._show(client.get(address, follow=True))

    def _show(self, response):
        self.response = response
        self.page = PageForms(response.wsgi_request.get_full_path(), response.text)

    @property
    def form(self):
        return self.page.main_form(self.action)

    def save(self, changes=None, **more):
        self._show(self.client.post(self.form.address, self.form.filled(changes, **more), follow=True))
        return self.response.text

    def click_twice(self, changes=None, **more):
        """Both answers."""
        return [self.client.post(self.form.address, self.form.filled(changes, **more)) for _click in range(2)]
