"""Decoding, marginals and the likelihood's gradient."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _lattice
from .grammar import Grammar, Transitions
from .layer import build_layer, state_entries
from .table import Floats, Indices
from .template import Sequences, Template
from .weights import Entries

Path = NDArray[np.int32]

#: For confidence, labels less likely than this are not followed, which saves most work.
_NEGLIGIBLE = 1e-5


class Decoding(NamedTuple):
    """The best path, and how sure the model is of it."""

    path: Path
    #: The probability of the label before each item, given the item's own.
    link: Floats
    #: The probability that an item has its label and the next one does not carry it on.
    closed: Floats

    def confidence(self, firsts: Indices, stops: Indices) -> Floats:
        """The probability of the whole stretch of labels `path[first:stop]`."""
        # Given the input, the labels are a Markov chain, here read from right to left.
        sums = np.log(np.maximum(self.link, 1e-30)).cumsum(dtype=np.float64)
        inner = np.exp(sums[stops - 1] - sums[firsts])
        return (inner * self.closed[stops - 1]).clip(0, 1).astype(np.float32)


class CRF:
    """A template, a grammar and weights. With `local`, it is a maximum-entropy Markov
    model: the same weights and decoder, normalised at each item."""

    def __init__(
        self,
        template: Template,
        grammar: Grammar,
        entries: Entries | None = None,
        transitions: Floats | None = None,
        bias: Floats | None = None,
        local: bool = False,
    ) -> None:
        self.template = template
        self.grammar = grammar
        self.labels = grammar.labels
        self.local = local
        self._transitions: Transitions | None = None
        width = grammar.width
        if bias is not None and bias.shape != (width,):
            raise ValueError("the weights do not match the labels")
        self.layer = build_layer(
            template,
            Entries.collect([], [], []) if entries is None else entries,
            np.zeros((width, width), np.float32)
            if transitions is None
            else transitions,
            np.zeros(width, np.float32) if bias is None else bias,
        )

    def _constrain(self, scores: Floats, transitions: Floats, block: Sequences) -> None:
        if self.local:
            _normalise_locally(scores, transitions, block, len(self.labels))
        grammar = self.grammar
        _lattice.constrain(
            scores, block.bounds, grammar.edges, grammar.masks, block.choices
        )

    def _prepare(self, weights: Floats) -> Transitions:
        # The optimiser changes the weights in place, so only their value shows a change.
        prepared = self._transitions
        if prepared is None or prepared.source != weights.tobytes():
            prepared = self._transitions = Transitions.prepare(self.grammar, weights)
        return prepared

    def _viterbi(
        self, scores: Floats, transitions: Floats, block: Sequences, path: Path
    ) -> None:
        _, rules, floors, _, _ = self._prepare(transitions)
        reach = self.grammar.reach
        _lattice.viterbi(scores, block.bounds, rules, reach, floors, block.links, path)

    def best_path(self, sequences: Sequences) -> Path:
        """The number of each item's label on the best path that the grammar allows."""
        path = np.empty(sequences.columns.shape[1], np.int32)
        for block in sequences.blocks():
            scores, transitions = self.layer.predict(block)
            self._constrain(scores, transitions, block)
            self._viterbi(scores, transitions, block, path)
        return path

    def decode(self, sequences: Sequences, carry_on: Path | None = None) -> Decoding:
        """The best path with its marginals, which take no account of `sequences.links`.

        `carry_on` is for schemes whose labels do not show where a span ends: it gives,
        for each label, the label that would continue its span.
        """
        n_items = sequences.columns.shape[1]
        result = Decoding(
            np.empty(n_items, np.int32), *np.ones((2, n_items), np.float32)
        )
        for block in sequences.blocks():
            scores, transitions = self.layer.predict(block)
            self._constrain(scores, transitions, block)
            beliefs = np.exp(scores)
            self._viterbi(scores, transitions, block, result.path)
            self._smooth(beliefs, self._prepare(transitions), block, carry_on, result)
        return result

    def _smooth(
        self,
        beliefs: Floats,
        transitions: Transitions,
        block: Sequences,
        carry_on: Path | None,
        result: Decoding,
    ) -> None:
        """Fill in a block's part of `result` by forward-backward."""
        bounds, reach = block.bounds, self.grammar.reach[0]
        *_, steps, steps_back = transitions
        here = slice(bounds[0], bounds[-1])
        path, link, closed = result.path[here], result.link[here], result.closed[here]
        rows = np.arange(len(path)) * beliefs.shape[1]
        inflow, _ = _lattice.forward(beliefs, bounds, steps, reach, _NEGLIGIBLE, False)
        before = beliefs.take(rows + path)[:-1]
        _lattice.backward(beliefs, inflow, bounds, steps_back, _NEGLIGIBLE, None)

        def chance_of_previous(labels: Path) -> Floats:
            flow = inflow.take(rows[1:] + labels)
            share = before * steps[path[:-1], labels]
            return np.divide(share, flow, out=np.zeros_like(flow), where=flow > 0)

        closed[:] = beliefs.take(rows + path)
        link[1:] = chance_of_previous(path[1:]).clip(0, 1)
        if carry_on is not None:
            onward = carry_on[path[:-1]]
            closed[:-1] -= beliefs.take(rows[1:] + onward) * chance_of_previous(onward)

    def update(self, sequences: Sequences, gold: Path) -> float:
        """Add the gradient of the negative log-likelihood to the layer, and return it."""
        bounds = sequences.bounds
        if not len(gold):
            return 0.0
        (scores, transitions), backprop = self.layer.begin_update(sequences)
        self._constrain(scores, transitions, sequences)
        items = np.arange(len(gold))
        inner = np.setdiff1d(items, bounds)
        taken = gold[inner - 1], gold[inner]
        *_, steps, steps_back = self._prepare(transitions)
        reach = self.grammar.reach[0]
        gold_score = scores[items, gold].sum(dtype=float) + np.log(steps[taken]).sum()
        beliefs = np.exp(scores)
        inflow, log_total = _lattice.forward(beliefs, bounds, steps, reach, 0, True)
        pairs = np.zeros_like(steps)
        _lattice.backward(beliefs, inflow, bounds, steps_back, 0, pairs)
        d_transitions = np.ascontiguousarray(pairs.T * steps)
        np.subtract.at(d_transitions, taken, 1)
        beliefs[items, gold] -= 1
        backprop((beliefs, d_transitions))
        return float(log_total - gold_score)

    def to_dict(self) -> dict[str, Any]:
        return {
            "features": list(self.template.lines),
            "labels": list(self.labels),
            "states": state_entries(self.layer).to_dict(),
            "transitions": self.layer.get_param("T"),
            "bias": self.layer.get_param("b"),
            "local": self.local,
        }

    @classmethod
    def from_dict(
        cls, data: dict[str, Any], grammar: Callable[[Sequence[str]], Grammar] = Grammar
    ) -> "CRF":
        """Restore a model. `grammar` builds its task's grammar over the stored labels."""
        return cls(
            Template(data["features"]),
            grammar(data["labels"]),
            Entries.from_dict(data["states"]),
            data["transitions"].astype(np.float32),
            data["bias"].astype(np.float32),
            data["local"],
        )


def _normalise_locally(
    scores: Floats, transitions: Floats, block: Sequences, n_labels: int
) -> None:
    """Make the scores those of a MEMM.

    The normaliser at an item depends on the label before it and on nothing else, so it
    can be charged to that label, and Viterbi needs no change.
    """
    real = scores[:, :n_labels]
    shifted = np.exp(real - real.max(axis=1, keepdims=True), dtype=np.float64)
    steps = np.exp(transitions[:n_labels, :n_labels], dtype=np.float64)
    inner = np.setdiff1d(np.arange(len(scores)), block.bounds - block.bounds[0])
    real[inner - 1] -= np.log(shifted[inner] @ steps.T).astype(np.float32)
