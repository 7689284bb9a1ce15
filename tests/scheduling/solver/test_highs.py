"""HiGHS keeps one scheduler for each thread, so each test has a thread of its own."""

from concurrent.futures import ThreadPoolExecutor

import highspy

from scheduling.solver import solve
from tests.scheduling.solver.files import case


def in_a_new_thread(work):
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(work).result()


def runs_with(threads):
    """HiGHS refuses unless that is how many its scheduler has, or it has none yet."""
    highs = highspy.Highs()
    highs.silent()
    highs.setOptionValue("threads", threads)
    return highs.run() == highspy.HighsStatus.kOk


def test_a_solve_starts_no_helper_threads():
    def solve_and_ask():
        solve(case("paper-1"))
        return runs_with(threads=2), runs_with(threads=1)

    assert in_a_new_thread(solve_and_ask) == (False, True)


def test_a_program_that_has_given_highs_more_threads_gets_the_same_roster_and_keeps_them():
    def solve_in_between():
        return runs_with(threads=3), solve(case("paper-1")), runs_with(threads=3)

    assert in_a_new_thread(solve_in_between) == (True, solve(case("paper-1")), True)
