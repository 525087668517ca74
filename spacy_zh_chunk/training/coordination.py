"""Fitting the coordination ranker, and running it on a corpus."""

import logging
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import csr_matrix

from ..annotation import CONJUNCTS_KEY, SPANS_KEYS, Mark, Sentence
from ..crf import CRF, Recipe, Sequences
from ..crf.table import Indices
from ..crf.weights import Entries
from ..errors import ZhChunkError
from ..recipes import Recipes
from ..tasks.analysis import Parts
from ..tasks.columns import Columns
from ..tasks.coordination import Coordinator, check_mode
from ..tasks.coordination.gold import describe_skipped, marker_forms, read_gold
from ..tasks.coordination.likelihood import Likelihood
from ..tasks.examples import carry_spans, read_words, to_marks
from .labellers import parts_for

logger = logging.getLogger(__name__)

_KEYS = SPANS_KEYS["coords"], CONJUNCTS_KEY
_DEFAULTS = {"c2": 1.0, "max_iterations": 60}


def train_coordination(
    sentences: Sequence[Sentence],
    parts: Parts,
    recipes: Recipes,
    given: bool = False,
    lower: Sequence[Sequence[Mark]] | None = None,
) -> Coordinator:
    """Fit the ranker on predicted words and tags or, if `given`, on the corpus's own.

    `lower` holds the phrase chunks that features should see in each sentence, in place
    of those that `parts["chunks"]` would find.
    """
    if not any(s.spans.get(_KEYS[0]) for s in sentences):
        raise ZhChunkError("the corpus has no spans of the coords layer")
    if bare := next((s for s in sentences if not set(_KEYS) <= set(s.spans)), None):
        raise ZhChunkError(
            f"the corpus does not mark structures and conjuncts in {bare.text[:30]!r}"
        )
    forms = {form for s in sentences for form in marker_forms(s, _KEYS)}
    model = Coordinator.blank(recipes, sorted(forms))
    parts = parts_for(model, parts)
    words = read_words(parts, sentences, given, _KEYS)
    if lower is not None and "chunks" in parts:
        words.cache[parts["chunks"]] = carry_spans(words, lower)
    columns = Columns(words, parts)
    gold = read_gold(columns, model.labels, sentences, _KEYS)
    for reason, texts in gold.skipped.items():
        logger.warning(describe_skipped(reason, texts))
    if not gold.sizes.any():
        raise ZhChunkError("no coordinate structure in the corpus can be learnt")
    fit_ranker(model, recipes, Likelihood(model, columns, gold))
    return model


def predict_coordination(
    model: Coordinator,
    sentences: Sequence[Sentence],
    parts: Parts,
    given: bool = False,
    mode: str = "nested",
) -> list[dict[str, list[Mark]]]:
    """The structures and conjuncts in each sentence, under their keys."""
    check_mode(mode)
    if not sentences:
        return []
    parts = parts_for(model, parts)
    words = read_words(parts, sentences, given)
    layers = [to_marks(words, f) for f in model.find(Columns(words, parts), mode)]
    return [dict(zip(_KEYS, marks, strict=True)) for marks in zip(*layers, strict=True)]


class _Design(NamedTuple):
    """A stage's items by its weights, and the feature and label of each weight."""

    matrix: Any
    keys: Indices
    labels: Indices


def fit_ranker(model: Coordinator, recipes: Recipes, likelihood: Likelihood) -> None:
    """Fit both stages together by L-BFGS, each under its own L2 penalty."""
    stages = likelihood.stages
    options = [_options(stage, recipes[stage]) for stage in stages]
    designs = [_design(model.crfs[s], recipes[s], *stages[s]) for s in stages]
    counts = [len(design.keys) for design in designs]
    penalties = np.repeat([option["c2"] for option in options], counts)
    logger.info("fitting %d weights", len(penalties))

    def objective(weights: Any) -> tuple[float, Any]:
        pieces = zip(designs, np.split(weights, counts[:1]), strict=True)
        loss, gradients = likelihood(*(d.matrix @ piece for d, piece in pieces))
        slopes = [g @ d.matrix for d, g in zip(designs, gradients, strict=True)]
        pull = penalties * weights
        return loss + (pull * weights).sum(), np.concatenate(slopes) + 2 * pull

    rounds = max(option["max_iterations"] for option in options)
    result = minimize(
        objective,
        np.zeros(len(penalties)),
        jac=True,
        method="L-BFGS-B",
        options={"maxiter": rounds, "maxcor": 6},
    )
    fitted = np.split(result.x, counts[:1])
    for stage, design, values in zip(stages, designs, fitted, strict=True):
        entries = Entries.collect(design.keys, design.labels, values)
        crf, least = model.crfs[stage], recipes[stage].min_weight
        model.crfs[stage] = CRF(crf.template, crf.grammar, entries.rounded(least))


def _options(stage: str, recipe: Recipe) -> Mapping[str, Any]:
    if recipe.algorithm != "lbfgs" or not set(recipe.options) <= set(_DEFAULTS):
        raise ZhChunkError(
            f"the [{stage}] stage is fitted by lbfgs, and its only options are "
            f"{' and '.join(_DEFAULTS)}"
        )
    options = {**_DEFAULTS, **recipe.options}
    for name, value in options.items():
        if not isinstance(value, int | float) or value < 0:
            raise ZhChunkError(f"{name} in [{stage}] must be a number, zero or more")
    return options


def _design(crf: CRF, recipe: Recipe, items: Sequences, labels: Indices) -> _Design:
    keys = crf.template.keys(items)
    numbers = np.empty(keys.shape, np.int32)
    weights: list[Indices] = []
    for i, feature in enumerate(crf.template.features):
        least = recipe.min_count_joined if len(feature) > 1 else recipe.min_count
        pairs, index, counts = np.unique(
            keys[:, i].astype(np.int64) << 16 | labels,
            return_inverse=True,
            return_counts=True,
        )
        kept = (counts >= least) & (pairs >> 16 != 0)
        places = kept.cumsum() - 1 + sum(len(earlier) for earlier in weights)
        numbers[:, i] = np.where(kept, places, -1)[index]
        weights.append(pairs[kept])
    pairs, fires = np.concatenate(weights), numbers >= 0
    rows = np.append(0, fires.sum(axis=1).cumsum())
    matrix = csr_matrix(
        (np.ones(rows[-1]), numbers[fires], rows), shape=(len(keys), len(pairs))
    )
    return _Design(matrix, pairs >> 16, pairs & 0xFFFF)
