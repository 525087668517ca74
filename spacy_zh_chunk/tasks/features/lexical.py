"""Columns that look words up, or that hold a lower layer's result."""

import numpy as np

from ...crf import combine
from ..columns import Columns, Values, column
from ..schemes import Scheme
from ..words import Found
from .form import name_values, tag_keys


@column("usual_tags", needs=("tagger",))
def usual_tags(columns: Columns) -> Values:
    """The tags that the word has in the tagger's training corpus, or 1."""
    return np.maximum(columns.parts["tagger"].lexicon[columns("word")], 1)


@column("senses", needs=("semclass",))
def senses(columns: Columns) -> Values:
    """All the word's second-level Cilin classes, whatever its tag, or 1."""
    return np.maximum(columns.parts["semclass"].senses[columns("word")], 1)


@column("sense_number", needs=("semclass", "tagger"))
def sense_number(columns: Columns) -> Values:
    """The place of the word's class in the thesaurus, counting from 1."""
    table, word = columns.parts["semclass"].table, columns("word")
    return table[word] | table[combine(word, tag_keys(columns.words))]


@column("semclassN", needs=("semclass", "tagger"))
def semclass(columns: Columns, level: int) -> Values:
    """The Cilin class that fits the word's tag. Having none is a value too."""
    return columns.parts["semclass"].values(level).take(columns("sense_number"))


@column("cluster_number", needs=("clusters",))
def cluster_number(columns: Columns) -> Values:
    return columns.parts["clusters"].classify(columns)


@column("clusterN", needs=("clusters",))
def cluster(columns: Columns, depth: int) -> Values:
    """The word's cluster, or the kind of name or factoid that it is."""
    return columns.parts["clusters"].values(depth).take(columns("cluster_number"))


def lower_chunks(columns: Columns) -> Found:
    """The phrase chunks, found once for all the layers that read them."""
    chunker, cache = columns.parts["chunks"], columns.words.cache
    if chunker not in cache:
        cache[chunker] = chunker.find(Columns(columns.words, columns.parts))
    return cache[chunker]


@column("chunk", needs=("chunks",))
def chunk(columns: Columns) -> Values:
    """The BIESO tag of the word's phrase chunk."""
    found = lower_chunks(columns)
    scheme = Scheme.get("BIESO", found.labels)
    return name_values(scheme.tags).take(scheme.encode(found, len(columns.words)))


def _neighbour(columns: Columns, step: int) -> Values:
    """The label of the chunk `step` chunks away in the sentence. A word
    outside the chunks counts as a chunk, and as its own label."""
    words, found = columns.words, lower_chunks(columns)
    # A word inside a chunk, but not its last, is passed over.
    inner = np.zeros(len(words) + 1, np.int8)
    inner[found.firsts] += 1
    inner[found.stops - 1] -= 1
    is_last = inner.cumsum()[:-1] == 0
    lasts = is_last.nonzero()[0]
    values = columns("word").copy()
    values[found.stops - 1] = name_values(found.labels).take(found.types)
    target = is_last.cumsum() - is_last + step
    other = lasts.take(target, mode="clip")
    sentence = columns("sentence")
    exists = (target >= 0) & (target < len(lasts)) & (sentence.take(other) == sentence)
    return np.where(exists, values.take(other), 1)


@column("next_chunkN", needs=("chunks",))
def next_chunk(columns: Columns, n: int) -> Values:
    return _neighbour(columns, n)


@column("prev_chunkN", needs=("chunks",))
def prev_chunk(columns: Columns, n: int) -> Values:
    return _neighbour(columns, -n)
