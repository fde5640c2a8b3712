"""Of a failed sign-in, django-axes keeps only what a lockout needs: user name, address and time."""

from typing import Any

from axes.handlers.database import AxesDatabaseHandler
from axes.models import AccessAttempt
from django.db.models.signals import pre_save
from django.dispatch import receiver


class LockoutHandler(AxesDatabaseHandler):
    def user_login_failed(self, sender: Any, credentials: dict, request: Any = None, **kwargs: Any) -> None:
        if request is not None:
            request.axes_user_agent = ""  # here, since axes also finds the earlier attempts by it
        super().user_login_failed(sender, credentials, request, **kwargs)


@receiver(pre_save, sender=AccessAttempt)
def _leave_out_the_request(instance: AccessAttempt, **_: Any) -> None:
    """The address of the sign-in page holds the one to return to, and with it a customer's whole duty."""
    instance.get_data = instance.post_data = instance.http_accept = instance.path_info = ""
