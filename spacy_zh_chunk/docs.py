"""Converting between annotated sentences and spaCy's Docs."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from itertools import pairwise

from spacy.tokens import Doc, Span
from spacy.vocab import Vocab

from .annotation import SPANS_KEYS, Mark, Sentence
from .errors import ZhChunkError
from .files import check_depth
from .word_tree import WordTree

LEAF_LABEL = "PART"
#: The label of an inner node whose corpus does not say how its parts join.
NODE_LABEL = "NODE"
_STRUCTURE_KEY = SPANS_KEYS["structure"]


def sentence_from_doc(doc: Doc) -> Sentence:
    """The text, words, tags, word trees and span groups of a Doc.

    Tokens are words unless all are single characters without tags. The tokens under
    one word tree make one word, and white space is no word.
    """
    sentence = Sentence(doc.text)
    tokens = [token for token in doc if not token.text.isspace()]
    tagged = any(token.tag for token in tokens)
    if tagged or _STRUCTURE_KEY in doc.spans or any(len(t) > 1 for t in tokens):
        sentence.words = [(token.idx, token.idx + len(token)) for token in tokens]
    if tagged:
        sentence.tags = [token.tag_ for token in tokens]
    for key, group in doc.spans.items():
        sentence.spans[key] = [Mark(s.start_char, s.end_char, s.label_) for s in group]
    read_trees(sentence)
    return sentence


def doc_from_sentence(vocab: Vocab, sentence: Sentence) -> Doc:
    """A Doc with the sentence's text and annotation.

    A word is cut into tokens, each with its tag, where a span or a part of its tree
    ends inside it. Without words, each character is a token.
    """
    text, words = sentence.text, sentence.words or []
    groups = dict(sentence.spans)
    if sentence.trees is not None:
        groups[_STRUCTURE_KEY] = [
            mark
            for (start, _), tree in zip(words, sentence.trees, strict=True)
            if tree.parts
            for mark in tree_marks(tree, start)
        ]
    marks = [mark for group in groups.values() for mark in group]
    bounds = _token_bounds(text, words, marks)
    starts = [start for start, _ in bounds]
    doc = Doc(
        vocab,
        words=[text[start:end] for start, end in bounds],
        spaces=[
            end < after
            for (_, end), after in zip(bounds, [*starts[1:], len(text)], strict=False)
        ],
    )

    def span(start: int, end: int, label: str = "") -> Span:
        return Span(doc, bisect_left(starts, start), bisect_left(starts, end), label)

    for word, tag in zip(words, sentence.tags or (), strict=False):
        for token in span(*word):
            token.tag_ = tag
    for key, group in groups.items():
        doc.spans[key] = [span(*mark) for mark in group]
    return doc


def _token_bounds(
    text: str, words: list[tuple[int, int]], marks: list[Mark]
) -> list[tuple[int, int]]:
    inside = {i for start, end in words for i in range(start + 1, end)}
    cuts = {i for i in range(len(text) + 1) if i not in inside}
    cuts.update(edge for mark in marks for edge in mark[:2])
    ranges = words + [(mark.start, mark.end) for mark in marks]
    claimed = {i for start, end in ranges for i in (start, end - 1)}
    bounds: list[tuple[int, int]] = []
    for start, end in pairwise(sorted(cuts)):
        # As in spaCy's tokenizers, one space after a token belongs to that token.
        trailing = bool(bounds) and bounds[-1][1] == start and start not in claimed
        if not (trailing and text[start:end] == " "):
            bounds.append((start, end))
    return bounds


def tree_marks(tree: WordTree, start: int) -> Iterator[Mark]:
    """The nodes of a tree whose word begins at `start`, each before its parts."""
    label = (tree.kind.upper() or NODE_LABEL) if tree.parts else LEAF_LABEL
    yield Mark(start, start + len(tree.text), label)
    for part in tree.parts:
        yield from tree_marks(part, start)
        start += len(part.text)


def read_trees(sentence: Sentence) -> None:
    """Turn the sentence's `word_structure` spans into trees, if it has words."""
    if sentence.words is None or _STRUCTURE_KEY not in sentence.spans:
        return
    roots = dict(_build_trees(sentence.text, sentence.spans.pop(_STRUCTURE_KEY)))
    words, trees, tags = [], [], []
    position = 0
    for index, (start, end) in enumerate(sentence.words):
        if start < position:
            continue
        tree = roots.pop(start, None)
        if tree is None or len(tree.text) < end - start:
            tree = WordTree(sentence.text[start:end])
        position = start + len(tree.text)
        words.append((start, position))
        trees.append(tree)
        tags.append(sentence.tags[index] if sentence.tags else "")
    sentence.words, sentence.trees = words, trees
    sentence.tags = sentence.tags and tags


def _build_trees(text: str, marks: Iterable[Mark]) -> Iterator[tuple[int, WordTree]]:
    waiting = sorted(set(marks), key=lambda mark: (-mark.start, mark.end))
    while waiting:
        yield waiting[-1].start, _build_tree(text, waiting, 1)


def _build_tree(text: str, waiting: list[Mark], depth: int) -> WordTree:
    """Take the next node off `waiting`, with the nodes inside it.

    A stretch that has no node is a leaf: a Doc holds only those that fit its tokens.
    """
    start, end, label = waiting.pop()
    check_depth(depth)
    parts = []
    position = start
    while waiting and (inner := waiting[-1]).start < end:
        if inner.end > end:
            raise ZhChunkError(f"the parts of the word {text[start:end]!r} cross")
        if position < inner.start:
            parts.append(WordTree(text[position : inner.start]))
        parts.append(_build_tree(text, waiting, depth + 1))
        position = inner.end
    if parts and position < end:
        parts.append(WordTree(text[position:end]))
    kind = label.lower() if parts and label not in (NODE_LABEL, LEAF_LABEL) else ""
    return WordTree(text[start:end], tuple(parts), kind)
