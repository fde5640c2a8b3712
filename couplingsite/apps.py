from django.apps import AppConfig
from django.db.backends.signals import connection_created


class SiteConfig(AppConfig):
    name = "couplingsite"

    def ready(self) -> None:
        from couplingsite.outages import limit_health_check
        from couplingsite.redirects import allow_long_addresses
        from couplingsite.workload import watch_for_writes

        allow_long_addresses()
        connection_created.connect(limit_health_check)
        connection_created.connect(watch_for_writes)
