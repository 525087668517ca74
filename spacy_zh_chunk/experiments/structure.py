"""Tables 6 and 7 of Sun, Fang, Ding and Zhou, from raw text. The text and its split are
the paper's, but the labels here are derived by rule, so the figures are not like for like.
Every model is fitted by the passive-aggressive algorithm, with the shipped settings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from ..annotation import Sentence
from ..crf import Recipe, Template
from ..crf.fitting import fit
from ..evaluation import DEPTHS, Marks, evaluate, gold_marks, node_marks
from ..pipeline import assemble
from ..recipes import load_recipes
from ..scoring import Counts, Scores, score_marks
from ..tables import Section, percent, prf
from ..tasks.analysis import Parts, join_words, segment
from ..tasks.columns import Columns
from ..tasks.examples import gold_words
from ..tasks.segmenter import STAGE, word_grammar
from ..tasks.segmenter_examples import sentence_tags
from ..tasks.structure_tags import decode
from ..training.folds import contiguous_folds
from ..training.segmenter import train_segmenter
from ..workflow.workspace import Workspace
from .trials import run_trials

_ROWS = ("all", *DEPTHS)
_PAPER_TABLE6 = (95.1, 95.1, 91.4, 82.2)
_PAPER_TABLE7 = {
    "cascade": (94.7, 94.6, 90.6, 63.3),
    "one CRF": (95.5, 95.5, 92.0, 82.1),
}
_N_FOLDS = 5
_SYSTEMS = ("cascade", "one CRF", "one CRF, shipped template")


def _fitted_like_shipped(recipe: Recipe) -> Recipe:
    shipped = load_recipes("segmenter")[STAGE]
    return replace(recipe, algorithm=shipped.algorithm, options=shipped.options)


def _score(space: Workspace, system: str, fold: int) -> Scores:
    corpus = [
        s for split in ("train", "dev", "test") for s in space.read("derived", split)
    ]
    folds = contiguous_folds(corpus, _N_FOLDS)
    # The paper's test part, its last 3,896 paragraphs, is the last fifth but for one.
    test = folds[fold] if fold < _N_FOLDS - 1 else space.read("derived", "test")
    start = sum(map(len, folds[:fold]))
    train = corpus[:start] + corpus[start + len(folds[fold]) :]
    parts = space.parts()
    template = "segmenter" if system == _SYSTEMS[-1] else "segmenter-paper"
    recipes = {STAGE: _fitted_like_shipped(load_recipes(template)[STAGE])}
    if system != "cascade":
        parts["segmenter"] = train_segmenter(train, parts["alphabet"], recipes)
        return evaluate(assemble(parts, ["structure"]), test, "structure")
    pieces = list(map(_as_pieces, train))
    parts["segmenter"] = train_segmenter(pieces, parts["alphabet"], recipes)
    return score_marks(
        [gold_marks(s, "structure") for s in test], _join_pieces(pieces, test, parts)
    )


def _as_pieces(sentence: Sentence) -> Sentence:
    """The finest segmentation, with each piece tagged as a root (S), affix or surname."""
    tags = sentence_tags(sentence)
    leaves = [
        (offset + start, offset + end)
        for (offset, _), tree in zip(
            sentence.words or (), sentence.trees or (), strict=True
        )
        for start, end, node in tree.nodes()
        if not node.parts
    ]
    return Sentence(
        sentence.text, leaves, [tags[start].replace("B", "S") for start, _ in leaves]
    )


def _join_pieces(
    train: Sequence[Sentence], test: Sequence[Sentence], parts: Parts
) -> Marks:
    """The cascade's upper CRF, run over the lower one's output."""
    recipe = _fitted_like_shipped(load_recipes("structure-cascade")["pieces"])
    words, template = gold_words(parts, train), Template(recipe.features)
    assert words.tags is not None
    sequences = Columns(words, parts).sequences(template)._replace(bounds=words.texts)
    crf = fit(recipe, word_grammar(words.tagset), sequences, words.tags)
    words = join_words(parts, [segment(parts, sentence.text) for sentence in test])
    path = crf.best_path(
        Columns(words, parts).sequences(template)._replace(bounds=words.texts)
    )
    forms, tags, marks = words.forms(), [crf.labels[i] for i in path], []
    for first, stop in pairwise(words.texts):
        trees = decode(forms[first:stop], tags[first:stop])
        # PKU's text has no white space, so the words' lengths give their offsets.
        starts = np.cumsum([0, *(len(tree.text) for tree in trees)]).tolist()
        marks.append(node_marks(zip(starts, trees, strict=False)))
    return marks


def _counts(scores: Scores) -> list[Counts]:
    return [scores.overall, *(scores.by_label[name] for name in DEPTHS)]


def run(space: Workspace, folds: int = 1) -> Iterator[Section]:
    chosen = range(_N_FOLDS - folds, _N_FOLDS)
    results = run_trials(
        {(s, k): partial(_score, space, s, k) for k in chosen for s in _SYSTEMS}
    )
    rows = zip(
        _ROWS, _counts(results["one CRF", chosen[-1]]), _PAPER_TABLE6, strict=True
    )
    yield (
        "Table 6: the paper's template on its test part",
        [
            {"nodes": name, **prf(counts), "paper F": paper}
            for name, counts, paper in rows
        ],
    )
    table7 = []
    for system in _SYSTEMS:
        means = np.mean(
            [[c.f for c in _counts(results[system, k])] for k in chosen], axis=0
        )
        table7.append(
            {
                "system": system,
                **dict(zip(_ROWS, map(percent, means.tolist()), strict=True)),
            }
        )
    table7 += [
        {"system": f"paper: {name}", **dict(zip(_ROWS, scores, strict=True))}
        for name, scores in _PAPER_TABLE7.items()
    ]
    where = "on the test part" if folds == 1 else "over five folds"
    yield f"Table 7: F {where} (the paper's is over five folds)", table7
