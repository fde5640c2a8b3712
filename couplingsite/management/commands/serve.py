from ipaddress import ip_address
from typing import Any

from django.conf import settings
from django.core.checks.security.base import check_secret_key
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser

from couplingsite import scratch, server
from couplingsite.installation import ADMINISTRATOR, create_first_administrator, prepare_database

MOST_WORKERS = 256


class Command(BaseCommand):
    help = "Prepare the database and serve the site."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
        parser.add_argument("--port", type=int, default=8000, help="default: %(default)s")
        parser.add_argument("--workers", type=int, default=1, help="one for each core at most (default: 1)")

    def handle(self, *args: Any, host: str, port: int, workers: int, **options: Any) -> None:
        if not 1 <= port <= 65535:
            raise CommandError(f"--port must be from 1 to 65535, not {port}.")
        if not 1 <= workers <= MOST_WORKERS:
            raise CommandError(f"--workers must be from 1 to {MOST_WORKERS}, not {workers}.")
        try:
            address = server.free_address(host, port)
        except (OSError, UnicodeError) as error:
            raise CommandError(f"Cannot listen on --host {host} --port {port}: {error}") from None

        scratch.tidy_data_folder(settings.DATA_DIR)
        prepare_database()
        call_command("clearsessions")
        if password := create_first_administrator():
            self.say(f"Administrator created. This is shown only once.\n  user:     {ADMINISTRATOR}")
            self.say(f"  password: {password}")
        if check_secret_key(None):
            self.say("Warning: COUPLINGSITE_SECRET_KEY is weak. Use 50 or more random characters.")

        name = f"[{address}]" if ":" in address else address
        allowed_hosts = [*settings.ALLOWED_HOSTS, name]
        if not (settings.PUBLIC_URL or ip_address(address).is_loopback):
            allowed_hosts = ["*"]  # a container or an office network, under names that we cannot know
            self.say("Warning: plain HTTP under any host name. For the internet, set COUPLINGSITE_URL.")
        name = "localhost" if ip_address(address).is_unspecified else name
        self.say(f"Open {settings.PUBLIC_URL or f'http://{name}:{port}'}/")
        server.run(address, port, workers, allowed_hosts)

    def say(self, text: str) -> None:
        self.stdout.write(text)
        self.stdout.flush()
