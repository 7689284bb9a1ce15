from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from scheduling.errors import RefusedError
from shiftchoice_site import backups


class Command(BaseCommand):
    help = "Read a backup into an empty installation, embedded or on PostgreSQL."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> str:
        try:
            return f"Restored {backups.restore(file):,} records."
        except RefusedError as error:
            raise CommandError(str(error), returncode=2) from error
