"""The orthogonal array L32(4^9 x 2^4)."""

from functools import cache
from itertools import combinations

N_RUNS = 32
FOUR_LEVEL_COLUMNS = 9
TWO_LEVEL_COLUMNS = 4


@cache
def l32() -> tuple[tuple[int, ...], ...]:
    """32 rows of 13 levels. In any two columns, every pair of levels is equally frequent.

    Each non-zero mask of five bits gives a two-level column: the parity of the row's
    number under that mask. Two masks and their XOR together make one four-level column,
    so nine such triples that share no mask, and the four masks left over, fill the array.
    """
    pairs = _disjoint_triples(
        frozenset(range(1, N_RUNS)), FOUR_LEVEL_COLUMNS, TWO_LEVEL_COLUMNS
    )
    assert pairs is not None
    spare = sorted(set(range(1, N_RUNS)).difference(*({a, b, a ^ b} for a, b in pairs)))

    def parity(row: int, mask: int) -> int:
        return (row & mask).bit_count() % 2

    return tuple(
        (
            *(2 * parity(row, a) + parity(row, b) for a, b in pairs),
            *(parity(row, m) for m in spare),
        )
        for row in range(N_RUNS)
    )


def _disjoint_triples(
    free: frozenset[int], n: int, spare: int
) -> list[tuple[int, int]] | None:
    """Two masks of each of `n` triples, found by backtracking."""
    if n == 0:
        return []
    first = min(free)
    for second, third in combinations(sorted(free), 2):
        if second ^ third == first:
            rest = _disjoint_triples(free - {first, second, third}, n - 1, spare)
            if rest is not None:
                return [(first, second), *rest]
    return _disjoint_triples(free - {first}, n, spare - 1) if spare else None
