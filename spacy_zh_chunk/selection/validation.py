"""Cross-validating one CRF's recipe."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import compress, pairwise

import numpy as np

from ..annotation import Sentence
from ..crf import Grammar, Recipe, Sequences, Template
from ..crf.fitting import fit
from ..crf.model import Path
from ..crf.table import Indices
from ..parts import PartStore
from ..recipes import Recipes
from ..scoring import Counts, score_marks
from ..training.coordination import predict_coordination, train_coordination


def stratified_folds(bounds: Indices, gold: Path, n_folds: int) -> Indices:
    """A fold for each sequence, so that each label is spread evenly over the folds.

    Sequences with rare labels are placed first, each where it adds least imbalance.
    """
    counts = np.zeros((len(bounds) - 1, gold.max() + 1))
    np.add.at(counts, (np.arange(len(counts)).repeat(np.diff(bounds)), gold), 1)
    shares = counts / counts.sum(axis=0).clip(1)
    held = np.zeros((n_folds, counts.shape[1]))
    folds = np.empty(len(counts), np.intp)
    for i in np.argsort(-shares.max(axis=1), kind="stable"):
        folds[i] = (held @ shares[i]).argmin()
        held[folds[i]] += shares[i]
    return folds


@dataclass
class Problem:
    """One stage's training data, with every column that a candidate template may name."""

    names: list[str]
    sequences: Sequences
    gold: Path
    grammar: Grammar
    folds: Indices
    #: Whether a scored piece starts between two tags, and the tag that is in no piece.
    starts_piece: Callable[[str, str], bool]
    outside: str | None

    @property
    def fingerprint(self) -> bytes:
        return b"".join(
            a.tobytes() for a in (self.sequences.columns, self.gold, self.folds)
        )

    def cross_validate(self, recipe: Recipe) -> float:
        """The mean F over the folds."""
        rows = [self.names.index(name) for name in Template(recipe.features).columns]
        scores = []
        for fold in np.unique(self.folds):
            model = fit(recipe, self.grammar, *self._subset(rows, self.folds != fold))
            sequences, gold = self._subset(rows, self.folds == fold)
            expected = self._pieces(gold, sequences.bounds)
            found = self._pieces(model.best_path(sequences), sequences.bounds)
            scores.append(Counts(len(expected), len(found), len(expected & found)).f)
        return float(np.mean(scores))

    def _subset(self, rows: list[int], chosen: np.ndarray) -> tuple[Sequences, Path]:
        columns, bounds, _, choices = self.sequences
        lengths = np.diff(bounds)
        items = chosen.repeat(lengths)
        subset = Sequences(
            np.ascontiguousarray(columns[rows][:, items]),
            np.append(0, lengths[chosen].cumsum()).astype(np.intp),
            choices=None if choices is None else choices[items],
        )
        return subset, self.gold[items]

    def _pieces(self, path: Path, bounds: Indices) -> set[tuple[int, tuple[str, ...]]]:
        tags = [self.grammar.labels[i] for i in path.tolist()]
        inner = (
            i for i, pair in enumerate(pairwise(tags), 1) if self.starts_piece(*pair)
        )
        cuts = sorted({*bounds.tolist(), *inner})
        return {
            (a, tuple(tags[a:b])) for a, b in pairwise(cuts) if tags[a] != self.outside
        }


@dataclass
class RankerProblem:
    """The `edges` stage of the coordination ranker, which has no tag sequence to score."""

    sentences: Sequence[Sentence]
    given: bool
    #: The recipes of the other stages.
    others: Recipes
    folds: Indices

    @property
    def fingerprint(self) -> bytes:
        return repr(
            (self.sentences, self.given, self.others, self.folds.tolist())
        ).encode()

    def cross_validate(self, recipe: Recipe) -> float:
        parts, recipes, scores = PartStore(), {**self.others, "edges": recipe}, []
        for fold in np.unique(self.folds):
            train, test = (
                list(compress(self.sentences, x))
                for x in (self.folds != fold, self.folds == fold)
            )
            model = train_coordination(train, parts, recipes, self.given)
            found = predict_coordination(model, test, parts, self.given)
            gold = [sentence.spans["coords"] for sentence in test]
            scores.append(
                score_marks(gold, (spans["coords"] for spans in found)).overall.f
            )
        return float(np.mean(scores))
