"""The layers of a sentence, as the formats see them."""

from collections.abc import Iterable
from itertools import pairwise

from ...annotation import CONJUNCTS_KEY, SPANS_KEYS, Mark, Sentence
from ...errors import ZhChunkError

FLAT_LAYERS = ("chunks", "base", "functional")
LAYERS = (*SPANS_KEYS, "words", "tags")


def check_layer(layer: str) -> None:
    if layer not in LAYERS:
        raise ZhChunkError(f"unknown layer {layer!r}; choose from {', '.join(LAYERS)}")


def has_layer(sentence: Sentence, layer: str) -> bool:
    """Whether the sentence is annotated for a layer, even if with no spans."""
    parallel = {
        "words": sentence.words,
        "tags": sentence.tags,
        "structure": sentence.trees,
    }
    if layer in parallel:
        return parallel[layer] is not None
    return SPANS_KEYS[layer] in sentence.spans


def flat_key(layer: str) -> str:
    """Where to keep a corpus's one unnamed layer of chunks when `layer` is asked."""
    return SPANS_KEYS[layer if layer in FLAT_LAYERS else "chunks"]


def layer_marks(sentence: Sentence, layer: str) -> list[Mark]:
    """A layer's marks, outer before inner. Those of `coords` include the conjuncts."""
    marks = sentence.spans.get(SPANS_KEYS.get(layer, ""), [])
    if layer == "coords":
        # The sort is stable: a conjunct comes before a structure that fills it.
        marks = sentence.spans.get(CONJUNCTS_KEY, []) + marks
    return outer_first(marks)


def outer_first(marks: Iterable[Mark]) -> list[Mark]:
    return sorted(marks, key=lambda mark: (mark.start, -mark.end))


def check_spans(sentence: Sentence) -> None:
    """Refuse spans that overlap in a flat layer, or cross in a nested one."""
    for layer in FLAT_LAYERS:
        for left, right in pairwise(layer_marks(sentence, layer)):
            if right.start < left.end:
                raise ZhChunkError(f"the {layer} spans {_pair(left, right)} overlap")
    around: list[Mark] = []
    for mark in layer_marks(sentence, "coords"):
        while around and around[-1].end <= mark.start:
            around.pop()
        if around and around[-1].end < mark.end:
            raise ZhChunkError(f"the coords spans {_pair(around[-1], mark)} cross")
        around.append(mark)


def _pair(left: Mark, right: Mark) -> str:
    return f"{left.start}-{left.end} and {right.start}-{right.end}"
