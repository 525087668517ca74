"""Columns that describe a word's own spelling and tag."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ...crf.table import Keys, combine, hash_name, hash_runs
from ...errors import ZhChunkError
from ...text import _scan
from ..columns import Columns, Values, column
from ..words import Words

_CLASSES = _scan.sign_classes()
_SHAPES = _CLASSES.copy()
_SHAPES[ord("a") : ord("z") + 1] = ord("a")


def hash_names(names: Sequence[str]) -> Keys:
    return np.array([hash_name(name) for name in names], np.uint32)


def name_values(names: Sequence[str]) -> Keys:
    """Names as column values. A feature's seed is a CRC too, and two CRCs can cancel out,
    which would give `x[0]` and `x[1]` the same keys. So these are mixed once more."""
    return combine(hash_names(names), 1)


def by_tag(words: Words, values: Values) -> Values:
    """For each word, the one of `values` that stands where its tag does in the tag set."""
    if words.tags is None:
        raise ZhChunkError("the template uses tags, but the words have none")
    return values.take(words.tags)


@column("word")
def word(columns: Columns) -> Values:
    words = columns.words
    return hash_runs(words.codes, words.starts, words.ends)


@column("prefixN")
def prefix(columns: Columns, n: int) -> Values:
    words = columns.words
    return hash_runs(
        words.codes, words.starts, np.minimum(words.starts + n, words.ends)
    )


@column("suffixN")
def suffix(columns: Columns, n: int) -> Values:
    words = columns.words
    return hash_runs(words.codes, np.maximum(words.ends - n, words.starts), words.ends)


@column("length")
def length(columns: Columns) -> Values:
    """The number of characters, up to six."""
    return np.minimum(columns.words.ends - columns.words.starts, 6)


@column("shape")
def shape(columns: Columns) -> Values:
    """The classes of the first and the last character, with capitals told apart."""
    words = columns.words
    first, last = words.signs.take(words.starts), words.signs.take(words.ends - 1)
    return _SHAPES.take(first) << 8 | _SHAPES.take(last)


@column("is_punct")
def is_punct(columns: Columns) -> Values:
    """2 for punctuation, symbols and emoji, else 1."""
    shapes = columns("shape")
    return 1 + (shapes == ord("D") << 8 | ord("D"))


@lru_cache(maxsize=256)
def _hash_tags(tagset: tuple[str, ...], n: int | None, lower: bool) -> Keys:
    return name_values([tag[:n].lower() if lower else tag[:n] for tag in tagset])


def _tag_start(words: Words, n: int | None, lower: bool = False) -> Values:
    return by_tag(words, _hash_tags(words.tagset, n, lower))


def tag_keys(words: Words) -> Values:
    """Each word's tag as the stored tables know it."""
    return by_tag(words, hash_names(words.tagset))


@column("tag", needs=("tagger",))
def tag(columns: Columns) -> Values:
    return _tag_start(columns.words, None)


@column("coarse", needs=("tagger",))
def coarse(columns: Columns) -> Values:
    """The tag's first letter, in either case."""
    return _tag_start(columns.words, 1, lower=True)


@column("tag_prefixN", needs=("tagger",))
def tag_prefix(columns: Columns, n: int) -> Values:
    """The start of the tag, for tag sets as fine as the Sinica Treebank's."""
    return _tag_start(columns.words, n)
