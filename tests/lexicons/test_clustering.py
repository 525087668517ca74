import random
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_zh_chunk.errors import ZhChunkError
from spacy_zh_chunk.lexicons.clustering import (
    Cluster,
    cluster_words,
    entropy,
    prune,
    split,
)

vocabularies = st.lists(
    st.dictionaries(st.sampled_from("ABCDEF"), st.integers(1, 10_000), min_size=1),
    min_size=1,
    max_size=12,
)


def full_entropy(words):
    return entropy(sum(map(Counter, words), Counter()))


def random_pairs():
    rng = random.Random(0)
    return [(f"w{rng.randrange(400)}", rng.choice("ABCDEF")) for _ in range(3000)]


def test_entropy_is_in_nats_and_not_divided_by_the_tokens():
    assert entropy({"B-NP": 2, "B-VP": 2, "O": 0}) == pytest.approx(2.7725887)


@given(vocabularies, st.lists(st.integers(0, 11), max_size=40))
def test_incremental_entropy_equals_full_recomputation(words, moves):
    inside = set(range(0, len(words), 2))
    cluster = Cluster(words[i] for i in inside)
    for move in moves:
        index = move % len(words)
        cluster.update(words[index], -1 if index in inside else +1)
        inside ^= {index}
        assert cluster.entropy == pytest.approx(
            full_entropy(words[i] for i in inside), abs=1e-6
        )


@given(vocabularies)
def test_no_single_move_improves_a_split(vocabulary):
    words = {str(i): counts for i, counts in enumerate(vocabulary)}
    halves = split(words, random.Random(0))
    first = set(halves[0] if halves else words)

    def cost(half):
        return sum(
            full_entropy(words[w] for w in side) for side in (half, words.keys() - half)
        )

    assert all(cost(first ^ {word}) > cost(first) - 1e-4 for word in words)


def test_words_that_take_the_same_tags_share_a_cluster():
    classes = {"B-NP": "书笔纸茶", "B-VP": "买卖看写", "B-PP": "在从向把"}
    paths = cluster_words(
        [(w, tag) for tag, words in classes.items() for w in words], min_size=2
    )
    assert [len({paths[w] for w in words}) for words in classes.values()] == [1, 1, 1]
    assert len(set(paths.values())) == 3


def test_splitting_stops_under_fifty_words():
    paths = cluster_words(random_pairs())
    assert max(Counter(paths.values()).values()) < 50
    for leaf in set(paths.values()):
        assert sum(path.startswith(leaf[:-1]) for path in paths.values()) >= 50


def test_the_result_depends_on_the_seed_and_not_on_the_order():
    pairs = random_pairs()
    assert cluster_words(pairs) == cluster_words(reversed(pairs))
    assert cluster_words(pairs) != cluster_words(pairs, seed=1)


def test_a_corpus_that_cannot_be_split():
    assert cluster_words([]) == {}
    assert cluster_words([("书", "B-NP")], min_size=0) == {"书": ""}
    assert set(cluster_words((f"w{i}", "O") for i in range(200)).values()) == {""}


def test_prune():
    assert prune({"书": "0110", "买": "1"}, 2) == {"书": "01", "买": "1"}
    with pytest.raises(ZhChunkError, match="at least 1, not 0"):
        prune({}, 0)
