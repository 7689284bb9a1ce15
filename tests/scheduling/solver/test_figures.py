from scheduling.solver.figures import Figures, figures
from tests.scheduling.solver.files import person, problem_of, roster_with, shift


def test_a_roster_in_numbers():
    shifts = [shift("a", needed=3, agency_rate="100"), shift("b", day=1, needed=4)]
    people = [
        person("ann", "a @50", "a @45", "b @40", min_shifts=3),
        person("bob", "b @30", min_hours=20, fixed=[{"shift": "a", "pay": "60"}]),
        person("cat"),
    ]
    problem = problem_of(shifts, people, budget="1900", pay_floor="30")
    roster = roster_with(problem, ("ann", "a", 1), ("ann", "b", 3), ("bob", "a", None), ("bob", "b", 1))
    assert figures(problem, roster) == Figures(
        assignments=4,
        total_rank=5,
        mean_rank=5 / 3,
        worst_rank=3,
        worst_mean_rank=2,
        first_choices=2,
        lowest_pay=30,
        highest_pay=60,
        cost=2000,
        staff_cost=1200,
        agency_cost=800,
        listed_cost=2240,
        over_budget=100,
        open_seats=2,
        agency_seats=1,
        under_contract=2,
        missing_shifts=1,
        missing_minutes=240,
    )


def test_an_empty_roster_has_figures_too():
    problem = problem_of([shift("a")], [])
    found = figures(problem, roster_with(problem))
    assert (found.open_seats, found.worst_mean_rank, found.highest_pay, found.cost) == (1, 0, 0, 0)
