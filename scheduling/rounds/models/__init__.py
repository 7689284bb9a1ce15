from .rounds import Contract, Rate, Round
from .shifts import Need, Shift, ShiftType

__all__ = ["Contract", "Need", "Rate", "Round", "Shift", "ShiftType"]
