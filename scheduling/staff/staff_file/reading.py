"""From a staff file to its people, with every problem named by row and column."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from django.utils.translation import gettext as _

from . import cells
from .header import NAME_PARTS, Header, find_header
from .rows import MAX_BYTES, MAX_PEOPLE, StaffFileError, StaffRow, refused
from .tables import Table, read_tables

Value = TypeVar("Value")

_PROBLEMS_LISTED = 50
_LONGEST_QUOTE = 60
_TOTALS = {"total", "totals", "grand total", "sum"}


def read_staff(content: bytes, filename: str) -> list[StaffRow]:
    """Everyone in a CSV or Excel file. Raises `StaffFileError` if anything is wrong or ambiguous."""
    if len(content) > MAX_BYTES:
        raise refused(_("%(file)s is larger than %(most)s MB."), file=filename, most=MAX_BYTES // 10**6)
    table, header = _staff_table(read_tables(content, filename), filename)
    lines = [_Line(table, header, number) for number in table.rows if number > header.row]
    lines = [line for line in lines if line.is_a_person()]
    if not lines:
        raise refused(
            _("%(file)s has nobody below the column names in row %(row)s."), file=filename, row=header.row
        )
    if len(lines) > MAX_PEOPLE:
        text = _("%(file)s has %(count)s people; the limit is %(most)s.")
        raise refused(text, file=filename, count=len(lines), most=MAX_PEOPLE)
    first_with_email: dict[str, int] = {}
    people = [line.person(first_with_email) for line in lines]
    if problems := [problem for line in lines for problem in line.problems]:
        if more := len(problems[_PROBLEMS_LISTED:]):
            problems[_PROBLEMS_LISTED:] = [_("And %(count)s more.") % {"count": more}]
        raise StaffFileError(*problems)
    return _with_one_spelling(people)


def _staff_table(tables: Sequence[Table], filename: str) -> tuple[Table, Header]:
    if not any(table.rows for table in tables):
        raise refused(_("%(file)s is empty."), file=filename)
    found = [(table, header) for table in tables if (header := find_header(table.rows))]
    if not found:
        text = _('%(file)s has no row of column names; it needs at least "name" and "email".')
        raise refused(text, file=filename)
    if len(sheets := [f'"{table.sheet}"' for table, header in found if not header.missing]) > 1:
        text = _("%(file)s has staff on the sheets %(sheets)s. Keep only one.")
        raise refused(text, file=filename, sheets=_(" and ").join(sheets))
    table, header = min(found, key=lambda pair: len(pair[1].missing))
    if problems := list(header.problems()):
        raise StaffFileError(*problems)
    return table, header


class _Line:
    """One row below the header, and the problems found in it."""

    def __init__(self, table: Table, header: Header, number: int) -> None:
        self.header = header
        self.number = number
        self.cells = table.rows[number]
        self.is_from_text = table.sheet is None
        self.problems: list[str] = []

    def cell(self, column: str) -> str:
        positions = self.header.candidates.get(column, [])
        return next((self.cells[position] for position in positions if position < len(self.cells)), "")

    def is_a_person(self) -> bool:
        """False for a row of totals, and for the header repeated on a new page."""
        first = next(filter(None, self.cells))
        is_total = "@" not in self.cell("email") and first.casefold().rstrip(":") in _TOTALS
        return not is_total and self.cells != self.header.headings

    def person(self, first_with_email: dict[str, int]) -> StaffRow:
        """The row's values; those that are at fault are left blank."""
        self._check_width()
        name = self._name()
        email = self._read("email", cells.read_email) or ""
        if email and (first := first_with_email.setdefault(email, self.number)) != self.number:
            self._complain("email", email, _("is in row %(row)s too") % {"row": first})
        return StaffRow(
            row=self.number,
            name=name,
            email=email,
            roles=tuple(self._read("roles", cells.read_labels) or ()),
            locations=tuple(self._read("locations", cells.read_labels) or ()),
            hours_per_week=self._read("hours_per_week", cells.read_hours),
            pay_floor=self._read("pay_floor", cells.read_pay),
        )

    def _check_width(self) -> None:
        """A separator inside an unquoted cell, as in 38,50, pushes the rest of the row to the right."""
        headings = self.header.headings
        named = max(position for position, heading in enumerate(headings, start=1) if heading)
        if self.is_from_text and len(self.cells) > len(headings) and any(self.cells[named:]):
            text = _(
                "Row %(row)s, column %(column)s: there are more cells than column names. "
                "Put quotation marks around a cell that has the separator in it."
            )
            self.problems.append(text % {"row": self.number, "column": named + 1})

    def _name(self) -> str:
        columns = [column for column in NAME_PARTS if column in self.header.candidates]
        parts = {column: self._read(column, cells.read_text) for column in columns}
        if None in parts.values():
            return ""
        name = _joined({column: part for column, part in parts.items() if part})
        try:
            return cells.check_name(name)
        except cells.CellError as error:
            self._complain(columns[0], name, str(error))
            return ""

    def _read(self, column: str, reader: Callable[[str], Value]) -> Value | None:
        try:
            return reader(self.cell(column))
        except cells.CellError as error:
            self._complain(column, self.cell(column), str(error))
            return None

    def _complain(self, column: str, text: str, complaint: str) -> None:
        heading = " ".join(self.header.headings[self.header.candidates[column][0]].split())
        shown = "".join(char if char.isprintable() else " " for char in text[:_LONGEST_QUOTE])
        quote = f'"{shown}{"..." if len(text) > _LONGEST_QUOTE else ""}"' if text else _("the cell")
        parts = {"row": self.number, "column": heading, "cell": quote, "complaint": complaint}
        self.problems.append(_("Row %(row)s, column %(column)s: %(cell)s %(complaint)s.") % parts)


def _joined(parts: dict[str, str]) -> str:
    """A name from its parts. Beside only a first or only a last name, "name" may be the other half."""
    whole = parts.get("name", "")
    halves = [parts[column] for column in ("first name", "last name") if column in parts]
    if whole and (len(halves) != 1 or halves[0].casefold() in whole.casefold()):
        return whole
    return " ".join(parts.values())


def _with_one_spelling(people: Sequence[StaffRow]) -> list[StaffRow]:
    """Give "RN", "rn" and "RN." the spelling that the file uses most, so that they make one role."""
    roles = _commonest_spellings(label for person in people for label in person.roles)
    locations = _commonest_spellings(label for person in people for label in person.locations)
    return [
        replace(
            person,
            roles=tuple(dict.fromkeys(roles[label] for label in person.roles)),
            locations=tuple(dict.fromkeys(locations[label] for label in person.locations)),
        )
        for person in people
    ]


def _commonest_spellings(labels: Iterable[str]) -> dict[str, str]:
    commonest: dict[str, str] = {}
    return {
        label: commonest.setdefault(unicodedata.normalize("NFKC", label).casefold().rstrip("."), label)
        for label, _count in Counter(labels).most_common()
    }
