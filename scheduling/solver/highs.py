"""Where every HiGHS instance comes from."""

import threading

import highspy

_this_thread = threading.local()


def new_highs() -> highspy.Highs:
    """A silent HiGHS that works on the calling thread alone."""
    if not hasattr(_this_thread, "has_scheduler"):
        _start_scheduler_without_helpers()
        _this_thread.has_scheduler = True
    return _silent_highs()


def _start_scheduler_without_helpers() -> None:
    """HiGHS's helper threads spin while they wait, which takes a core from the portal and saves no time.

    A thread's first run fixes how many helpers it has, and HiGHS refuses any run that asks for another
    number. So only this empty run asks: in a program that has used HiGHS already, it alone is refused.
    """
    highs = _silent_highs()
    highs.setOptionValue("threads", 1)
    highs.run()


def _silent_highs() -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.silent()
    return highs
