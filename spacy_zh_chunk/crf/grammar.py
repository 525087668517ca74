"""Which label sequences are well formed."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .table import Floats

#: Score rows are padded to a multiple of this, as in kernel.h.
LANES = 4
#: Finite, so that a floor this low still excludes a forbidden label.
_HUGE = 1e30


def _anything(previous: str | None, label: str | None) -> bool:
    return True


class Grammar:
    """Labels and the constraints on them, as scores of zero or minus infinity.

    `may_follow(previous, label)` holds everywhere, with None for the sequence's edge.
    Each of `links` is a further test of a transition, and each of `masks` a test of a
    label; `Sequences` picks among them for each item, by number from 1.
    """

    def __init__(
        self,
        labels: Sequence[str],
        may_follow: Callable[[str | None, str | None], bool] = _anything,
        links: Sequence[Callable[[str, str], bool]] = (),
        masks: Sequence[Callable[[str], bool]] = (),
    ) -> None:
        self.labels = tuple(labels)
        self.width = -(-len(labels) // LANES) * LANES
        self.edges = np.array(
            [
                self._row([may_follow(None, label) for label in labels]),
                self._row([may_follow(label, None) for label in labels]),
            ]
        )
        self.masks = np.array(
            [self._row([True] * len(labels))]
            + [self._row([test(label) for label in labels]) for test in masks]
        )
        self.rules = np.full(
            (len(links) + 1, self.width, self.width), -np.inf, "float32"
        )
        for rule, test in zip(self.rules, [_anything, *links], strict=True):
            for row, a in zip(rule, labels, strict=False):
                row[:] = self._row([may_follow(a, b) and test(a, b) for b in labels])
        self.reach = self._find_reach()

    def _row(self, allowed: list[bool]) -> Floats:
        row = np.full(self.width, -np.inf, np.float32)
        row[: len(allowed)][allowed] = 0
        return row

    def _find_reach(self) -> NDArray[np.int32]:
        """The range of labels that may follow each label, in whole lanes."""
        allowed = self.rules == 0
        low = allowed.argmax(axis=2) // LANES * LANES
        high = self.width - allowed[:, :, ::-1].argmax(axis=2) // LANES * LANES
        return np.stack([low, high], axis=2).astype(np.int32)


class Transitions(NamedTuple):
    """A model's transition weights under its grammar, as the kernels take them."""

    #: The weights that these were made from.
    source: bytes
    #: The weights under each of the grammar's rules.
    rules: Floats
    #: How far a label may trail the leading one and still be the better way to some label.
    floors: Floats
    #: The first rule's weights as factors, and the same transposed.
    steps: Floats
    steps_back: Floats

    @classmethod
    def prepare(cls, grammar: Grammar, weights: Floats) -> "Transitions":
        rules = grammar.rules + weights
        floors = np.empty_like(rules)
        for leader in range(grammar.width):
            with np.errstate(invalid="ignore"):
                gains = np.nan_to_num(
                    rules - rules[:, leader, None], nan=-_HUGE, posinf=_HUGE
                )
            floors[:, leader] = -gains.max(axis=2)
        steps = np.exp(rules[0] - rules[0].max())
        return cls(weights.tobytes(), rules, floors, steps, steps.T.copy())
