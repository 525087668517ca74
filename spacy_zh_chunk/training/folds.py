"""Folds for features that are themselves learnt from the training data.

A word list made from the training corpus knows every training word, so a model would
trust it blindly. Each fold therefore sees only what the other folds know.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

T = TypeVar("T")

_LEXICON_FOLDS = 10


def contiguous_folds(items: Sequence[T], n_folds: int) -> list[Sequence[T]]:
    """Neighbouring sentences share rare words, so they stay in one fold."""
    n_folds = max(1, min(n_folds, len(items)))
    edges = [len(items) * k // n_folds for k in range(n_folds + 1)]
    return [items[start:stop] for start, stop in pairwise(edges)]


def lexicon_folds(items: Sequence[T]) -> list[Sequence[T]]:
    return contiguous_folds(items, _LEXICON_FOLDS)
