from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from scheduling.staff.accounts import setup_link


class Command(BaseCommand):
    help = "Print the link that creates the first administrator."

    def handle(self, *args: Any, **options: Any) -> str:
        if settings.IS_EMBEDDED:  # only the server knows its port
            raise CommandError("`shiftchoice serve` prints this link each time it starts, until it is used.")
        if link := setup_link():
            return link
        raise CommandError("There already is an administrator.")
