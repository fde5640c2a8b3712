"""The enquiries and motor lists that hold a customer's data. Their projects hold all the rest."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import Q
from django.db.models.functions import Lower
from django.utils.translation import gettext as _

from selection.motor_lists.models import MotorList

from .models import Customer, Enquiry, SavedSelection
from .text import folded


class Holder(NamedTuple):
    record: Enquiry | MotorList
    description: str
    guess: str = ""
    """Why it is taken for the customer's, where no project says so."""

    @property
    def key(self) -> str:
        return f"{self.record._meta.model_name}-{self.record.pk}"


def _words(text: str) -> str:
    return " " + " ".join(re.findall(r"[^\W_]+", folded(text))) + " "


class _Names:
    """Finds a customer's name in a text, unless it is there as part of another customer's."""

    def __init__(self, customer: Customer) -> None:
        self.own = _words(customer.name)
        others = map(_words, Customer.objects.exclude(pk=customer.pk).values_list("name", flat=True))
        self.longer = [name for name in others if self.own in name and name != self.own]

    def are_in(self, text: str) -> bool:
        words = _words(text)
        return bool(self.own.strip()) and self.own in words and not any(name in words for name in self.longer)


def _enquiries(customer: Customer, names: _Names) -> Iterator[Holder]:
    enquiries = Enquiry.objects.only("received_at", "name", "email", "company")
    filed = list(enquiries.filter(Q(project__customer=customer) | Q(project=None, customer=customer)))
    loose = enquiries.filter(project=None, customer=None)
    named = [
        each
        for each in loose.filter(search_text__contains=max(names.own.split(), key=len, default=""))
        if names.are_in(each.company or each.name)
    ]
    addresses = {each.email.lower() for each in (*filed, *named)}
    alike = loose.alias(address=Lower("email")).filter(address__in=addresses)
    for found, guess in (
        (filed, ""),
        (named, _("It bears the customer’s name.")),
        ([each for each in alike if each not in named], _("It comes from the same e-mail address.")),
    ):
        for each in found:
            yield Holder(
                each, " · ".join(filter(None, (str(each), each.name, each.company, each.email))), guess
            )


def _motor_lists(customer: Customer, names: _Names) -> Iterator[Holder]:
    filed = set(customer.motor_lists.values_list("pk", flat=True))
    # A project may have come from another customer, or from a release that kept no such record.
    row_keys = SavedSelection.objects.filter(project__customer=customer).values_list("row_key", flat=True)
    list_keys = {key.rpartition("-")[0] for key in row_keys}
    for each in MotorList.objects.only("name", "uploaded_at"):
        description = _("Motor list “%(name)s”") % {"name": each.name}
        if each.pk in filed or each.key in list_keys:
            yield Holder(each, description)
        elif names.are_in(each.name):
            yield Holder(each, description, _("It bears the customer’s name."))


def data_of(customer: Customer) -> list[Holder]:
    names = _Names(customer)
    return [*_enquiries(customer, names), *_motor_lists(customer, names)]
