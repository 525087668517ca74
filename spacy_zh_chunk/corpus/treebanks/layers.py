"""From a tree to the spans of every layer."""

from ...annotation import SPANS_KEYS, Mark
from .arcs import normalise_arcs
from .classes import classify_words
from .phrases import find_phrases, phrase_chunks
from .tree import Tree
from .words import regroup_words


def derive_spans(tree: Tree) -> dict[str, list[Mark]]:
    regroup_words(tree)
    classify_words(tree)
    normalise_arcs(tree)
    phrases = find_phrases(tree)
    return {SPANS_KEYS["chunks"]: phrase_chunks(phrases)}
