"""`pools-pay`, once the shifts are filled: fit the rates to the budget, then swap for better ranks."""

from collections.abc import Iterator
from itertools import product

from .board import Board
from .moves import Move, move_to


def lower_until_it_fits(board: Board) -> None:
    """While over budget, take one person down to their next cheaper choice, the best placed first."""
    for person in _by_rank(board, best_first=True):
        if board.fits():
            return
        if cheaper := board.next_cheaper(person):
            board.move(person, cheaper)


def lift_while_it_fits(board: Board) -> None:
    """Take people up to the nearest better choice in their shift that fits, the worst placed first."""
    for person in _by_rank(board, best_first=False):
        now = board.held[person]
        better = [one for one in board.by_shift[person][now.shift] if one.rank < now.rank]
        if affordable := [one for one in better if board.fits(one.cost - now.cost)]:
            board.move(person, affordable[-1])


def swap_for_better_ranks(board: Board) -> None:
    """Swap two people's shifts wherever total rank improves and the budget holds, until no pair can."""
    swapped = True
    while swapped:
        swapped = False
        for one, other in _shifts_with_mutual_interest(board):
            while swap := _best_swap(board, one, other):
                there, back = swap
                board.swap(there.person, there.option, back.person, back.option)
                swapped = True


def _by_rank(board: Board, *, best_first: bool) -> Iterator[str]:
    """Everyone, rank by rank and ties at random. Someone moved to a rank yet to come is met again."""
    ranks = {option.rank for options in board.options.values() for option in options}
    for rank in sorted(ranks, reverse=not best_first):
        board.check_time()
        yield from board.at_random(person for person, option in board.held.items() if option.rank == rank)


def _shifts_with_mutual_interest(board: Board) -> list[tuple[str, str]]:
    wanted = {(now.shift, shift) for person, now in board.held.items() for shift in board.by_shift[person]}
    return sorted((one, other) for one, other in wanted if one < other and (other, one) in wanted)


def _best_swap(board: Board, one: str, other: str) -> tuple[Move, Move] | None:
    """Of all pairs across two shifts, the affordable swap that gains most ranks, then costs least."""
    board.check_time()
    swaps = [
        (there.lost + back.lost, there.extra + back.extra, there, back)
        for there, back in product(_worthwhile_moves(board, one, other), _worthwhile_moves(board, other, one))
        if there.lost + back.lost < 0 and board.fits(there.extra + back.extra)
    ]
    return min(swaps)[2:] if swaps else None


def _worthwhile_moves(board: Board, source: str, target: str) -> list[Move]:
    """The moves between two shifts, less each that another matches or beats on both ranks and cost."""
    moves = sorted(
        move_to(board, person, option)
        for person in board.pools[source]
        for option in board.by_shift[person].get(target, ())
    )
    kept = moves[:1]
    for move in moves:
        if move.extra < kept[-1].extra:
            kept.append(move)
    return kept
