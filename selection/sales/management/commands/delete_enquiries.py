from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from selection.sales.forms import OLDEST_DAYS
from selection.sales.models import Enquiry


class Command(BaseCommand):
    help = "Delete enquiries, and the personal data in them, by age or by e-mail address."

    def add_arguments(self, parser: CommandParser) -> None:
        which = parser.add_mutually_exclusive_group(required=True)
        which.add_argument("--older-than", type=int, metavar="DAYS")
        which.add_argument("--email", metavar="ADDRESS")
        parser.add_argument("--dry-run", action="store_true", help="only count them")

    def handle(self, *args: Any, older_than: int | None, email: str, dry_run: bool, **options: Any) -> None:
        if older_than is None:
            enquiries = Enquiry.objects.filter(email__iexact=email.strip())
        elif 0 <= older_than <= OLDEST_DAYS:
            enquiries = Enquiry.objects.older_than(older_than)
        else:
            raise CommandError(f"--older-than takes 0 to {OLDEST_DAYS} days, not {older_than}.")
        if dry_run:
            self.stdout.write(f"Enquiries that would be deleted: {enquiries.count()}")
        else:
            self.stdout.write(f"Enquiries deleted: {enquiries.delete()[0]}")
