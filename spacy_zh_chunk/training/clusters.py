"""Clustering a chunk corpus's words, and fitting the recogniser for the names outside."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from ..annotation import Sentence
from ..crf import Grammar, Table, Template
from ..crf.fitting import fit
from ..crf.model import CRF
from ..crf.table import Keys
from ..lexicons.clustering import cluster_words
from ..recipes import load_recipes
from ..tasks.analysis import Parts
from ..tasks.clusters import GAZETTEERS, NAME_TAGS, WordClusters, name_contexts
from ..tasks.columns import Columns
from ..tasks.examples import carry_spans, gold_words, read_words
from ..tasks.schemes import Scheme
from ..tasks.words import Words
from .folds import lexicon_folds

#: Rarer words stay outside the clusters, so that a chunker learns what to do with such.
MIN_COUNT = 2

Recogniser = tuple[CRF, dict[str, Table]]


def word_forms(words: Words) -> list[str]:
    """One spelling for all the words that features cannot tell apart."""
    keys = Columns(words, {})("word")
    _, firsts, index = np.unique(keys, return_index=True, return_inverse=True)
    forms = [words.alphabet.fold(form) for form in words.forms(firsts)]
    return [forms[i] for i in index.tolist()]


def find_paths(
    sentences: Sequence[Sentence], parts: Parts, given: bool = False, seed: int = 0
) -> dict[str, str]:
    """Each frequent word's way down a tree that predicts the words' chunk tags."""
    parts = {role: parts[role] for role in ("alphabet", "segmenter")}
    words = read_words(parts, sentences, given, ["chunks"])
    chunks = carry_spans(words, [sentence.spans["chunks"] for sentence in sentences])
    scheme = Scheme.get("BIESO", chunks.labels)
    forms, tags = word_forms(words), scheme.encode(chunks, len(words)).tolist()
    counts = Counter(forms)
    pairs = zip(forms, tags, strict=True)
    frequent = ((w, scheme.tags[tag]) for w, tag in pairs if counts[w] >= MIN_COUNT)
    return cluster_words(frequent, seed=seed)


def build_clusters(
    paths: Mapping[str, str], parts: Parts, names: Recogniser
) -> WordClusters:
    numbers = {path: i for i, path in enumerate(sorted(set(paths.values())), 1)}
    keys = Columns(Words.from_list(parts["alphabet"], list(paths)), {})("word")
    table = Table(keys, [numbers[path] for path in paths.values()])
    return WordClusters(table, list(numbers), *names)


def train_names(sentences: Sequence[Sentence], parts: Parts) -> Recogniser:
    """Fit on a corpus with PKU tags. Its rare words stand in for unseen ones."""
    words = gold_words(parts, sentences)
    columns, recipe = Columns(words, parts), load_recipes("names")["names"]
    kinds = {tag: i for i, tag in enumerate(NAME_TAGS.values())}
    gold = np.array([kinds.get(tag, 0) for tag in words.tag_names()], np.int32)
    _, index, counts = np.unique(
        columns("word"), return_inverse=True, return_counts=True
    )
    is_rare, template = counts[index] <= 2 * MIN_COUNT, Template(recipe.features)
    blocks = []
    for fold in lexicon_folds(range(len(words))):
        inside = np.zeros(len(words), bool)
        inside[fold] = True
        gazetteers = _gazetteers(columns, gold * ~inside)
        which = (inside & is_rare).nonzero()[0]
        blocks.append(name_contexts(template, columns, gazetteers, which))
    contexts = blocks[0]._replace(
        columns=np.concatenate([block.columns for block in blocks], axis=1),
        bounds=np.arange(is_rare.sum() + 1, dtype=np.intp),
    )
    recogniser = fit(recipe, Grammar(list(NAME_TAGS)), contexts, gold[is_rare])
    return recogniser, _gazetteers(columns, gold)


def _gazetteers(columns: Columns, kinds: np.ndarray) -> dict[str, Table]:
    """For each name, and each first and last character, the kinds of name that have it."""
    is_name = kinds > 0

    def table(keys: Keys) -> Table:
        distinct, owner = np.unique(keys[is_name], return_inverse=True)
        bits = np.zeros(len(distinct), np.int64)
        np.bitwise_or.at(bits, owner, 1 << kinds[is_name])
        return Table(distinct, bits)

    return {name: table(columns(key)) for name, key in GAZETTEERS.items()}
