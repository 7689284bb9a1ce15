from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from shiftchoice_site import health


class Command(BaseCommand):
    help = "Exit with status 0 if a part of the installation works, and 1 if it does not."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("part", choices=health.PARTS)

    def handle(self, *args: Any, part: str, **options: Any) -> str:
        if not health.works(part):
            raise CommandError(f"The {part} is not answering.")
        return f"The {part} works."
