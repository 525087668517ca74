"""Precision, recall and F of labelled spans, compared by character offset."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np

from .annotation import Mark
from .errors import ZhChunkError

_RESAMPLES = 1000


@dataclass(frozen=True)
class Counts:
    """Numbers of spans, and the scores that follow from them as fractions."""

    gold: int = 0
    predicted: int = 0
    correct: int = 0

    @property
    def precision(self) -> float:
        return self.correct / self.predicted if self.predicted else 0.0

    @property
    def recall(self) -> float:
        return self.correct / self.gold if self.gold else 0.0

    @property
    def f(self) -> float:
        return 2 * self.correct / (self.gold + self.predicted) if self.correct else 0.0


@dataclass(frozen=True)
class Scores:
    """Counts over all spans, and for each label in alphabetical order."""

    overall: Counts
    by_label: dict[str, Counts]


def score_marks(
    gold: Iterable[Iterable[Mark]], predicted: Iterable[Iterable[Mark]]
) -> Scores:
    """Score the marks of each sentence. Start, end and label must all be right."""
    tallies: list[Counter[str]] = [Counter(), Counter(), Counter()]
    for groups in _match(gold, predicted):
        for tally, marks in zip(tallies, groups, strict=True):
            tally.update(label for _, _, label in marks)
    labels = sorted(set().union(*tallies))
    return Scores(
        Counts(*(tally.total() for tally in tallies)),
        {label: Counts(*(tally[label] for tally in tallies)) for label in labels},
    )


def bootstrap_interval(
    gold: Iterable[Iterable[Mark]], predicted: Iterable[Iterable[Mark]], seed: int = 0
) -> tuple[float, float]:
    """The 95% percentile interval of overall F, from resampling the sentences."""
    counts = np.array([list(map(len, groups)) for groups in _match(gold, predicted)])
    if not len(counts):
        return 0.0, 0.0
    random = np.random.default_rng(seed)
    scores = [
        Counts(*random.choice(counts, len(counts)).sum(axis=0)).f
        for _ in range(_RESAMPLES)
    ]
    low, high = np.percentile(scores, [2.5, 97.5])
    return float(low), float(high)


def _match(
    gold: Iterable[Iterable[Mark]], predicted: Iterable[Iterable[Mark]]
) -> Iterator[tuple[list[Mark], list[Mark], list[Mark]]]:
    """Each sentence's gold, predicted and correct marks. A repeat is right once."""
    for expected, found in zip_longest(gold, predicted):
        if expected is None or found is None:
            raise ZhChunkError(
                "gold and prediction differ in their number of sentences"
            )
        expected, found = list(expected), list(found)
        yield expected, found, list((Counter(expected) & Counter(found)).elements())
