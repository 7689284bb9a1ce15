"""Locations that share few people can be solved apart, and then joined."""

from collections import Counter

import numpy as np

from .model import Model
from .program import NOBODY, Ints, Mask

MOST_SHARED = 0.25  # of all columns; with more, solving apart is no head start
NEIGHBOURHOOD = 90  # people whom branch and bound can take on together


class Blocks:
    """Everyone belongs to the location at which most shifts are open to them."""

    def __init__(self, model: Model) -> None:
        self._program = program = model.program
        numbers = {place: n for n, place in enumerate(dict.fromkeys(s.location for s in model.shifts))}
        counts = (Counter(shift.location for shift in offer.free) for offer in model.offers)
        homes = [numbers[count.most_common(1)[0][0]] if count else 0 for count in counts]
        self._home: Ints = np.array([*homes, 0])  # the last is NOBODY's

        self.of_row: Ints = np.zeros(len(program.row_lower), dtype=np.int64)
        self.of_row[program.row] = self._home[program.owner[program.column]]
        self.of_row[-len(model.shifts) :] = [numbers[shift.location] for shift in model.shifts]
        shared = program.block_of_columns(self.of_row)[program.upper > 0] == NOBODY
        if len(homes) <= NEIGHBOURHOOD or shared.mean() > MOST_SHARED:
            self.of_row[:] = self._home[:] = 0

    @property
    def are_several(self) -> bool:
        return bool(self.of_row.any())

    def neighbourhoods(self) -> list[Mask]:
        """The columns of each group of colleagues, with those that are nobody's."""
        owner, home = self._program.owner, self._home[:-1]
        blocks = (np.flatnonzero(home == block) for block in np.unique(home))
        groups = (group for one in blocks for group in np.array_split(one, -(-len(one) // NEIGHBOURHOOD)))
        return [np.isin(owner, group) | (owner == NOBODY) for group in groups]
