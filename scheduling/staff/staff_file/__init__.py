"""Reads a list of staff from a CSV or Excel file as people really save them. Needs no database."""

from .reading import read_staff
from .rows import StaffFileError, StaffRow

__all__ = ["StaffFileError", "StaffRow", "read_staff"]
