from typing import Any

from django.apps import AppConfig
from django.apps import apps as installed_apps
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _

MAINTAINERS = "Catalogue maintainers"


def create_maintainers_group(app_config: AppConfig, using: str, apps: Any = installed_apps, **_: Any) -> None:
    """The group holds every right of this app, and is given no other."""
    from django.contrib.auth.management import create_permissions

    try:
        group_model, permission_model = apps.get_model("auth", "Group"), apps.get_model("auth", "Permission")
    except LookupError:  # only other apps have been migrated so far
        return
    create_permissions(app_config, verbosity=0, using=using, apps=apps)
    group, _created = group_model.objects.using(using).get_or_create(name=MAINTAINERS)
    group.permissions.add(*permission_model.objects.using(using).filter(content_type__app_label="catalogue"))


class CatalogueConfig(AppConfig):
    name = "catalogue"
    verbose_name = _("Catalogue")

    def ready(self) -> None:
        post_migrate.connect(create_maintainers_group, sender=self)
