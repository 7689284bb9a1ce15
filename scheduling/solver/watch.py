"""How a caller follows a solve, limits its time and stops it."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace

DEFAULT_TIME_LIMIT = 300.0


class CancelledError(Exception):
    """The caller asked for the solve to stop."""


@dataclass(frozen=True, slots=True)
class Progress:
    """Where a solve stands: its stage in plain words, the best total rank so far, and the proven limit."""

    stage: str
    best: int | None = None
    bound: int | None = None

    @property
    def gap(self) -> float | None:
        """The share of `best` that might still be gained."""
        if not self.best or self.bound is None:
            return None
        return (self.best - self.bound) / self.best


@dataclass(frozen=True, slots=True)
class Watch:
    """The clock of one solve, started when it is made. The callbacks must be cheap and thread-safe."""

    time_limit: float = DEFAULT_TIME_LIMIT
    report: Callable[[Progress], None] = lambda progress: None
    is_cancelled: Callable[[], bool] = lambda: False
    gettext: Callable[[str], str] = str  # puts stages and steps into the caller's language
    started: float = field(default_factory=time.monotonic)

    def share(self, parts: int, report: Callable[[Progress], None]) -> "Watch":
        """A watch that starts now, for one of `parts` solves that share the time left."""
        return replace(self, time_limit=self.seconds_left() / parts, report=report, started=time.monotonic())

    def seconds_left(self) -> float:
        """Time until the limit, never negative. Raises `CancelledError` once the caller has cancelled."""
        if self.is_cancelled():
            raise CancelledError
        return max(0.0, self.time_limit - (time.monotonic() - self.started))
