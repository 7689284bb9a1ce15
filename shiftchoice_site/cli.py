"""The `shiftchoice` command. Each branch imports only what it needs: `solve` starts without Django."""

import os
import sys
from argparse import ArgumentParser
from importlib.metadata import version

USAGE = """\
usage: shiftchoice COMMAND [--help]

  demo           run the portal with sample data
  serve          run the portal with your own data
  solve          solve a problem file
  compare        set the methods side by side on a problem file
  import_staff   check or import a staff file
  setup_link     print the link that creates the first administrator
  sign_in_link   print a link that signs an administrator in
  reencrypt      keep second factors working after a change of SECRET_KEY
  backup         write everything to one file
  restore        read a backup into an empty installation
  health         ask whether the database, broker, worker or beat works

A command that uses the embedded database takes --data-dir FOLDER.
Django's own commands (migrate, check, changepassword, ...) work too; `shiftchoice help` lists them.
"""
PIPE_CLOSED = 141  # what a shell reports for any program that `head` cuts short


def main(argv: list[str] | None = None) -> int:
    try:
        try:
            return _run(*(sys.argv[1:] if argv is None else argv) or ["--help"])
        finally:
            sys.stdout.flush()  # here, where a closed pipe can be caught
    except BrokenPipeError:
        # Python flushes once more at exit, and would complain then.
        for stream in (sys.stdout, sys.stderr):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        return PIPE_CLOSED


def _run(command: str, *words: str) -> int:
    arguments = list(words)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "shiftchoice_site.settings")
    match command:
        case "--help" | "-h":
            print(USAGE, end="")
            return 0
        case "--version":
            print(version("shiftchoice"))
            return 0
        case "solve" | "compare":
            from . import solver_commands

            return (solver_commands.solve if command == "solve" else solver_commands.compare)(arguments)
        case "import_staff" if "--check" in arguments:
            from scheduling.staff.staff_file.command import check

            return check(arguments)
        case _:
            return _run_with_django(command, arguments)


def _run_with_django(command: str, arguments: list[str]) -> int:
    from django.core.exceptions import ImproperlyConfigured
    from django.db import OperationalError

    from . import data_folder, environment

    try:
        if command in ("demo", "serve"):
            from .embedded import command as embedded

            return embedded.run(command, arguments)
        _run_management_command(command, arguments)
    except ImproperlyConfigured as error:
        print(f"shiftchoice: {error}", file=sys.stderr)
        return 2
    except OperationalError as error:
        if environment.is_production() or data_folder.holds_data(environment.data_dir()):
            print(f"shiftchoice: Cannot use the database: {error}", file=sys.stderr)
        else:
            print(
                f"shiftchoice: There is no data in {environment.data_dir()}. Check --data-dir.",
                file=sys.stderr,
            )
        return 2
    return 0


def _run_management_command(command: str, arguments: list[str]) -> None:
    from django.core.management import execute_from_command_line

    from . import data_folder, environment

    others = _take_data_dir(arguments)
    environment.check()
    with data_folder.left_as_found(even_on_success=others != arguments):  # a typed folder may be mistyped
        execute_from_command_line(["shiftchoice", command, *others])


def _take_data_dir(arguments: list[str]) -> list[str]:
    """The settings need the folder before Django parses any argument. Returns the other arguments."""
    parser = ArgumentParser(prog="shiftchoice", add_help=False, allow_abbrev=False)
    parser.add_argument("--data-dir")
    options, others = parser.parse_known_args(arguments)
    if options.data_dir:
        os.environ["SHIFTCHOICE_DATA_DIR"] = options.data_dir
    return others
