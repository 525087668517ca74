"""The ranker's loss, which batch fitting and gradient training share."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...crf import CRF, Sequences
from ...crf.table import Floats, Indices
from ..columns import Columns
from .candidates import Candidates
from .gold import Gold
from .markers import word_kinds
from .model import Coordinator, edge_labels

#: Prediction pairs only the best few edges, so their scores must also rank well alone.
_EDGE_WEIGHT = 0.25


class Likelihood:
    """All readings of some annotated markers, as items for a model's two stages."""

    def __init__(self, model: Coordinator, columns: Columns, gold: Gold) -> None:
        candidates = Candidates(
            columns, word_kinds(columns, model.labels), gold.markers
        )
        table = model.features.describe(candidates)
        exists = candidates.exists
        numbers = (exists.cumsum() - 1).reshape(exists.shape)
        readings = exists[:, 0, :, None] & exists[:, 1, None, :]
        readings[:, 0, 1:] = readings[:, 1:, 0] = False
        self._marker, left, right = readings.nonzero()
        self._lefts = numbers[self._marker, 0, left]
        self._rights = numbers[self._marker, 1, right]
        self._paired = left > 0
        self._lines = candidates.line_numbers
        self._true_edges = candidates.sizes == gold.sizes.take(self._lines)
        self._true = self._true_edges[self._lefts] & self._true_edges[self._rights]
        pairs = self._lefts[self._paired], self._rights[self._paired]
        #: Each stage's items, and the label under which each item is scored.
        self.stages = {
            "edges": (model.features.edge_items(table), edge_labels(candidates)),
            "pairs": (
                model.features.pair_items(table, *pairs),
                np.zeros(len(pairs[0]), np.intp),
            ),
        }

    def __call__(self, edges: Any, pairs: Any) -> tuple[float, tuple[Any, Any]]:
        """The loss for these scores of the stages' items, and its gradients."""
        scores = edges[self._lefts] + edges[self._rights]
        scores[self._paired] += pairs
        loss, d_scores = _cross_entropy(scores, self._marker, self._true)
        edge_loss, d_edges = _cross_entropy(edges, self._lines, self._true_edges)
        d_edges *= _EDGE_WEIGHT
        for side in self._lefts, self._rights:
            d_edges += np.bincount(side, d_scores, len(edges))
        return loss + _EDGE_WEIGHT * edge_loss, (d_edges, d_scores[self._paired])


def _cross_entropy(scores: Any, groups: Indices, true: Any) -> tuple[float, Any]:
    """Of a softmax over each run of equal `groups`, which has one true item."""
    firsts = np.flatnonzero(np.diff(groups, prepend=-1))
    shifted = scores - np.maximum.reduceat(scores, firsts)[groups]
    odds = np.exp(shifted)
    totals = np.add.reduceat(odds, firsts)
    loss = np.log(totals).sum() - shifted[true].sum()
    return float(loss), odds / totals[groups] - true


def update(model: Coordinator, columns: Columns, gold: Gold) -> float:
    """Add the gradient of the loss to the model's layers, and return the loss."""
    if not len(gold.sizes):
        return 0.0
    likelihood = Likelihood(model, columns, gold)
    scores, callbacks = zip(
        *(
            _begin_update(model.crfs[stage], items, labels)
            for stage, (items, labels) in likelihood.stages.items()
        ),
        strict=True,
    )
    loss, gradients = likelihood(*scores)
    for callback, gradient in zip(callbacks, gradients, strict=True):
        callback(gradient)
    return loss


def _begin_update(
    crf: CRF, items: Sequences, labels: Indices
) -> tuple[Floats, Callable[[Floats], None]]:
    """Each item's score under its own label, and the callback for their gradient."""
    (scores, transitions), backprop = crf.layer.begin_update(items)
    cells = np.arange(len(labels)), labels

    def callback(gradient: Floats) -> None:
        d_scores = np.zeros_like(scores)
        d_scores[cells] = gradient
        backprop((d_scores, np.zeros_like(transitions)))

    return scores[cells], callback
