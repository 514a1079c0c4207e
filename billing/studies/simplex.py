"""A small exact linear programme: a few prices, and a limit for each of very many bills."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

_MOST_LIMITS_HEEDED = 300
_TOLERANCE = 1e-6


def maximise(
    gains: Sequence[int], slopes: NDArray[np.int64], room: NDArray[np.int64], *, most: int
) -> list[Fraction]:
    """The x, each from 0 to `most`, with the greatest gains · x and slopes @ x ≤ room.

    No room is negative. Only the limits that bind are ever heeded: the most broken is added, and
    the programme solved again. Floats do no more than pick that one.
    """
    size = len(gains)
    limits = [([int(j == i) for j in range(size)], most) for i in range(size)]
    scale = np.maximum(abs(slopes).sum(axis=1), 1)
    while True:
        best = _solved(gains, limits)
        excess = (slopes @ np.array(best, dtype=float) - room) / scale
        if not len(excess) or excess.max() < _TOLERANCE or len(limits) > _MOST_LIMITS_HEEDED:
            return best
        worst = int(excess.argmax())
        limits.append((slopes[worst].tolist(), int(room[worst])))


def _solved(gains: Sequence[int], limits: list[tuple[list[int], int]]) -> list[Fraction]:
    """The simplex method from the origin, by Bland's rule, which cannot go round in circles."""
    size = len(gains)
    rows = [[*map(Fraction, slope), Fraction(room)] for slope, room in limits]
    rows.append([*(Fraction(-gain) for gain in gains), Fraction(0)])
    outside, inside = list(range(size)), list(range(size, size + len(limits)))
    while rising := [j for j in range(size) if rows[-1][j] < 0]:
        j = min(rising, key=outside.__getitem__)
        bounding = (i for i in range(len(limits)) if rows[i][j] > 0)
        _ratio, _name, i = min((rows[i][-1] / rows[i][j], inside[i], i) for i in bounding)
        pivot, rows[i][j] = rows[i][j], Fraction(1)
        rows[i] = [cell / pivot for cell in rows[i]]
        for k, row in enumerate(rows):
            if k != i and (factor := row[j]):
                row[j] = Fraction(0)
                rows[k] = [cell - factor * other for cell, other in zip(row, rows[i], strict=True)]
        outside[j], inside[i] = inside[i], outside[j]
    return [rows[inside.index(j)][-1] if j in inside else Fraction(0) for j in range(size)]
