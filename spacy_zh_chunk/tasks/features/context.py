"""Columns that see past a window: punctuation, position, and the rest of the clause.

A clause here is what lies between commas and the like. The value 1 means "there is
none", since zero would keep a feature from firing.
"""

import re
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ...crf.table import Indices, hash_runs
from ..columns import Columns, Values, column
from .form import by_tag

Mask = NDArray[np.bool_]

# These cover the tags of PKU, the Penn and Sinica treebanks and UD.
_VERB = re.compile(r"v|Vg|V[A-Z_].*")
_PREPOSITION = re.compile(r"p|P\d*|IN|ADP|BB|BA|LB")
_LOCALISER = re.compile(r"f|LC|Ng|Ncd.*")
_DISTANCE_BANDS = np.array([1, 2, 3, 4, 5, 5, 6, 6, 6, 7], np.uint32)


def is_word(columns: Columns, *forms: str) -> Mask:
    """Which words are one of these, in any script."""
    words = columns.words
    ends = np.cumsum([len(form) for form in forms], dtype=np.intp)
    starts = np.r_[0, ends[:-1]].astype(np.intp)
    keys = hash_runs(words.alphabet.encode("".join(forms)), starts, ends)
    return (columns("word") == keys[:, None]).any(axis=0)


@lru_cache(maxsize=64)
def _matching(tagset: tuple[str, ...], pattern: re.Pattern[str]) -> Mask:
    return np.array([bool(pattern.fullmatch(tag)) for tag in tagset], bool)


def _has_tag(columns: Columns, pattern: re.Pattern[str]) -> Mask:
    return by_tag(columns.words, _matching(columns.words.tagset, pattern))


def _after(mask: Mask) -> Indices:
    """The first marked word after each word, or the number of words."""
    return np.append(mask.nonzero()[0], len(mask)).take(mask.cumsum())


def _before(mask: Mask) -> Indices:
    """The last marked word before each word, or -1."""
    return np.append(-1, mask.nonzero()[0]).take(mask.cumsum() - mask)


def _pick(
    columns: Columns, name: str, other: Indices, within: str = "clause"
) -> Values:
    """A column's value at another word, if that is in the same clause or sentence."""
    scope = columns(within)
    near = (
        (other >= 0) & (other < len(scope)) & (scope.take(other, mode="clip") == scope)
    )
    return np.where(near, columns(name).take(other, mode="clip"), 1)


def _band(distance: Indices) -> Values:
    return _DISTANCE_BANDS.take(distance, mode="clip")


@column("sentence")
def sentence(columns: Columns) -> Values:
    bounds = columns.words.bounds
    return np.arange(len(bounds) - 1).repeat(np.diff(bounds))


@column("position")
def position(columns: Columns) -> Values:
    """The word's number in its sentence."""
    words = columns.words
    return np.arange(1, len(words) + 1) - words.bounds.take(columns("sentence"))


@column("punct_distance")
def punct_distance(columns: Columns) -> Values:
    """How many words back the last punctuation mark, or the sentence's start, is."""
    back = np.arange(len(columns.words)) - _before(columns("is_punct") == 2)
    return np.minimum(back, columns("position"))


@column("next_punct")
def next_punct(columns: Columns) -> Values:
    return _pick(columns, "word", _after(columns("is_punct") == 2), "sentence")


@column("prev_punct")
def prev_punct(columns: Columns) -> Values:
    return _pick(columns, "word", _before(columns("is_punct") == 2), "sentence")


@column("clause")
def clause(columns: Columns) -> Values:
    """The number of the word's clause. A clause's closing mark is a clause of its own."""
    marks = is_word(columns, *",;:。!?")
    opens = marks | (columns("position") == 1)
    opens[1:] |= marks[:-1]
    return opens.cumsum()


@column("clause_first")
def clause_first(columns: Columns) -> Values:
    return columns("word").take(_clause_edges(columns)[0])


@column("clause_last")
def clause_last(columns: Columns) -> Values:
    return columns("word").take(_clause_edges(columns)[1])


@column("from_clause_start")
def from_clause_start(columns: Columns) -> Values:
    return _band(np.arange(len(columns.words)) - _clause_edges(columns)[0])


@column("to_clause_end")
def to_clause_end(columns: Columns) -> Values:
    return _band(_clause_edges(columns)[1] - np.arange(len(columns.words)))


def _clause_edges(columns: Columns) -> tuple[Indices, Indices]:
    """The first and last word of each word's clause."""
    cache = columns.words.cache
    if _clause_edges not in cache:
        numbers = columns("clause")
        ends = np.bincount(numbers).cumsum()
        cache[_clause_edges] = ends.take(numbers - 1), ends.take(numbers) - 1
    return cache[_clause_edges]


@column("is_verb", needs=("tagger",))
def is_verb(columns: Columns) -> Values:
    return 1 + _has_tag(columns, _VERB)


@column("is_de")
def is_de(columns: Columns) -> Values:
    return 1 + is_word(columns, "的", "之")


@column("next_verb", needs=("tagger",))
def next_verb(columns: Columns) -> Values:
    return _pick(columns, "word", _after(columns("is_verb") == 2))


@column("prev_verb", needs=("tagger",))
def prev_verb(columns: Columns) -> Values:
    return _pick(columns, "word", _before(columns("is_verb") == 2))


@column("prev_preposition", needs=("tagger",))
def prev_preposition(columns: Columns) -> Values:
    return _pick(columns, "word", _before(_has_tag(columns, _PREPOSITION)))


@column("next_localiser", needs=("tagger",))
def next_localiser(columns: Columns) -> Values:
    return _pick(columns, "word", _after(_has_tag(columns, _LOCALISER)))


@column("next_de")
def next_de(columns: Columns) -> Values:
    """How far the clause's next 的 is."""
    other = _after(columns("is_de") == 2)
    near = other <= _clause_edges(columns)[1]
    return np.where(near, _band(other - np.arange(len(other))), 1)


@column("landmark", needs=("tagger",))
def landmark(columns: Columns) -> Values:
    """2 for a verb, 3 for 的, 4 for a preposition, 5 for a localiser, else 1."""
    kinds = np.ones(len(columns.words), np.uint32)
    kinds[columns("is_verb") == 2] = 2
    kinds[_has_tag(columns, _PREPOSITION)] = 4
    kinds[_has_tag(columns, _LOCALISER)] = 5
    kinds[columns("is_de") == 2] = 3
    return kinds


def _outline(columns: Columns, n: int, ahead: bool) -> Values:
    """The nearest `n` landmarks on one side in the clause, as the digits of a number."""
    kinds, numbers = columns("landmark"), columns("clause")
    mask = kinds > 1
    marked = np.append(kinds[mask], np.uint32(0))
    clauses = np.append(numbers[mask], 0)
    nearest = mask.cumsum() if ahead else mask.cumsum() - mask - 1
    outline = np.ones(len(kinds), np.uint32)
    for k in range(n):
        # The entry after the last landmark is in no clause, and is also number -1.
        other = (nearest + (k if ahead else -k)).clip(-1, len(marked) - 1)
        outline = outline * 6 + marked.take(other) * (clauses.take(other) == numbers)
    return outline


@column("aheadN", needs=("tagger",))
def ahead(columns: Columns, n: int) -> Values:
    return _outline(columns, n, ahead=True)


@column("behindN", needs=("tagger",))
def behind(columns: Columns, n: int) -> Values:
    return _outline(columns, n, ahead=False)
