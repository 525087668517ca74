"""From a tree to the spans of every layer."""

from ...annotation import CONJUNCTS_KEY, SPANS_KEYS, Mark
from .arcs import normalise_arcs
from .base import base_chunks
from .classes import classify_words, find_nominalisations
from .coordination import coordination_marks, find_structures
from .functional import functional_chunks
from .phrases import find_phrases, phrase_chunks
from .tree import Tree
from .words import regroup_words


def derive_spans(tree: Tree) -> dict[str, list[Mark]]:
    regroup_words(tree)
    classify_words(tree)
    normalise_arcs(tree)
    find_nominalisations(tree)
    phrases, structures = find_phrases(tree), find_structures(tree)
    coords, conjuncts = coordination_marks(structures)
    spans = {
        SPANS_KEYS["chunks"]: phrase_chunks(phrases),
        SPANS_KEYS["base"]: base_chunks(phrases, structures),
        SPANS_KEYS["coords"]: coords,
        CONJUNCTS_KEY: conjuncts,
    }
    if (functional := functional_chunks(tree)) is not None:
        spans[SPANS_KEYS["functional"]] = functional
    return spans
