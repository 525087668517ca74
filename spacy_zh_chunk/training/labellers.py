"""Fitting the tagger and the span models."""

import logging
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import filterfalse
from typing import Any

import numpy as np

from ..annotation import SPANS_KEYS, Mark, Sentence
from ..crf import Table, Template, combine
from ..crf.fitting import fit
from ..crf.table import Keys
from ..errors import ZhChunkError
from ..parts import ROLES, collect
from ..recipes import Recipes
from ..tasks.analysis import Parts
from ..tasks.columns import Columns, column_needs
from ..tasks.examples import carry_spans, gold_words, read_words, to_marks
from ..tasks.features.form import tag_keys
from ..tasks.labeller import Labeller
from ..tasks.tagger import Tagger
from .folds import lexicon_folds

logger = logging.getLogger(__name__)

#: A tag is usual for a word if it has this share of the word's occurrences.
_USUAL_SHARE = 0.05
_DECISIVE_SHARE = 0.85
_STACKING_FOLDS = 4
#: The folds need only a best path, which passive-aggressive training gives soonest.
_QUICK_FIT = {"c": 0.05, "max_iterations": 5}


def fit_stages(model: Labeller, recipes: Recipes, columns: Columns, gold: Any) -> None:
    if unused := sorted(set(recipes) - set(model.crfs)):
        raise ZhChunkError(
            f"this layer has no use for the template's section [{unused[0]}]"
        )
    for stage, sequences, path in model.lessons(columns, gold):
        logger.info("training the %s stage", stage)
        model.crfs[stage] = fit(
            recipes[stage], model.crfs[stage].grammar, sequences, path
        )


def train_tagger(
    sentences: Sequence[Sentence], parts: Parts, recipes: Recipes
) -> Tagger:
    words = gold_words(parts, sentences)
    columns = Columns(words, parts)
    keys, tags = columns("word"), tag_keys(words)
    usual = np.ones(len(words), np.uint32)
    for fold in lexicon_folds(range(len(words))):
        inside = np.zeros(len(words), bool)
        inside[fold] = True
        usual[inside] = _usual_tags(keys[~inside], tags[~inside])[keys[inside]].clip(1)
    tagger = Tagger.blank(recipes, words.tagset)
    tagger.lexicon = _usual_tags(keys, tags)
    tagger.shapes = _decisive_shapes(columns("shape"), words.tags)
    fit_stages(tagger, recipes, columns.plus(usual_tags=usual), words.tag_names())
    return tagger


def _usual_tags(words: Keys, tags: Keys) -> Table:
    """From each word to a hash of its commonest tag and the set of its usual ones."""
    pairs, counts = np.unique(words.astype(np.uint64) << 32 | tags, return_counts=True)
    pair_tags = pairs.astype(np.uint32)
    keys, owner = np.unique((pairs >> 32).astype(np.uint32), return_inverse=True)
    usual = counts >= _USUAL_SHARE * np.bincount(owner, counts)[owner]
    sets, commonest = np.zeros((2, len(keys)), np.uint32)
    np.add.at(sets, owner[usual], pair_tags[usual])
    order = np.argsort(counts, kind="stable")
    commonest[owner[order]] = pair_tags[order]
    return Table(keys, combine(sets, commonest))


def _decisive_shapes(shapes: Keys, tags: Any) -> Table:
    """The shapes of punctuation and of Latin words, if the corpus gives them one tag."""
    keys, masks = [], []
    for family in (["DD"], [first + last for first in "Aa" for last in "AaB"]):
        members = [ord(shape[0]) << 8 | ord(shape[1]) for shape in family]
        counts = np.bincount(tags[np.isin(shapes, members)], minlength=1)
        if counts.max() > _DECISIVE_SHARE * counts.sum():
            keys += members
            masks += [counts.argmax() + 1] * len(members)
    return Table(keys, masks)


def tag_counts(sentences: Sequence[Sentence], parts: Parts) -> dict[str, Counter[str]]:
    """How often each folded word has each tag."""
    counts: dict[str, Counter[str]] = {}
    pairs = Counter(
        p for s in sentences for p in zip(s.forms, s.tags or (), strict=True)
    )
    for (form, tag), count in pairs.items():
        counts.setdefault(parts["alphabet"].fold(form), Counter())[tag] += count
    return counts


def parts_for(model: Labeller, available: Parts) -> dict[str, Any]:
    """Only the parts that a model reads."""
    return collect(model.needs, available.__getitem__)


def train_spans(
    layer: str,
    sentences: Sequence[Sentence],
    parts: Parts,
    recipes: Recipes,
    given: bool = False,
    lower: Sequence[Sequence[Mark]] | None = None,
) -> Any:
    """Fit a flat layer on predicted words and tags or, if `given`, on the corpus's own.

    `lower` holds the phrase chunks that features should see in each sentence, in place
    of those that `parts["chunks"]` would find.
    """
    key = SPANS_KEYS[layer]
    labels = sorted({mark.label for s in sentences for mark in s.spans[key]})
    if not labels:
        raise ZhChunkError(f"the corpus has no spans of the {layer} layer")
    model = ROLES[layer].blank(recipes, labels)
    parts = parts_for(model, parts)
    words = read_words(parts, sentences, given, [key])
    chunks = None if lower is None else carry_spans(words, lower)
    gold = carry_spans(words, [sentence.spans[key] for sentence in sentences])
    if chunks is not None:
        words.cache[parts["chunks"]] = chunks
    fit_stages(model, recipes, Columns(words, parts), gold)
    return model


def predict_spans(
    model: Any, sentences: Sequence[Sentence], parts: Parts, given: bool = False
) -> list[list[Mark]]:
    """What a flat layer's model finds in each sentence."""
    parts = parts_for(model, parts)
    words = read_words(parts, sentences, given)
    return to_marks(words, model.find(Columns(words, parts)))


def chunks_out_of_fold(
    sentences: Sequence[Sentence], parts: Parts, recipes: Recipes, given: bool = False
) -> list[list[Mark]]:
    """Phrase chunks for each sentence from a model that has not seen it, so that a
    higher layer learns how far to trust them."""
    quick = {
        "chunks": replace(
            recipes["chunks"], algorithm="pa", options=_QUICK_FIT, min_weight=0
        )
    }
    # Dealing the sentences out gives each fold a share of every corpus among them.
    numbers = range(len(sentences))
    result: dict[int, list[Mark]] = {}
    for k in range(_STACKING_FOLDS):
        logger.info("phrase chunks for fold %d of %d", k + 1, _STACKING_FOLDS)
        held = numbers[k::_STACKING_FOLDS]
        rest = [
            s for i, s in enumerate(sentences) if i not in held and "chunks" in s.spans
        ]
        model = train_spans("chunks", rest, parts, quick, given)
        marks = predict_spans(model, [sentences[i] for i in held], parts, given)
        result.update(zip(held, marks, strict=True))
    return [result[i] for i in numbers]


def without_columns(recipes: Recipes, role: str) -> Recipes:
    """The recipes less the features that read the part with this role."""

    def reads_it(line: str) -> bool:
        return any(role in column_needs(name) for name in Template([line]).columns)

    return {
        stage: replace(recipe, features=list(filterfalse(reads_it, recipe.features)))
        for stage, recipe in recipes.items()
    }
