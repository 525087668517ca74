"""Annotated sentences as the words that a model will see, and back."""

import logging
from collections.abc import Sequence

import numpy as np

from ..annotation import Mark, Sentence
from ..errors import ZhChunkError
from .analysis import Parts, add_tags, join_words, segment
from .words import Found, Words

logger = logging.getLogger(__name__)


def gold_words(parts: Parts, sentences: Sequence[Sentence]) -> Words:
    """The corpus's own words, with its tags if it has them."""
    pieces = []
    for sentence in sentences:
        if sentence.words is None:
            raise ZhChunkError(
                f"the corpus does not mark words in {sentence.text[:30]!r}"
            )
        starts, ends = np.array(sentence.words, np.intp).reshape(-1, 2).T
        pieces.append((sentence.text, starts, ends))
    words = Words.join(parts["alphabet"], pieces)
    if all(sentence.tags is not None for sentence in sentences):
        words.set_tags([tag for sentence in sentences for tag in sentence.tags or ()])
    return words


def read_words(
    parts: Parts, sentences: Sequence[Sentence], given: bool, keys: Sequence[str] = ()
) -> Words:
    """The corpus's words and tags if they are `given`, else predicted ones, which then
    break at the edges of the spans under `keys`."""
    if given:
        words = gold_words(parts, sentences)
    else:
        found = []
        for sentence in sentences:
            edges = [
                edge
                for key in keys
                for mark in sentence.spans[key]
                for edge in mark[:2]
            ]
            found.append(segment(parts, sentence.text, cuts=np.array(edges, np.intp)))
        words = join_words(parts, found)
    return add_tags(parts, words) if words.tags is None and "tagger" in parts else words


def carry_spans(words: Words, marks: Sequence[Sequence[Mark]]) -> Found:
    """Put each text's marks on its words. No sentence ends inside one afterwards."""
    rows = sorted(
        (offset + start, offset + end, label)
        for offset, group in zip(words.offsets.tolist(), marks, strict=False)
        for start, end, label in group
    )
    labels = tuple(sorted({label for _, _, label in rows}))
    table = [(start, end, labels.index(label)) for start, end, label in rows]
    starts, ends, types = np.array(table, np.intp).reshape(-1, 3).T
    firsts, stops = (
        words.starts.searchsorted(starts),
        words.ends.searchsorted(ends, "right"),
    )
    whole = firsts < stops
    if lost := int((~whole).sum()):
        first = int(whole.argmin())
        logger.warning(
            "%d of %d spans, such as %r, hold no whole word and cannot be learnt",
            lost,
            len(rows),
            words.text[starts[first] : ends[first]],
        )
    found = Found(firsts, stops, types, labels).select(whole)
    depth = np.zeros(len(words) + 2, np.intp)
    np.add.at(depth, found.firsts + 1, 1)
    np.add.at(depth, found.stops, -1)
    words.bounds = words.bounds[depth.cumsum()[words.bounds] == 0]
    words.cache.clear()
    return found


def to_marks(words: Words, found: Found) -> list[list[Mark]]:
    """Each text's spans by character offset."""
    marks: list[list[Mark]] = [[] for _ in words.texts[1:]]
    texts = words.texts.searchsorted(found.firsts, side="right") - 1
    starts = words.starts[found.firsts] - words.offsets[texts]
    ends = words.ends[found.stops - 1] - words.offsets[texts]
    for text, start, end, kind in np.c_[texts, starts, ends, found.types].tolist():
        marks[text].append(Mark(start, end, found.labels[kind]))
    return marks
