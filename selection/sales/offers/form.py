from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from selection.sales.forms import Form

from .contents import OfferContent, Position
from .issuing import digest_of


class IssueForm(Form):
    """It holds only for the content that was shown, and has a box for each position with an objection."""

    seen = forms.CharField(required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any, content: OfferContent, digest: str = "", **kwargs: Any) -> None:
        super().__init__(*args, initial={"seen": digest or digest_of(content)}, **kwargs)
        self.positions, self.has_free_lines = content["positions"], bool(content.get("lines"))
        self.objected = {f"accept_{each['selection']}": each for each in self.positions if each["objection"]}
        for name in self.objected:
            self.fields[name] = forms.BooleanField(
                label=_("Offer it all the same, marked as not to be ordered"),
                error_messages={"required": _("Revise or archive this position, or tick the box.")},
            )

    @property
    def objections(self) -> list[tuple[Position, forms.BoundField]]:
        return [(position, self[name]) for name, position in self.objected.items()]

    def clean(self) -> None:
        if not (self.positions or self.has_free_lines):
            raise ValidationError(_("An offer needs at least one position."))
        if self.cleaned_data.get("seen") != self.initial["seen"]:
            self.show_again_with("seen", self.initial["seen"])
            raise ValidationError(
                _("The project or the catalogue has just changed. Check the offer, then issue it.")
            )
