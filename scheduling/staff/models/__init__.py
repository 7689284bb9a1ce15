from .people import Leave, Membership
from .units import Location, Role, Unit, WorkingTimeRules
from .users import Invitation, User

__all__ = ["Invitation", "Leave", "Location", "Membership", "Role", "Unit", "User", "WorkingTimeRules"]
