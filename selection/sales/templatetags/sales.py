from urllib.parse import parse_qsl

from django import template
from django.contrib.auth.context_processors import PermWrapper
from django.utils.translation import gettext as _

from selection.company.models import Company
from selection.reports.pdf import tone_of
from selection.sales.access import SALES_RIGHT
from selection.sales.articles import Articles
from selection.sales.frozen_result import judgement_of
from selection.sales.models import SavedSelection
from selection.sales.money import discounted, money, percentage, rounded
from selection.sales.parts import list_price, parts_of
from selection.sales.views.common import last_project

register = template.Library()
register.filter("tone", tone_of)
register.filter("percentage", percentage)


@register.simple_tag
def being_revised(query: str, perms: PermWrapper) -> SavedSelection | None:
    """The selection that the sizing page's address names. It costs a query only while sales revise one."""
    if "revises=" not in query or SALES_RIGHT not in perms:
        return None
    return SavedSelection.objects.named_by(dict(parse_qsl(query)).get("revises", ""))


@register.simple_tag(takes_context=True)
def live_price(context: template.Context, revised: SavedSelection | None) -> str:
    """For sales alone. The net price is for the customer whose project they are working on."""
    outcome, explanation, request = context["outcome"], context["explanation"], context.get("request")
    if not (SALES_RIGHT in context["perms"] and outcome.shown and explanation["order"]):
        return ""
    judgement = judgement_of(outcome.shown)
    parts = parts_of(explanation, judgement, Articles(judgement))
    if (price := list_price(parts)) is None:
        is_partly_priced = any(part.article.list_price for part in parts)
        return _("No list price: some of its parts have none.") if is_partly_priced else ""
    currency = Company.current().currency
    project = revised.project if revised else last_project(request) if request else None
    listed = f"{_('List price')} {money(rounded(price, currency), currency)}"
    if not (project and (discount := project.customer.discount)):
        return listed
    net = _("%(price)s net for %(customer)s, at %(percent)s %% off") % {
        "price": money(discounted(price, discount, currency), currency),
        "customer": project.customer,
        "percent": percentage(discount),
    }
    return f"{listed} · {net}"
