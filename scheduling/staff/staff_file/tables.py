"""From the bytes of a file to tables of text."""

import csv
import io
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import time, timedelta
from itertools import chain, islice
from zipfile import ZipFile

from django.utils.translation import gettext as _
from openpyxl import load_workbook
from python_calamine import CalamineWorkbook, SheetVisibleEnum

from .decoding import decode
from .header import find_header
from .rows import MAX_PEOPLE, MAX_ROWS, MAX_UNZIPPED_BYTES, StaffFileError, refused

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_SEPARATORS = ",;\t|"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)', re.IGNORECASE)
_LAST_LINE = "\uffff"
_SHEET_ROWS, _SHEET_COLUMNS = 1_048_576, 256


@dataclass(frozen=True)
class Table:
    """The rows that are not empty, by their numbers. A text file has no sheet."""

    sheet: str | None
    rows: dict[int, list[str]]


def read_tables(content: bytes, filename: str) -> list[Table]:
    """The visible sheets of a workbook, or the one table of a text file. The contents tell which it is."""
    if not content.startswith((_ZIP, _OLD_EXCEL)):
        return [_text_table(decode(content))]
    try:
        return list(_xlsx_sheets(content) if _is_xlsx(content, filename) else _other_sheets(content))
    except StaffFileError:
        raise
    except Exception as error:  # a damaged workbook can fail anywhere in the zip, XML and sheet readers
        text = _(
            "%(file)s cannot be read as a workbook. It may be damaged or have a password; "
            "save it again as .xlsx or CSV."
        )
        raise refused(text, file=filename) from error


def _is_xlsx(content: bytes, filename: str) -> bool:
    if not content.startswith(_ZIP):
        return False
    with ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNZIPPED_BYTES:
            text = _("%(file)s is larger than %(most)s MB once unzipped.")
            raise refused(text, file=filename, most=MAX_UNZIPPED_BYTES // 10**6)
        return "xl/workbook.xml" in archive.namelist()


def _xlsx_sheets(content: bytes) -> Iterator[Table]:
    """Calamine would read a cell that shows #REF! as empty, and fill memory up to the furthest cell."""
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which are not read
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                rows = sheet.iter_rows(1, _SHEET_ROWS, 1, _SHEET_COLUMNS, values_only=True)
                yield _table(sheet.title, (() if row.count(None) == len(row) else row for row in rows))


def _other_sheets(content: bytes) -> Iterator[Table]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    for about in book.sheets_metadata:
        if about.visible == SheetVisibleEnum.Visible:
            yield _table(about.name, book.get_sheet_by_name(about.name).to_python(skip_empty_area=False))


def _text_table(text: str) -> Table:
    """The table under the separator that the file declares, or else the one that shows most of a header."""
    declared = _SEPARATOR_LINE.match(text)
    separators = (
        declared[1] + _SEPARATORS if declared and declared[1] in _SEPARATORS + " :~^" else _SEPARATORS
    )
    separator = max(separators, key=lambda one: _columns_recognised(text, one))
    return _table(None, _records(text, separator))


def _columns_recognised(text: str, separator: str) -> int:
    records = []
    try:
        for record in islice(_records(text, separator), 200):
            records.append(record)
    except StaffFileError:
        pass  # the wrong separator can upset the quoting; the right one will report it
    header = find_header(_table(None, records).rows)
    return len(header.candidates) if header else 0


def _records(text: str, separator: str) -> Iterator[list[str]]:
    # A quotation mark that is never closed swallows all later rows, and this extra last line with them.
    lines = chain(io.StringIO(text, newline=""), [_LAST_LINE])
    number = 1
    try:
        for record in csv.reader(lines, delimiter=separator, skipinitialspace=True):
            if record == [_LAST_LINE]:
                return
            if record and record[-1].endswith(_LAST_LINE):
                problem = _("Row %(row)s, column %(column)s: a quotation mark is never closed.")
                raise refused(problem, row=number, column=len(record))
            yield record
            number += 1
    except csv.Error as error:
        problem = _("Row %(row)s: a cell is too long, or a quotation mark is never closed.")
        raise refused(problem, row=number) from error


def _table(sheet: str | None, records: Iterable[Sequence[object]]) -> Table:
    rows = {}
    for number, record in enumerate(records, start=1):
        if any(cells := [_text(cell).strip(" \t\r\n\x00\x1a\xa0\ufeff\u200b\u3000") for cell in record]):
            rows[number] = cells
        if len(rows) > MAX_ROWS:
            text = _("The file has more than %(rows)s rows; the limit is %(most)s people.")
            raise refused(text, rows=MAX_ROWS, most=MAX_PEOPLE)
    return Table(sheet, rows)


def _text(cell: object) -> str:
    match cell:
        case None:
            return ""
        case float():
            return f"{cell:.12g}"  # drops the noise of binary fractions, as a spreadsheet does
        case timedelta():
            return "{}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
        case time():
            return f"{cell:%H:%M}"
        case _:
            return str(cell)
