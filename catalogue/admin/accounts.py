"""Users and groups in the admin, and what a maintainer without staff status is told."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.forms import AdminAuthenticationForm
from django.contrib.auth import admin as auth_admin
from django.contrib.auth.forms import UserChangeForm
from django.contrib.auth.models import Group, User
from django.contrib.auth.signals import user_logged_in
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from couplingsite.editing.admin import MergingAdmin
from couplingsite.editing.locking import sole_writer_if_posted
from couplingsite.editing.merging import MergingForm

NO_STAFF_STATUS = gettext_lazy(
    "Your account cannot open the admin, as it lacks staff status. Ask an administrator to tick it."
)


def lacks_staff_status(user: User) -> bool:
    return not user.is_staff and user.has_module_perms("catalogue")


class AdminSignInForm(AdminAuthenticationForm):
    def confirm_login_allowed(self, user: Any) -> None:
        """The password was right, so the user may be told what is missing."""
        if user.is_active and not user.is_staff:
            raise forms.ValidationError(NO_STAFF_STATUS, "no_staff_status")
        super().confirm_login_allowed(user)


class UserForm(MergingForm, UserChangeForm):
    pass


class GroupForm(MergingForm, forms.ModelForm):
    pass


admin.site.unregister([User, Group])


@admin.register(User)
class UserAdmin(MergingAdmin, auth_admin.UserAdmin):
    form = UserForm
    filter_horizontal = ["user_permissions"]
    readonly_fields = ["last_login", "date_joined"]

    def formfield_for_manytomany(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if db_field.name == "groups":
            return db_field.formfield(widget=forms.CheckboxSelectMultiple)
        return super().formfield_for_manytomany(db_field, request, **kwargs)

    def add_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        with sole_writer_if_posted(request):
            return super().add_view(request, *args, **kwargs)

    def user_change_password(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        """It saves the whole user, which must not undo an edit made while the password is hashed."""
        with sole_writer_if_posted(request):
            return super().user_change_password(request, *args, **kwargs)

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        if lacks_staff_status(form.instance):
            text = _(
                "%(name)s may edit the catalogue, but cannot open the admin until you tick “Staff status”."
            )
            messages.warning(request, text % {"name": form.instance})


@admin.register(Group)
class GroupAdmin(MergingAdmin, auth_admin.GroupAdmin):
    form = GroupForm


@receiver(user_logged_in)
def explain_the_missing_admin(request: HttpRequest, user: User, **_signal: Any) -> None:
    if lacks_staff_status(user):
        messages.warning(request, NO_STAFF_STATUS, fail_silently=True)
