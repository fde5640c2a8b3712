"""Each form that a signed-in user is shown gets a token of its own.

It comes with ``{% csrf_token %}``, which no form that writes can do without, Django's own included.
"""

import secrets
from typing import Any, NamedTuple

from django import template
from django.core import signing
from django.http import HttpRequest
from django.template.defaulttags import CsrfTokenNode
from django.utils.html import format_html
from django.utils.safestring import SafeString

FIELD = "form_token"
SALT = "couplingsite.editing.token"

register = template.Library()


class Token(NamedTuple):
    user_id: str
    nonce: str


def token_of(request: HttpRequest) -> Token | None:
    """None for a post that no page of ours made, such as a program's."""
    try:
        return Token(*signing.Signer(salt=SALT).unsign(request.POST.get(FIELD, "")).split("."))
    except signing.BadSignature:
        return None


def signed(token: Token) -> str:
    return signing.Signer(salt=SALT).sign(".".join(token))


@register.simple_tag(takes_context=True)
def csrf_token(context: Any) -> SafeString:
    """Takes the place of Django's tag. A page that must send an earlier token names it ``form_token``."""
    csrf_field = SafeString(CsrfTokenNode().render(context))
    user = getattr(getattr(context, "request", None), "user", None)
    if not (user and user.is_authenticated):
        return csrf_field
    token = context.get(FIELD) or Token(str(user.pk), secrets.token_hex(12))
    return format_html('{}<input type="hidden" name="{}" value="{}">', csrf_field, FIELD, signed(token))
