from collections.abc import Iterable


class RefusedError(Exception):
    """A state change that is not allowed. Each argument is a sentence for the person who asked."""

    def __str__(self) -> str:
        return " ".join(map(str, self.args))


def refuse(reasons: Iterable[str]) -> None:
    """Raise if there are any."""
    if found := list(reasons):
        raise RefusedError(*found)
