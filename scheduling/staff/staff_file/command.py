"""`shiftchoice import_staff FILE --check`: show how a file is understood, without a database."""

import io
import json
import sys
from argparse import ArgumentParser
from pathlib import Path

from django.conf import settings

from .reading import read_staff
from .rows import MAX_BYTES, StaffFileError, StaffRow

REFUSED = 2


def check(argv: list[str]) -> int:
    """Print one JSON object for each person, or the file's problems, and return the exit status."""
    parser = ArgumentParser(prog="shiftchoice import_staff", description="Show how a staff file is read.")
    parser.add_argument("file", type=Path, metavar="FILE", help="a CSV or Excel file")
    parser.add_argument("--check", action="store_true", help="print the rows as understood; save nothing")
    try:
        path = parser.parse_args(argv).file
    except SystemExit as stop:
        return REFUSED if stop.code else 0
    if not settings.configured:
        settings.configure(USE_I18N=False)  # the site's own settings would want a data folder
    try:
        with path.open("rb") as file:
            people = read_staff(file.read(MAX_BYTES + 1), path.name)
    except OSError as error:
        print(f"Cannot read {path}: {error.strerror}.", file=sys.stderr)
        return REFUSED
    except StaffFileError as error:
        print(error, file=sys.stderr)
        return REFUSED
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # JSON is UTF-8 whatever the locale
    print("\n".join(json.dumps(_as_json(person), ensure_ascii=False) for person in people))
    return 0


def _as_json(person: StaffRow) -> dict[str, object]:
    return {
        "name": person.name,
        "email": person.email,
        "roles": person.roles,
        "locations": person.locations,
        "hours_per_week": None if person.hours_per_week is None else f"{person.hours_per_week.normalize():f}",
        "pay_floor": None if person.pay_floor is None else f"{person.pay_floor:.2f}",
    }
