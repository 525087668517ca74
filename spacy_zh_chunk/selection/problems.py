"""What selection searches for each layer."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..annotation import SPANS_KEYS, Sentence
from ..crf import Recipe
from ..parts import ROLES
from ..recipes import load_recipes
from ..tasks.analysis import Parts
from ..tasks.columns import Columns
from ..tasks.examples import carry_spans, gold_words, read_words
from ..tasks.labeller import Lesson
from ..tasks.segmenter import Segmenter
from ..tasks.segmenter_examples import segmenter_lesson, sentence_tags
from ..tasks.structure_tags import starts_word
from ..training.custom import LAYER_ROLES
from ..training.labellers import parts_for
from .factors import Factor, build_factors
from .validation import Problem, RankerProblem, stratified_folds

_PUNCTUATION = ("punct_distance[0]", "position[0]", "next_punct[0]", "prev_punct[0]")
_SPELLING = ("prefix1[0]", "suffix1[0]", "length[0]", "shape[0]")
_CHARACTERS = ("repeat[0]", "char[-1] char[1]", "general[0]", "general[-1] general[1]")
_LIKENESS = (
    "alike_prefix1[0]",
    "alike_suffix1[0]",
    "alike_tag[0]",
    "run_tag_prefix1[0]",
)
#: Lines that every candidate has: a later stage is always told the boundaries.
_FIXED = {"syntax": ["boundary[0]"], "relation": ["boundary[0]"]}
#: Stochastic gradient descent fits the same prior as L-BFGS, several times as fast.
_FAST = {"max_iterations": 10, "calibration_samples": 40}


class Search(NamedTuple):
    stage: str
    factors: list[Factor]
    #: The recipe that candidates add their lines to.
    start: Recipe
    problem: Problem | RankerProblem
    #: Stages that are not searched, and keep their shipped recipes.
    others: dict[str, Recipe]


def _opens_span(previous: str, tag: str) -> bool:
    return tag[0] not in "IE"


def _always(previous: str, tag: str) -> bool:
    return True


def build_searches(
    layer: str, sentences: Sequence[Sentence], parts: Parts, given: bool, n_folds: int
) -> Iterator[Search]:
    """One search for each CRF of the layer. A stage sees gold results of earlier ones."""
    role = LAYER_ROLES[layer]
    if role == "coords":
        yield _ranker_search(sentences, given, n_folds)
        return
    starts_piece: Any
    if role == "segmenter":
        factors, starts_piece, outside = (
            build_factors("char", "class", _CHARACTERS),
            starts_word,
            None,
        )
    elif role == "tagger":
        factors, starts_piece, outside = (
            build_factors("word", "senses", _SPELLING),
            _always,
            None,
        )
    else:
        factors, starts_piece, outside = (
            build_factors("word", "tag", _PUNCTUATION),
            _opens_span,
            "O",
        )
    starts = {
        stage: Recipe(
            _FIXED.get(stage, []), shipped.encoding, algorithm="l2sgd", options=_FAST
        )
        for stage, shipped in load_recipes(role).items()
    }
    every = [line for factor in factors for line in factor.levels[-1][1]]
    widest = {
        stage: replace(r, features=r.features + every) for stage, r in starts.items()
    }
    model, lessons = _lessons(role, widest, sentences, parts, given)
    for stage, sequences, gold in lessons:
        crf, folds = (
            model.crfs[stage],
            stratified_folds(sequences.bounds, gold, n_folds),
        )
        problem = Problem(
            crf.template.columns,
            sequences,
            gold,
            crf.grammar,
            folds,
            starts_piece,
            outside,
        )
        yield Search(stage, factors, starts[stage], problem, {})


def _ranker_search(sentences: Sequence[Sentence], given: bool, n_folds: int) -> Search:
    others = dict(load_recipes("coords"))
    shipped = others.pop("edges")
    # The windows at a conjunct's edge are searched, and the other features are kept.
    kept = [
        line
        for line in shipped.features
        if "edge_" not in line and line not in _LIKENESS
    ]
    counts = np.array([len(sentence.spans["coords"]) for sentence in sentences])
    folds = stratified_folds(np.arange(len(counts) + 1), counts, n_folds)
    problem = RankerProblem(sentences, given, others, folds)
    factors = build_factors("edge_word", "edge_tag", _LIKENESS)
    return Search("edges", factors, replace(shipped, features=kept), problem, others)


def _lessons(
    role: str,
    recipes: dict[str, Recipe],
    sentences: Sequence[Sentence],
    parts: Parts,
    given: bool,
) -> tuple[Any, list[Lesson]]:
    gold: Any
    if role == "segmenter":
        model = Segmenter.blank(
            recipes, sorted({t for s in sentences for t in sentence_tags(s)})
        )
        return model, [segmenter_lesson(model, parts["alphabet"], sentences)]
    if role == "tagger":
        words = gold_words(parts, sentences)
        model, gold = ROLES[role].blank(recipes, words.tagset), words.tag_names()
    else:
        marks = [sentence.spans[SPANS_KEYS[role]] for sentence in sentences]
        model = ROLES[role].blank(
            recipes, sorted({m.label for group in marks for m in group})
        )
        words = read_words(
            parts_for(model, parts), sentences, given, [SPANS_KEYS[role]]
        )
        gold = carry_spans(words, marks)
    return model, list(model.lessons(Columns(words, parts_for(model, parts)), gold))
