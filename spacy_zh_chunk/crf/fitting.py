"""Fitting with sklearn-crfsuite, which prediction never imports."""

import ctypes
import logging
import os
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, tee

import numpy as np
import pycrfsuite
import sklearn_crfsuite

from ..errors import ZhChunkError
from .grammar import Grammar
from .model import CRF, Path
from .table import Keys
from .template import Recipe, Sequences, Template
from .weights import Entries

logger = logging.getLogger(__name__)

ALGORITHMS = ("lbfgs", "l2sgd", "ap", "pa", "arow")

#: The bias of a label that the grammar needs but the data never shows.
_UNSEEN_BIAS = -10.0
#: In a MEMM, the attribute that names the previous label starts with this.
_PREVIOUS = ">"


def fit(recipe: Recipe, grammar: Grammar, sequences: Sequences, gold: Path) -> CRF:
    """Fit a model to the label numbers `gold`. The columns are the recipe's template's."""
    return pack(run_crfsuite(recipe, sequences, gold), recipe, grammar)


def run_crfsuite(
    recipe: Recipe, sequences: Sequences, gold: Path
) -> sklearn_crfsuite.CRF:
    # CRFsuite would accept no data, and crash the interpreter later.
    if not len(gold):
        raise ZhChunkError("there is nothing to train on")
    if recipe.algorithm not in ALGORITHMS:
        raise ZhChunkError(
            f"unknown algorithm {recipe.algorithm!r}; choose from {', '.join(ALGORITHMS)}"
        )
    keys = _frequent_keys(recipe, sequences)
    items = attributes(keys, sequences)
    labels = (gold[a:b].astype(str).tolist() for a, b in pairwise(sequences.bounds))
    examples = zip(items, labels, strict=True)
    if recipe.model == "memm":
        examples = _single_decisions(examples)  # type: ignore[assignment]
    logger.info("fitting on %d items, %d features each", *keys.shape)
    # `fit` zips its two arguments, so only one sequence exists as strings at a time.
    left, right = tee(example for example in examples if example[1])
    _reset_shuffling()
    try:
        estimator = sklearn_crfsuite.CRF(
            algorithm=recipe.algorithm,
            trainer_cls=_LoggingTrainer,
            **{"all_possible_transitions": True, **recipe.options},
        )
        return estimator.fit((x for x, _ in left), (y for _, y in right))
    except (TypeError, ValueError) as error:
        raise ZhChunkError(f"CRFsuite refuses the options: {error}") from error


def _reset_shuffling() -> None:
    """CRFsuite's online algorithms shuffle with the C library's generator and never seed
    it, so a fit would depend on the fits before it in the same process."""
    if os.name == "posix":
        ctypes.CDLL(None).srand(1)


def attributes(keys: Keys, sequences: Sequences) -> Iterator[list[list[str]]]:
    """Each sequence's feature keys as the strings that CRFsuite takes."""
    for start, stop in pairwise(sequences.bounds.tolist()):
        yield [[str(key) for key in row if key] for row in keys[start:stop].tolist()]


def pack(estimator: sklearn_crfsuite.CRF, recipe: Recipe, grammar: Grammar) -> CRF:
    """Move CRFsuite's weights into a model of this engine."""
    transitions = np.zeros((grammar.width, grammar.width), np.float32)
    for (previous, label), weight in estimator.transition_features_.items():
        transitions[int(previous), int(label)] = weight
    states = []
    for (name, label), weight in estimator.state_features_.items():
        if name.startswith(_PREVIOUS):
            transitions[int(name[1:]), int(label)] = weight
        else:
            states.append((int(name), int(label), weight))
    entries = Entries.collect(*np.array(states).reshape(-1, 3).T)
    if recipe.min_weight:
        entries = entries.rounded(recipe.min_weight)
    bias = np.full(grammar.width, _UNSEEN_BIAS, np.float32)
    bias[[int(label) for label in estimator.classes_]] = 0
    template, local = Template(recipe.features), recipe.model == "memm"
    return CRF(template, grammar, entries, transitions, bias, local)


def with_variance(recipe: Recipe, variance: float) -> Recipe:
    """The recipe under a Gaussian prior of this variance, CRF++'s `C`."""
    return replace(recipe, options={**recipe.options, "c2": 0.5 / variance})


def _frequent_keys(recipe: Recipe, sequences: Sequences) -> Keys:
    template = Template(recipe.features)
    keys = template.keys(sequences)
    for column, feature in zip(keys.T, template.features, strict=True):
        least = recipe.min_count_joined if len(feature) > 1 else recipe.min_count
        if least > 1 and feature:
            _, index, counts = np.unique(
                column, return_inverse=True, return_counts=True
            )
            column[counts[index] < least] = 0
    if not keys[:, 1:].any():
        raise ZhChunkError(
            "no feature is frequent enough; lower the template's min_count"
        )
    return keys


Example = tuple[list[list[str]], list[str]]


def _single_decisions(examples: Iterator[Example]) -> Iterator[Example]:
    """A CRF on sequences of one item is a maximum-entropy classifier."""
    for items, labels in examples:
        for i, (item, label) in enumerate(zip(items, labels, strict=True)):
            yield [[*item, _PREVIOUS + labels[i - 1]] if i else item], [label]


class _LoggingTrainer(pycrfsuite.Trainer):
    def message(self, message: str) -> None:
        if self.logparser.feed(message) == "iteration":
            state = self.logparser.last_iteration
            if state["num"] % 10 == 0:
                logger.info("  round %d, loss %.1f", state["num"], state["loss"])
