"""Brown et al.'s clustering, the baseline of Sun, Wang, Liu and Guan.

Words enter a window of clusters, the most frequent first. Whenever the window
overflows, the two clusters merge that lose the least mutual information between
neighbouring tokens. The last clusters are then merged into a tree in the same way.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ..errors import ZhChunkError

Floats = NDArray[np.float64]
# For each word, the rank and bigram count of each neighbour that enters no later.
Neighbours = list[dict[int, int]]


def brown_clusters(
    sentences: Iterable[Sequence[str]], n_clusters: int
) -> dict[str, str]:
    """Give each word the bit-string path of its cluster, one of up to `n_clusters`."""
    if n_clusters < 1:
        raise ZhChunkError(f"there must be at least 1 cluster, not {n_clusters}")
    counts, following, preceding = _count(sentences)
    window = _Window(min(n_clusters, len(counts)) + 1)
    slots = np.full(len(counts), -1)
    for rank, count in enumerate(counts.values()):
        slots[rank] = slot = window.free_slot()
        row = window.by_slot(following[rank], slots)
        column = window.by_slot(preceding[rank], slots)
        window.add(slot, count, row, column)
        if rank >= n_clusters:
            kept, gone = window.merge_best()
            slots[slots == gone] = kept
    paths = _tree(window)
    return {word: paths[slot] for word, slot in zip(counts, slots, strict=True)}


def _count(
    sentences: Iterable[Sequence[str]],
) -> tuple[dict[str, int], Neighbours, Neighbours]:
    """Word counts in order of rank, and the words that follow and precede each."""
    unigrams: Counter[str] = Counter()
    bigrams: Counter[tuple[str, str]] = Counter()
    for sentence in sentences:
        unigrams.update(sentence)
        bigrams.update(pairwise(sentence))
    counts = dict(sorted(unigrams.items(), key=lambda item: (-item[1], item[0])))
    ranks = {word: rank for rank, word in enumerate(counts)}
    following: Neighbours = [{} for _ in counts]
    preceding: Neighbours = [{} for _ in counts]
    for (first, second), count in bigrams.items():
        left, right = ranks[first], ranks[second]
        if right <= left:
            following[left][right] = count
        if left <= right:
            preceding[right][left] = count
    return counts, following, preceding


def _tree(window: "_Window") -> dict[int, str]:
    """Merge the window into one cluster, and give the path of each slot from there."""
    subtrees = {int(slot): {int(slot): ""} for slot in np.flatnonzero(window.sizes)}
    while len(subtrees) > 1:
        pair = window.merge_best()
        subtrees[pair[0]] = {
            leaf: bit + path
            for bit, slot in zip("01", pair, strict=True)
            for leaf, path in subtrees.pop(slot).items()
        }
    return next(iter(subtrees.values()), {})


def _log(x: Floats) -> Floats:
    """The logarithm of counts, with 0 for none."""
    return np.log(np.maximum(x, 1))


def _x_log_x(x: Floats) -> Floats:
    return x * _log(x)


def _pooling(x: Floats, y: Floats) -> Floats:
    """How much Σ n log n grows when the counts `x` and `y` are pooled."""
    return _x_log_x(x + y) - _x_log_x(x) - _x_log_x(y)


class _Window:
    """Clusters in numbered slots, with the counts of the bigrams among them.

    But for a constant, their mutual information is the sum over pairs of clusters of
    n(a, b) (log n(a, b) - log size(a) - log size(b)). `_pooled[a, b]` is the growth of
    Σ n log n from pooling the rows of a and b, plus that from pooling their columns.
    Keeping it up to date makes a merge quadratic in the window's size, and not cubic.
    """

    def __init__(self, n_slots: int) -> None:
        self.sizes = np.zeros(n_slots)
        self._bigrams = np.zeros((n_slots, n_slots))
        self._pooled = np.zeros((n_slots, n_slots))

    def free_slot(self) -> int:
        return int(self.sizes.argmin())

    def by_slot(self, neighbours: dict[int, int], slots: NDArray[np.int_]) -> Floats:
        """Sum the counts of words over the slots that hold them."""
        counts = np.zeros_like(self.sizes)
        np.add.at(counts, slots[list(neighbours)], list(neighbours.values()))
        return counts

    def add(self, slot: int, size: float, row: Floats, column: Floats) -> None:
        """Fill a free slot. `row` counts what follows it, `column` what precedes it."""
        bigrams = self._bigrams
        self.sizes[slot], bigrams[slot], bigrams[:, slot] = size, row, column
        self._count_context(slot, +1)
        pooled = _pooling(row, bigrams) + _pooling(column, bigrams.T)
        self._pooled[slot] = self._pooled[:, slot] = pooled.sum(axis=1)

    def merge_best(self) -> tuple[int, int]:
        """Merge the cheapest pair. Return the slot that is kept and the one freed."""
        in_use = self.sizes > 0
        gains = np.where(np.triu(np.outer(in_use, in_use), 1), self._gains(), -np.inf)
        kept, gone = divmod(int(gains.argmax()), len(gains))
        pair = [kept, gone]
        size = self.sizes[pair].sum()
        row, column = self._bigrams[pair].sum(0), self._bigrams[:, pair].sum(1)
        row[kept] = column[kept] = row[pair].sum()
        row[gone] = column[gone] = 0
        for slot in pair:
            self._count_context(slot, -1)
        self.sizes[pair] = self._bigrams[pair] = self._bigrams[:, pair] = 0
        self.add(kept, size, row, column)
        return kept, gone

    def _count_context(self, slot: int, sign: int) -> None:
        """Add or remove what one cluster, as a neighbour, gives to every pair."""
        for counts in (self._bigrams[slot], self._bigrams[:, slot]):
            self._pooled += sign * _pooling(counts[:, None], counts)

    def _gains(self) -> Floats:
        """The change in mutual information from merging each pair."""
        bigrams, sizes = self._bigrams, self.sizes
        # The four counts within a pair become one, where `_pooled` has them pooled
        # twice over, two by two.
        loops = bigrams.diagonal()[:, None]
        rows, columns = loops + bigrams, loops + bigrams.T
        half = _x_log_x(loops) + _x_log_x(bigrams) - _x_log_x(rows) - _x_log_x(columns)
        within = _x_log_x(rows + rows.T) + half + half.T
        ends = bigrams.sum(axis=0) + bigrams.sum(axis=1)
        dilution = ends[:, None] * (_log(sizes[:, None] + sizes) - _log(sizes)[:, None])
        return self._pooled + within - dilution - dilution.T
