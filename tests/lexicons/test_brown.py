import random
from collections import Counter
from itertools import combinations, pairwise
from math import log

import pytest

from spacy_zh_chunk.errors import ZhChunkError
from spacy_zh_chunk.lexicons.brown import brown_clusters


def groups(paths, depth=None):
    return {
        frozenset(w for w in paths if paths[w][:depth] == path[:depth])
        for path in paths.values()
    }


def brute_force(sentences, n_clusters):
    """The window's last clusters and all above them, by scoring every merge in full."""
    counts = Counter(word for sentence in sentences for word in sentence)
    bigrams = Counter(pair for sentence in sentences for pair in pairwise(sentence))

    def information(clusters):
        total = 0
        for left in clusters:
            for right in clusters:
                if n := sum(bigrams[a, b] for a in left for b in right):
                    total += n * log(
                        n / sum(map(counts.get, left)) / sum(map(counts.get, right))
                    )
        return total

    def merge(clusters):
        return max(
            (clusters - {a, b} | {a | b} for a, b in combinations(clusters, 2)),
            key=information,
        )

    clusters = set()
    for word in sorted(counts, key=lambda word: (-counts[word], word)):
        clusters.add(frozenset([word]))
        if len(clusters) > n_clusters:
            clusters = merge(clusters)
    leaves, nodes = clusters, set(clusters)
    while len(clusters) > 1:
        clusters = merge(clusters)
        nodes |= clusters
    return leaves, nodes


@pytest.mark.parametrize("seed", range(8))
def test_clusters_and_tree_equal_brute_force(seed):
    rng = random.Random(seed)
    sentences = [rng.choices("abcdefghijkl", range(3, 15), k=9) for _ in range(60)]
    leaves, nodes = brute_force(sentences, 5)
    paths = brown_clusters(iter(sentences), 5)
    assert groups(paths) == leaves
    assert set().union(*(groups(paths, depth) for depth in range(5))) == nodes


def test_words_with_the_same_neighbours_share_a_cluster():
    sentences = [[s, v, o] for s in "我你他" for v in "买卖" for o in "书笔纸茶"]
    assert groups(brown_clusters(sentences, 3)) == set(
        map(frozenset, ["我你他", "买卖", "书笔纸茶"])
    )


def test_fewer_words_than_clusters():
    assert brown_clusters([], 4) == {}
    assert brown_clusters([["好"], []], 4) == {"好": ""}
    assert brown_clusters([["很", "好"]], 4) == {"好": "0", "很": "1"}


def test_no_clusters_is_an_error():
    with pytest.raises(ZhChunkError, match="at least 1 cluster"):
        brown_clusters([["好"]], 0)
