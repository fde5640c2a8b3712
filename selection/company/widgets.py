from django import forms


class AddressInput(forms.TextInput):
    """For an e-mail address. In a field of type email, Chromium turns straße.de into strasse.de."""

    def __init__(self, attrs: dict[str, str] | None = None) -> None:
        super().__init__(
            {"inputmode": "email", "autocapitalize": "none", "spellcheck": "false"} | (attrs or {})
        )
