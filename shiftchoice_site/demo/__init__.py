"""Sample data. Every person and figure here is made up, apart from the paper's nine lists."""

from django.contrib.auth.hashers import make_password
from django.core.exceptions import ImproperlyConfigured
from django.db import transaction
from django.db.models import QuerySet

from scheduling.notices.models import Notice
from scheduling.staff.models import User

from . import paper, ward

MANAGER = "manager@example.org"
ADMINISTRATOR = "admin@example.org"


def prepare(password: str | None, usual_password: str) -> str:
    """Fill an empty database, or keep what an earlier start left. Returns what to tell the visitor."""
    samples = User.objects.filter(email__regex=r"^(admin|manager|nurse[0-9]+)@example\.org$")
    if not User.objects.exists():
        _fill()
        password = password or usual_password
    elif not samples.filter(email=MANAGER).exists():
        raise ImproperlyConfigured("This database holds other data than the demo's. Use `shiftchoice serve`.")
    if password:
        _set_password(password, samples)
    elif samples.get(email=MANAGER).check_password(usual_password):
        password = usual_password
    return (
        f"Sign in with the password {password or 'that you chose with --password'} as\n"
        f"  {MANAGER}   manages both units\n"
        "  nurse1@example.org    or nurse2 to nurse9: the paper's example\n"
        "  nurse10@example.org   or nurse11 to nurse69: a 60-nurse unit\n"
        f"  {ADMINISTRATOR}     creates units"
    )


def _set_password(password: str, samples: QuerySet[User]) -> None:
    # A new hash would sign everyone out.
    if not samples.get(email=MANAGER).check_password(password):
        samples.update(password=make_password(password))


@transaction.atomic
def _fill() -> None:
    User.objects.create(email=ADMINISTRATOR, name="Sample Administrator", is_administrator=True)
    manager = User.objects.create(email=MANAGER, name="Sample Manager", password=make_password(None))
    paper.create(manager)
    ward.create(manager)
    Notice.objects.all().delete()  # nobody asked for this mail
