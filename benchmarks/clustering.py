"""Time the word clustering, and the gain of its incremental entropy update.

    python benchmarks/clustering.py [TAGGED_CORPUS]

The corpus is in PKU's format, and its parts of speech stand in for chunk tags.
Without a corpus, the vocabulary is synthetic.
"""

import argparse
import platform
import random
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from spacy_zh_chunk.corpus.pku import read_pku
from spacy_zh_chunk.lexicons.clustering import (
    Cluster,
    TagCounts,
    cluster_words,
    entropy,
    prune,
    split,
)

VOCABULARY = 35_000
# The size of the paper's tag set.
TAGS = 45


class RecomputingCluster(Cluster):
    """The paper's baseline, which sums over every tag to try a move."""

    def change(self, word: TagCounts, sign: int) -> float:
        counts = dict(self.counts)
        for tag, count in word.items():
            counts[tag] = counts.get(tag, 0) + sign * count
        return entropy(counts) - self.entropy


def synthetic_pairs() -> Iterator[tuple[str, str]]:
    """Words of Zipfian frequency, each with a few tags that it prefers."""
    rng = random.Random(0)
    tags = [f"T{number}" for number in range(TAGS)]
    tag_weights = [1 / rank for rank in range(1, TAGS + 1)]
    for rank in range(1, VOCABULARY + 1):
        own_tags = rng.choices(tags, tag_weights, k=4)
        for tag in rng.choices(own_tags, [8, 4, 2, 1], k=1 + VOCABULARY // rank):
            yield f"w{rank}", tag


def corpus_pairs(path: Path) -> Iterator[tuple[str, str]]:
    """Tagged words from the start of a corpus, until the vocabulary is full."""
    seen: set[str] = set()
    for sentence in read_pku(path):
        for word, tag in zip(sentence.forms, sentence.tags or (), strict=True):
            seen.add(word)
            if len(seen) > VOCABULARY:
                return
            yield word, tag


def time_first_split(pairs: list[tuple[str, str]], cluster: type[Cluster]) -> float:
    words: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for word, tag in pairs:
        words[word][tag] += 1
    start = time.process_time()
    split(words, random.Random(0), cluster)
    return time.process_time() - start


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the word clustering.")
    parser.add_argument("corpus", nargs="?", type=Path, help="a corpus in PKU's format")
    corpus = parser.parse_args().corpus
    pairs = list(corpus_pairs(corpus) if corpus else synthetic_pairs())

    start = time.process_time()
    paths = cluster_words(pairs)
    seconds = time.process_time() - start
    print(f"{platform.machine()}, Python {platform.python_version()}, one thread")
    tags = {tag for _, tag in pairs}
    print(f"{len(paths):,} words, {len(pairs):,} tokens, {len(tags)} tags")
    print(f"whole tree: {seconds:.1f} s of CPU, {len(set(paths.values()))} leaves")
    print(f"clusters at depth 6: {len(set(prune(paths, 6).values()))}")

    incremental = time_first_split(pairs, Cluster)
    recomputed = time_first_split(pairs, RecomputingCluster)
    print(f"first split: {incremental:.2f} s incremental, {recomputed:.2f} s in full")
    print(f"gain: {recomputed / incremental:.1f}x")


if __name__ == "__main__":
    main()
