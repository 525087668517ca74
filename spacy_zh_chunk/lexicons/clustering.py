"""Sun, Wang, Liu and Guan's clustering of words by the chunk tags they take.

A cluster is split in two so that the conditional entropy of the tags, given the half,
is as low as moving single words can make it; then each half is split in turn. As in the
paper, entropies are not divided by the number of tokens.
"""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from math import log

from ..errors import ZhChunkError

TagCounts = Mapping[str, int]

# A gain below this share of the tokens is rounding error, and acting on it could move
# a word back and forth for ever.
_TOLERANCE = 1e-11


def _x_log_x(x: int) -> float:
    return x * log(x) if x else 0.0


def entropy(counts: TagCounts) -> float:
    """The paper's equation 1 for one cluster: -Σ count(tag) log P(tag | cluster)."""
    total = sum(counts.values())
    return -sum(count * log(count / total) for count in counts.values() if count)


class Cluster:
    """The tag counts of a set of words, and their entropy, updated word by word."""

    def __init__(self, words: Iterable[TagCounts]) -> None:
        self.counts: Counter[str] = Counter()
        for word in words:
            self.counts.update(word)
        self.total = self.counts.total()
        self.entropy = entropy(self.counts)

    def change(self, word: TagCounts, sign: int) -> float:
        """How the entropy would change if the word came (+1) or went (-1).

        These are the paper's equations 3 and 4, rearranged. The terms of the tags that
        the word lacks change only through the total, so only its own tags are visited.
        """
        change = 0.0
        total = self.total
        for tag, count in word.items():
            before = self.counts[tag]
            change += _x_log_x(before) - _x_log_x(before + sign * count)
            total += sign * count
        return change + _x_log_x(total) - _x_log_x(self.total)

    def update(self, word: TagCounts, sign: int) -> None:
        """Add (+1) or remove (-1) a word."""
        self.entropy += self.change(word, sign)
        for tag, count in word.items():
            self.counts[tag] += sign * count
            self.total += sign * count


def cluster_words(
    pairs: Iterable[tuple[str, str]], *, seed: int = 0, min_size: int = 50
) -> dict[str, str]:
    """Give each word of the (word, chunk tag) pairs its path in a binary tree.

    A cluster is a leaf if it has under `min_size` words, or if no split lowers its
    entropy, as when all its words take the same tags in the same proportions. A corpus
    that cannot be split at all gives every word the empty path.
    """
    words: defaultdict[str, dict[str, int]] = defaultdict(dict)
    for (word, tag), count in sorted(Counter(pairs).items()):
        words[word][tag] = count
    paths = dict.fromkeys(words, "")
    pending = [("", dict(words))]
    while pending:
        path, members = pending.pop()
        # A generator for each node keeps the top of the tree the same at any min_size.
        rng = random.Random(f"{seed} {path}")
        halves = split(members, rng) if len(members) >= min_size else None
        if halves is None:
            paths.update(dict.fromkeys(members, path))
            continue
        for bit, half in zip("01", halves, strict=True):
            pending.append((path + bit, {word: members[word] for word in half}))
    return paths


def prune(paths: Mapping[str, str], depth: int) -> dict[str, str]:
    """Cut the tree at `depth`, which leaves at most 2 ** depth clusters."""
    if depth < 1:
        raise ZhChunkError(f"a cluster depth must be at least 1, not {depth}")
    return {word: path[:depth] for word, path in paths.items()}


def split(
    words: Mapping[str, TagCounts],
    rng: random.Random,
    cluster_type: type[Cluster] = Cluster,
) -> tuple[list[str], list[str]] | None:
    """Halve the words at random, then move them one by one while the entropy falls.

    The result is None if the halves predict the tags no better than the whole.
    """
    order = list(words)
    rng.shuffle(order)
    sides = {word: index % 2 for index, word in enumerate(order)}
    halves = [cluster_type(words[word] for word in order[side::2]) for side in (0, 1)]
    whole = halves[0].counts + halves[1].counts
    tolerance = _TOLERANCE * whole.total()
    moved = True
    while moved:
        moved = False
        for word, side in sides.items():
            counts, source, target = words[word], halves[side], halves[1 - side]
            if source.change(counts, -1) + target.change(counts, +1) < -tolerance:
                source.update(counts, -1)
                target.update(counts, +1)
                sides[word] = 1 - side
                moved = True
    if entropy(whole) - sum(half.entropy for half in halves) <= tolerance:
        return None
    return [w for w in words if not sides[w]], [w for w in words if sides[w]]
