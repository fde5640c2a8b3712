from typing import Any

from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.views import LoginView, PasswordChangeView
from django.contrib.messages.views import SuccessMessageMixin
from django.urls import reverse
from django.utils.translation import gettext_lazy as _


class SignInForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The user name or the password is wrong."),
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, label_suffix="", **kwargs)


class SignInView(LoginView):
    form_class = SignInForm
    template_name = "registration/sign_in.html"

    def get_default_redirect_url(self) -> str:
        """Where this person's work is."""
        user = self.request.user
        if user.is_staff:
            return reverse("admin:index")
        return reverse("sales:projects") if user.has_perm("sales.view_project") else "/"


class ChangePasswordView(SuccessMessageMixin, PasswordChangeView):
    """For everyone with an account: sales engineers cannot open the admin."""

    template_name = "registration/change_password.html"
    success_url = "/"
    success_message = _("Your password has been changed.")
