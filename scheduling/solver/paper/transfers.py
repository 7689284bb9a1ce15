"""Filling short shifts from overfull ones by the transfers that lose the fewest ranks."""

from operator import attrgetter
from typing import NamedTuple

from .board import Board
from .moves import Move, MoveTable


class _Chain(NamedTuple):
    """Moves that each leave the shift which the one before entered. Chains sort by ranks lost, then pay."""

    lost: int = 0
    extra: int = 0
    length: int = 0
    moves: tuple[Move, ...] = ()

    def then(self, move: Move) -> "_Chain":
        return _Chain(self.lost + move.lost, self.extra + move.extra, self.length + 1, (*self.moves, move))


def fill_by_transfers(board: Board) -> None:
    """Make the best transfer from any overfull shift to any short one, until there is none."""
    table = MoveTable(board, merit=attrgetter("lost"))
    for person in board.held:
        _offer_other_shifts(board, table, person)
    while chain := _best_transfer(board, table):
        for move in chain.moves:
            board.move(move.person, move.option)
            table.withdraw(move.person)
            _offer_other_shifts(board, table, move.person)
    if board.total_rate:
        board.record(board.with_total(board.gettext("The transfers are done")))


def _offer_other_shifts(board: Board, table: MoveTable, person: str) -> None:
    table.offer(person, (options[0] for options in board.by_shift[person].values()))


def _best_transfer(board: Board, table: MoveTable) -> _Chain | None:
    """The best transfer of one or two steps; failing that, the best of the shortest longer ones."""
    board.check_time()
    overfull = {shift: _Chain() for shift in board.pools if board.surplus(shift) > 0}
    one_step = _extended(table, overfull)
    latest = _extended(table, one_step)
    found = [*_into_short_shifts(board, one_step), *_into_short_shifts(board, latest)]
    reached = overfull.keys() | one_step.keys()
    while latest and not found:
        newly_reached = {shift: chain for shift, chain in latest.items() if shift not in reached}
        reached |= newly_reached.keys()
        latest = _extended(table, newly_reached)
        found = _into_short_shifts(board, latest)
    return min(found, default=None)


def _extended(table: MoveTable, chains: dict[str, _Chain]) -> dict[str, _Chain]:
    """Given chains by the shift they end in, the best chain of one more move into each shift."""
    best: dict[str, _Chain] = {}
    for source, chain in chains.items():
        for target, move in table.best_from(source).items():
            longer = chain.then(move)
            if target not in best or longer < best[target]:
                best[target] = longer
    return best


def _into_short_shifts(board: Board, chains: dict[str, _Chain]) -> list[_Chain]:
    return [chain for shift, chain in chains.items() if board.surplus(shift) < 0]
