"""The grid of Wang, Chen and Nian, on Sinica's gold words and tags, with derived labels. The
closed test is on the training part and the open one on the test part. The paper had 500k
words of the PKU and Tsinghua corpora, whose labels are not public, and its measure leaves
out of recall the structures found with wrong boundaries."""

import logging
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from ..annotation import CONJUNCTS_KEY, COORD_LABEL, SPANS_KEYS, Mark, Sentence
from ..errors import ZhChunkError
from ..evaluation import Marks
from ..recipes import Recipes, load_recipes
from ..scoring import Counts, score_marks
from ..tables import Section, percent
from ..tasks.analysis import Parts
from ..tasks.columns import Columns
from ..tasks.coordination import MODES
from ..tasks.coordination.gold import marker_forms
from ..tasks.coordination.paper import SHORTEST, SevenTagLabeller
from ..tasks.examples import carry_spans, read_words, to_marks
from ..training.labellers import fit_stages
from ..workflow.workspace import TREEBANKS, Workspace

logger = logging.getLogger(__name__)

TEMPLATES = ("coords-paper-1", "coords-paper-2")
_KEY = SPANS_KEYS["coords"]
#: The paper weighs lengths from two words up; it has tags for up to seven.
_LEAST_LENGTHS = range(2, 8)

_COLUMNS = {
    "P": "precision",
    "R": "recall",
    "exact F": "f",
    "F by the paper's measure": "paper_f",
}
#: The paper's F on the PKU corpus. It ran `longest` on Tsinghua, and names no template.
_PAPER = {
    (1, "nested", "closed"): 99.13,
    (1, "nested", "open"): 87.86,
    (2, "nested", "closed"): 99.17,
    (2, "nested", "open"): 88.21,
    (1, "flat", "closed"): 99.97,
    (1, "flat", "open"): 87.48,
    (2, "flat", "closed"): 99.97,
    (2, "flat", "open"): 87.85,
    (1, "longest", "closed"): 99.98,
    (1, "longest", "open"): 84.42,
}


def run(space: Workspace) -> Iterator[Section]:
    reports = {name: corpus_report(space.read(name, "train")) for name in TREEBANKS}
    yield (
        "The training parts",
        [
            {
                "corpus": name,
                **report["structures"],
                "mean length in words": report["weighted_mean_length"][2],
            }
            for name, report in reports.items()
        ],
    )
    grid = paper_grid(
        space.read("sinica", "train"), space.read("sinica", "test"), space.parts()
    )
    yield (
        "Two templates, three modes, two tests",
        [
            {
                **{name: row[name] for name in ("template", "mode", "test")},
                **{name: percent(row[key]) for name, key in _COLUMNS.items()},
                "in the paper": _PAPER.get(
                    (TEMPLATES.index(row["template"]) + 1, row["mode"], row["test"])
                ),
            }
            for row in grid
        ],
    )


def _holds(outer: Mark, inner: Mark) -> bool:
    return outer != inner and outer.start <= inner.start and inner.end <= outer.end


def _overlaps(one: Mark, other: Mark) -> bool:
    return one.start < other.end and other.start < one.end


def in_mode(marks: Sequence[Mark], mode: str) -> list[Mark]:
    """The structures of one sentence that a mode keeps."""
    if mode == "flat":
        return [m for m in marks if not any(_holds(m, other) for other in marks)]
    if mode == "longest":
        return [m for m in marks if not any(_holds(other, m) for other in marks)]
    return list(marks)


def _annotated(sentences: Sequence[Sentence], name: str) -> list[Sentence]:
    kept = [sentence for sentence in sentences if _KEY in sentence.spans]
    if not any(sentence.spans[_KEY] for sentence in kept):
        raise ZhChunkError(f"{name} has no spans of the coords layer")
    if missing := len(sentences) - len(kept):
        logger.warning("%d sentences of %s lack the coords layer", missing, name)
    return kept


def corpus_report(sentences: Sequence[Sentence]) -> dict[str, Any]:
    """Counts of structures, markers and nesting, and lengths in words.

    `weighted_mean_length[k]` is the paper's L_k: the words in structures of `k` words or
    more, over the number of all structures. L_2 is the plain mean. Lengths are those of
    the sentences that mark their words.
    """
    sentences = _annotated(sentences, "the corpus")
    groups = [sentence.spans[_KEY] for sentence in sentences]
    depths = Counter(
        1 + sum(_holds(other, mark) for other in marks)
        for marks in groups
        for mark in marks
    )
    lengths = Counter(n for sentence in sentences for n in _lengths(sentence))
    markers = Counter(
        form for s in sentences for form in marker_forms(s, (_KEY, CONJUNCTS_KEY))
    )
    return {
        "sentences": len(sentences),
        "sentences_with_structures": sum(map(bool, groups)),
        "structures": {m: sum(len(in_mode(g, m)) for g in groups) for m in MODES},
        "conjuncts": sum(len(s.spans.get(CONJUNCTS_KEY, ())) for s in sentences),
        "markers": dict(markers.most_common()),
        "depths": dict(sorted(depths.items())),
        "lengths": dict(sorted(lengths.items())),
        "weighted_mean_length": {
            k: sum(i * n for i, n in lengths.items() if i >= k) / lengths.total()
            for k in (_LEAST_LENGTHS if lengths else ())
        },
    }


def _lengths(sentence: Sentence) -> list[int]:
    if sentence.words is None:
        return []
    starts, ends = [w[0] for w in sentence.words], [w[1] for w in sentence.words]
    return [
        bisect_left(starts, mark.end) - bisect_left(ends, mark.start + 1)
        for mark in sentence.spans[_KEY]
    ]


def paper_grid(
    train: Sequence[Sentence], test: Sequence[Sentence], parts: Parts
) -> list[dict[str, Any]]:
    """A row for each template, mode and test, on gold words and tags.

    The closed test is on `train`. One row of tags cannot show nesting, so there is a
    CRF for the flat structures and one for the longest, and `nested` takes both.
    """
    corpora = {
        "closed": _annotated(train, "the training corpus"),
        "open": _annotated(test, "the test corpus"),
    }
    columns = {
        name: Columns(read_words(parts, sentences, given=True), parts)
        for name, sentences in corpora.items()
    }
    rows = []
    for template in TEMPLATES:
        models = [
            _train(corpora["closed"], parts, load_recipes(template), mode)
            for mode in ("flat", "longest")
        ]
        found = {name: _predict(models, columns[name]) for name in corpora}
        for mode in MODES:
            for name, sentences in corpora.items():
                gold = [in_mode(s.spans[_KEY], mode) for s in sentences]
                scores = score_both_ways(gold, found[name][mode])
                rows.append(
                    {"template": template, "mode": mode, "test": name, **scores}
                )
    return rows


def _train(
    sentences: Sequence[Sentence], parts: Parts, recipes: Recipes, mode: str
) -> SevenTagLabeller:
    words = read_words(parts, sentences, given=True)
    gold = carry_spans(words, [in_mode(s.spans[_KEY], mode) for s in sentences])
    fits = gold.stops - gold.firsts >= SHORTEST
    fits[1:] &= gold.firsts[1:] >= gold.stops[:-1]
    if lost := int((~fits).sum()):
        logger.warning(
            "%d structures have under %d words or cross another, and are not learnt",
            lost,
            SHORTEST,
        )
    model = SevenTagLabeller.blank(recipes, [COORD_LABEL])
    fit_stages(model, recipes, Columns(words, parts), gold.select(fits))
    return model


def _predict(models: Sequence[SevenTagLabeller], columns: Columns) -> dict[str, Marks]:
    flat, longest = (to_marks(columns.words, m.find(columns)) for m in models)
    nested = list(map(_merge_levels, flat, longest))
    return {"nested": nested, "flat": flat, "longest": longest}


def _merge_levels(flat: list[Mark], longest: list[Mark]) -> list[Mark]:
    """The longest structures, and the flat ones inside them or clear of them."""
    extra = [
        mark
        for mark in flat
        if all(_holds(outer, mark) or not _overlaps(outer, mark) for outer in longest)
    ]
    return longest + extra


def score_both_ways(gold: Marks, predicted: Marks) -> dict[str, Any]:
    """Exact-match scores, and the paper's as `paper_*`.

    The paper's recall counts as `missed` only a structure that nothing overlaps, and
    leaves out one that was found with wrong boundaries.
    """
    exact = score_marks(gold, predicted).overall
    missed = sum(
        not any(_overlaps(mark, other) for other in found)
        for marks, found in zip(gold, predicted, strict=True)
        for mark in marks
    )
    paper = Counts(exact.correct + missed, exact.predicted, exact.correct)
    return {
        "gold": exact.gold,
        "correct": exact.correct,
        "wrong": exact.predicted - exact.correct,
        "missed": missed,
        "precision": exact.precision,
        "recall": exact.recall,
        "f": exact.f,
        "paper_precision": paper.precision,
        "paper_recall": paper.recall,
        "paper_f": paper.f,
    }
