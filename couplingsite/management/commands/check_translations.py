from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from couplingsite.translations import translation_problems


class Command(BaseCommand):
    help = "Fail if a text in the source has no translation, or a translation has no text."

    def handle(self, *args: Any, **options: Any) -> None:
        if problems := translation_problems(settings.BASE_DIR):
            raise CommandError("\n" + "\n".join(problems))
        self.stdout.write("Translations are complete.")
