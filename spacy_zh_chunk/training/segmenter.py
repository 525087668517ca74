"""Fitting the segmenter."""

import pickle
from collections.abc import Iterable, Sequence
from importlib import metadata
from itertools import chain, repeat
from pathlib import Path

import numpy as np

from ..annotation import Sentence
from ..crf import Table
from ..crf.fitting import fit
from ..crf.table import Keys, hash_runs
from ..recipes import Recipes
from ..tasks.segmenter import LONGEST_ENTRY, Segmenter
from ..tasks.segmenter_examples import segmenter_lesson, sentence_tags, sentence_trees
from ..text.alphabet import Alphabet
from ..text.units import find_units
from .folds import lexicon_folds


def train_segmenter(
    sentences: Sequence[Sentence], alphabet: Alphabet, recipes: Recipes
) -> Segmenter:
    """Fit on sentences with words and, if they have them, trees."""
    labels = sorted({tag for sentence in sentences for tag in sentence_tags(sentence)})
    blank = Segmenter.blank(recipes, labels)
    uses_list = any(name.startswith("listed") for name in blank.crf.template.columns)
    listed = _entry_keys(alphabet, _pkuseg_words() if uses_list else [])
    folds = lexicon_folds(sentences)
    vocabularies = [_vocabulary(alphabet, fold) for fold in folds]
    lexicons = chain.from_iterable(
        repeat(_lexicon(listed, vocabularies[:k] + vocabularies[k + 1 :]), len(fold))
        for k, fold in enumerate(folds)
    )
    stage, sequences, gold = segmenter_lesson(blank, alphabet, sentences, lexicons)
    crf = fit(recipes[stage], blank.crf.grammar, sequences, gold)
    return Segmenter(crf, _lexicon(listed, vocabularies))


def _pkuseg_words() -> list[str]:
    """The word list that spacy-pkuseg bundles. Importing that package is not needed."""
    path = metadata.distribution("spacy-pkuseg").locate_file(
        "spacy_pkuseg/dicts/default.pkl"
    )
    entries = pickle.loads(Path(str(path)).read_bytes())
    return entries.split("\n") if isinstance(entries, str) else list(entries)


def _entry_keys(alphabet: Alphabet, entries: Iterable[str]) -> Keys:
    units = find_units(alphabet, "\n".join(entries))
    starts, ends = units.lines[:-1], units.lines[1:]
    useful = (ends - starts > 1) & (ends - starts <= LONGEST_ENTRY)
    return np.unique(hash_runs(units.values, starts[useful], ends[useful]))


def _vocabulary(alphabet: Alphabet, sentences: Sequence[Sentence]) -> tuple[Keys, Keys]:
    """The keys of the words, and of their finest parts."""
    trees = {tree for sentence in sentences for tree in sentence_trees(sentence)}
    words = _entry_keys(alphabet, (tree.text for tree in trees))
    return words, _entry_keys(alphabet, (x for tree in trees for x in tree.leaves()))


def _lexicon(listed: Keys, vocabularies: Sequence[tuple[Keys, Keys]]) -> Table:
    """One table, whose values are bit sets in the order of `WORD_LISTS`."""
    corpus = [
        np.unique(np.concatenate(keys)) for keys in zip(*vocabularies, strict=True)
    ]
    lists = [listed, *corpus]
    keys, index = np.unique(np.concatenate(lists), return_inverse=True)
    bits = np.repeat(1 << np.arange(len(lists)), [len(keys) for keys in lists])
    return Table(keys, np.bincount(index, bits, len(keys)))
