"""Finding the row of column names, however they are spelled."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice

from django.utils.translation import gettext as _

NAME_PARTS = ("first name", "middle name", "name", "last name")

# For each column: its own names, then those that count only where no column has one of its own.
_SPELLINGS = {
    "name": (
        "name, names, full name, employee name, staff name, nurse name, display name, first and last name",
        "employee, nurse, staff, staff member, person, preferred name, legal name, nom, nombre, naam, nome, "
        "nom complet, nombre completo, mitarbeiter, имя, фио, 姓名, 氏名, 이름",
    ),
    "first name": (
        "first name, given name, given names, forename, forenames, employee first name",
        "first, fname, legal first name, vorname, prénom, voornaam",
    ),
    "middle name": ("middle name, middle names, middle initial", "middle"),
    "last name": (
        "last name, surname, family name, employee last name",
        "last, lname, legal last name, nachname, nom de famille, apellido, apellidos, achternaam, фамилия",
    ),
    "email": (
        "email, emails, email address, work email, work email address, employee email, staff email",
        "mail, mail address, email addr, email id, business email, company email, primary email, "
        "contact email, email adresse, adresse email, courriel, correo, correo electrónico, почта, 邮箱",
    ),
    "roles": (
        "roles, role",
        "job role, job roles, staff role, position, positions, job title, qualification, qualifications, "
        "rolle, rollen, rol",
    ),
    "locations": (
        "locations, location",
        "work location, work locations, ward, wards, site, sites, unit, units, station, standort, ubicación",
    ),
    "hours_per_week": (
        "hours per week, weekly hours, hours a week, hours week, hours wk, hours per wk, hrs per week, "
        "hrs week, hrs wk, hrs per wk, contracted hours, contract hours, contracted hours a week, "
        "contracted hours per week, contract hours per week, contracted weekly hours",
        "hours, hrs, h week, h wk, weekly hrs, wochenstunden, heures par semaine, horas por semana",
    ),
    "pay_floor": (
        "pay floor, pay floor per hour, hourly pay floor, minimum pay, min pay, minimum rate, min rate, "
        "minimum hourly rate, min hourly rate, minimum hourly pay, min hourly pay, minimum pay rate, "
        "min pay rate, floor rate, rate floor, wage floor",
        "floor pay, minimum wage, min wage, lowest pay, lowest rate, mindestlohn",
    ),
}
_OTHER_PERIOD = re.compile(r"month|year|annual|da(y|ily)|shift|fortnight|^max")
_ROWS_SEARCHED = 100
_LONGEST_HEADING = 80


def _key(heading: str) -> str:
    """A heading without case, accents, spaces or punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", heading.casefold())))


_OWN, _OTHER = (
    {_key(word): column for column, words in _SPELLINGS.items() for word in words[tier].split(",")}
    for tier in (0, 1)
)


@dataclass(frozen=True)
class Header:
    """A row of headings. For each column that was recognised, the positions that fit it best."""

    row: int
    headings: Sequence[str]
    candidates: dict[str, list[int]]

    @property
    def missing(self) -> list[str]:
        """Those of the two required columns that it lacks."""
        found = self.candidates.keys()
        has_name = "name" in found or {"first name", "last name"} <= found
        return [
            column for column, is_there in (("name", has_name), ("email", "email" in found)) if not is_there
        ]

    def problems(self) -> Iterator[str]:
        """Why the rows below it cannot be read."""
        for column in self.missing:
            headings = ", ".join(heading[:_LONGEST_HEADING] for heading in self.headings[:20] if heading)
            text = _("Row %(row)s: there is no column for the %(column)s. The columns are: %(all)s.")
            yield text % {"row": self.row, "column": column, "all": headings}
        for column, positions in self.candidates.items():
            if len(positions) > 1:
                which = _(" and ").join(
                    f'{position + 1} ("{self.headings[position]}")' for position in positions
                )
                text = _(
                    "Row %(row)s, columns %(which)s: each could be the %(column)s. Rename or remove one."
                )
                yield text % {"row": self.row, "which": which, "column": column}


def find_header(rows: Mapping[int, Sequence[str]]) -> Header | None:
    """The first row that names both required columns; failing that, the one that comes closest."""
    headers = []
    for number, cells in islice(rows.items(), _ROWS_SEARCHED):
        header = Header(number, cells, _candidates(cells))
        if not header.missing:
            return header
        if header.candidates:
            headers.append(header)
    return max(headers, key=lambda header: len(header.candidates), default=None)


def _candidates(headings: Sequence[str]) -> dict[str, list[int]]:
    by_fit: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for position, heading in enumerate(headings[:256]):
        if 0 < len(heading) <= _LONGEST_HEADING and (match := _recognise(heading)):
            column, fit = match
            by_fit[column][fit].append(position)
    return {column: positions[min(positions)] for column, positions in by_fit.items()}


def _recognise(heading: str) -> tuple[str, int] | None:
    """The column that a heading stands for, and how well it fits: 0 is best."""
    whole, without_remark = _key(heading), _key(re.sub(r"[(\[].*", "", heading))
    if "@" in heading or _OTHER_PERIOD.search(whole):
        return None
    for fit, (spellings, key) in enumerate(
        ((_OWN, whole), (_OWN, without_remark), (_OTHER, whole), (_OTHER, without_remark))
    ):
        if key in spellings:
            return spellings[key], fit
    alike = [word for word in _OWN if word[0] == whole[:1] and abs(len(word) - len(whole)) <= 1]
    slips = get_close_matches(without_remark, alike, n=1, cutoff=0.8)
    return (_OWN[slips[0]], 4) if slips else None
