import hashlib

from django import forms
from django.utils.translation import gettext as _

from scheduling.audit.log import changes_in


class WarnsWhenStale(forms.BaseForm):
    """A form saves every field, so one from an old tab would undo a later change. Its page posts `seen`."""

    _has_warned = False

    @property
    def seen(self) -> str:
        """Stands for the stored values that the person at this form knows of."""
        return self._stored() if self._has_warned else self.data.get("seen") or self._stored()

    def full_clean(self) -> None:
        super().full_clean()
        if self.is_valid() and self.has_changed() and self.seen != self._stored():
            self._has_warned = True
            text = _("This was changed after you opened it. Save again to make these changes. %(changes)s")
            self.add_error(None, text % {"changes": changes_in(self)})

    def _stored(self) -> str:
        return hashlib.sha256(repr([field.initial for field in self]).encode()).hexdigest()
