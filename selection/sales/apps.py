from typing import Any

from django.apps import AppConfig
from django.apps import apps as installed_apps
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _

SALES_ENGINEERS = "Sales engineers"
SALES_APPS = ("sales", "motor_lists")


def create_sales_group(using: str, apps: Any = installed_apps, **_: Any) -> None:
    """The group holds every right of the sales apps, and none in the catalogue."""
    from django.contrib.auth.management import create_permissions

    try:
        group_model, permission_model = apps.get_model("auth", "Group"), apps.get_model("auth", "Permission")
    except LookupError:  # only other apps have been migrated so far
        return
    for label in SALES_APPS:
        create_permissions(installed_apps.get_app_config(label), verbosity=0, using=using, apps=apps)
    group, _created = group_model.objects.using(using).get_or_create(name=SALES_ENGINEERS)
    rights = permission_model.objects.using(using).filter(content_type__app_label__in=SALES_APPS)
    group.permissions.add(*rights)


class SalesConfig(AppConfig):
    name = "selection.sales"
    verbose_name = _("Sales")

    def ready(self) -> None:
        from catalogue.impact import register_recheck

        from .broken import broken_selections

        register_recheck(broken_selections, heeds_supposed_rows=True)
        post_migrate.connect(create_sales_group, sender=self)
