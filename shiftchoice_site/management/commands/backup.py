from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from scheduling.errors import RefusedError
from shiftchoice_site import backups


class Command(BaseCommand):
    help = "Write the embedded database (in --data-dir) to a new file. The portal may keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> str:
        try:
            backups.back_up(file)
        except RefusedError as error:
            raise CommandError(str(error), returncode=2) from error
        return f"Backed up to {file}."
