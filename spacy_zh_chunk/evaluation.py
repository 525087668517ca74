"""Scoring a pipeline on a corpus, by character offset."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from spacy.language import Language
from spacy.tokens import Doc

from .annotation import SPANS_KEYS, Mark, Sentence
from .components.base import Component
from .docs import doc_from_sentence
from .errors import ZhChunkError
from .layers import group_marks, word_trees
from .scoring import Scores, score_marks
from .word_tree import WordTree

#: Nodes by their levels of brackets, as in Sun, Fang, Ding and Zhou's tables.
DEPTHS = ("0 levels", "1 level", "2+ levels")

Marks = list[list[Mark]]


def node_marks(words: Iterable[tuple[int, WordTree]]) -> list[Mark]:
    """Every word and part of a word, given each word's start and tree."""
    return [
        Mark(offset + start, offset + end, DEPTHS[min(node.depth, 2)])
        for offset, tree in words
        for start, end, node in tree.nodes()
    ]


def gold_marks(sentence: Sentence, layer: str) -> list[Mark]:
    words = sentence.words or []
    if layer == "words":
        return [Mark(start, end, "word") for start, end in words]
    if layer == "tags":
        return [
            Mark(*word, tag)
            for word, tag in zip(words, sentence.tags or (), strict=True)
        ]
    if layer == "structure":
        starts = [start for start, _ in words]
        return node_marks(zip(starts, sentence.trees or (), strict=True))
    return sentence.spans[SPANS_KEYS[layer]]


def predicted_marks(doc: Doc, layer: str) -> list[Mark]:
    if layer in ("words", "tags"):
        return [
            Mark(
                token.idx,
                token.idx + len(token),
                token.tag_ if layer == "tags" else "word",
            )
            for token in doc
            if not token.is_space
        ]
    if layer == "structure":
        return node_marks(word_trees(doc))
    return group_marks(doc, SPANS_KEYS[layer]) or []


def annotate_corpus(
    nlp: Language, sentences: Sequence[Sentence], gold: str | None = None
) -> Iterator[Doc]:
    """Run on raw text or, with `gold`, on the corpus's "words" or its words and "tags"."""
    if gold is None:
        yield from nlp.pipe(sentence.text for sentence in sentences)
        return
    if any(s.words is None or (gold == "tags" and s.tags is None) for s in sentences):
        raise ZhChunkError(f"the corpus has no gold {gold}")
    bare = (
        Sentence(s.text, s.words, s.tags if gold == "tags" else None) for s in sentences
    )
    with _taking_tokens(nlp):
        yield from nlp.pipe(doc_from_sentence(nlp.vocab, sentence) for sentence in bare)


@contextmanager
def _taking_tokens(nlp: Language) -> Iterator[None]:
    configs = [pipe.cfg for _, pipe in nlp.pipeline if isinstance(pipe, Component)]
    before = [cfg["use_doc_tokens"] for cfg in configs]
    for cfg in configs:
        cfg["use_doc_tokens"] = True
    try:
        yield
    finally:
        for cfg, value in zip(configs, before, strict=True):
            cfg["use_doc_tokens"] = value


def compare(
    nlp: Language, sentences: Sequence[Sentence], layer: str, gold: str | None = None
) -> tuple[Marks, Marks]:
    """The gold and the predicted marks of each sentence."""
    predicted = [
        predicted_marks(doc, layer) for doc in annotate_corpus(nlp, sentences, gold)
    ]
    return [gold_marks(sentence, layer) for sentence in sentences], predicted


def evaluate(
    nlp: Language, sentences: Sequence[Sentence], layer: str, gold: str | None = None
) -> Scores:
    return score_marks(*compare(nlp, sentences, layer, gold))
