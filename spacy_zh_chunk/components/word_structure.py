"""`zh_word_structure`: each word's tree of roots, affixes and names."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from spacy.vocab import Vocab

from ..annotation import SPANS_KEYS, Sentence
from ..crf.table import Indices
from ..docs import LEAF_LABEL, read_trees, tree_marks
from ..tasks.analysis import join_words
from ..tasks.labeller import Lesson
from ..tasks.segmenter_examples import segmenter_lesson, sentence_tags
from ..tasks.words import Words
from ..word_tree import WordTree
from .base import Component
from .batch import Batch
from .extensions import pack_tree
from .groups import write_groups
from .records import write_records

_LAYER = SPANS_KEYS["structure"]
_LABELS = (LEAF_LABEL, "PREFIX", "SUFFIX", "NAME")

Result = tuple[Words, Indices, list[WordTree]]


@lru_cache(maxsize=1 << 15)
def _describe(tree: WordTree) -> tuple[Any, bytes]:
    """The tree as plain data, and its nodes as rows of start, end and label number."""
    rows = [
        (start, end, _LABELS.index(label)) for start, end, label in tree_marks(tree, 0)
    ]
    return pack_tree(tree), np.array(rows, np.intp).tobytes()


class WordStructure(Component):
    roles = ("segmenter",)
    layer = "structure"

    def __init__(
        self,
        vocab: Vocab,
        name: str,
        model: Any = None,
        *,
        spans_key: str,
        **settings: Any,
    ) -> None:
        self.key = spans_key
        super().__init__(vocab, name, model, spans_key=spans_key, **settings)

    def analyse(self, batch: Batch) -> Result:
        given = self.cfg["use_doc_tokens"]
        found = batch.segmentations(self.parts, given)
        # Given tokens may cut a number or a Latin word, which the segmenter never does.
        words = (
            join_words(self.parts, found) if given else batch.words(self.parts, given)
        )
        which, trees = self.part.structures(found, words)
        return words, which, trees

    def annotate(self, batch: Batch, result: Result) -> None:
        words, which, trees = result
        packed: list[Any] = [None] * len(words)
        blocks = []
        for i, tree in zip(which.tolist(), trees, strict=True):
            packed[i], rows = _describe(tree)
            blocks.append(rows)
        write_records(batch, "structure", words.starts, words.ends, packed)

        nodes = np.frombuffer(b"".join(blocks), np.intp).reshape(-1, 3)
        counts = [len(rows) // (3 * nodes.itemsize) for rows in blocks]
        shift = words.starts[which].repeat(counts)
        starts, ends = nodes[:, 0] + shift, nodes[:, 1] + shift
        firsts, stops = batch.tokens_of(starts, ends)
        # A node's end lines up if it is its word's end or the start of a token.
        tokens = batch.token_starts
        aligned = (tokens[firsts] == starts) & (
            (ends == words.ends[which].repeat(counts))
            | (tokens.take(stops, mode="clip") == ends)
        )
        ranges = firsts[aligned], stops[aligned]
        write_groups(batch, self.key, _LAYER, ranges, nodes[aligned, 2], _LABELS)

    def gold_labels(self, sentence: Sentence) -> Iterable[str] | None:
        if self.key != _LAYER and self.key in sentence.spans:
            sentence.spans[_LAYER] = sentence.spans.pop(self.key)
            read_trees(sentence)
        return None if sentence.trees is None else sentence_tags(sentence)

    def lessons(self, sentences: Sequence[Sentence]) -> Iterator[Lesson]:
        yield segmenter_lesson(self.part, self.parts["alphabet"], sentences)
