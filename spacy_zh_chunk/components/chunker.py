"""`zh_chunker`: phrase, base or functional chunks."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np
from spacy.vocab import Vocab

from ..annotation import SPANS_KEYS, Sentence
from ..errors import ZhChunkError
from ..tasks.columns import Columns
from ..tasks.examples import carry_spans, read_words
from ..tasks.labeller import Lesson
from ..tasks.words import Found, Words
from .base import Component
from .batch import Batch
from .extensions import CONFIDENCE, noun_chunks
from .groups import write_groups
from .records import write_records

#: The layer, and so the model's role, of each scheme.
SCHEMES = {"phrase": "chunks", "base": "base", "functional": "functional"}


def write_spans(batch: Batch, key: str, layer: str, words: Words, found: Found) -> None:
    """Put spans into `doc.spans[key]`, and their confidence into a record."""
    starts, ends = words.starts.take(found.firsts), words.ends.take(found.stops - 1)
    write_groups(
        batch, key, layer, batch.tokens_of(starts, ends), found.types, found.labels
    )
    if found.confidence is not None:
        labels = np.array(found.labels, object).take(found.types).tolist()
        write_records(
            batch, CONFIDENCE + key, starts, ends, labels, found.confidence.tolist()
        )


class Chunker(Component):
    def __init__(
        self,
        vocab: Vocab,
        name: str,
        model: Any = None,
        *,
        scheme: str,
        spans_key: str | None,
        **settings: Any,
    ) -> None:
        if scheme not in SCHEMES:
            raise ZhChunkError(
                f"unknown scheme {scheme!r}; choose from {', '.join(SCHEMES)}"
            )
        self.layer = SCHEMES[scheme]
        self.roles = (self.layer,)
        self.key = spans_key or SPANS_KEYS[self.layer]
        super().__init__(
            vocab, name, model, scheme=scheme, spans_key=self.key, **settings
        )
        if scheme == "phrase":
            vocab.get_noun_chunks = noun_chunks  # type: ignore[assignment]

    def analyse(self, batch: Batch) -> tuple[Words, Found]:
        columns = self.columns(batch)
        found = self.part.find(columns, self.cfg["confidence"])
        # A higher layer that reads these chunks finds them here.
        columns.words.cache[self.part] = found
        return columns.words, found

    def annotate(self, batch: Batch, result: tuple[Words, Found]) -> None:
        write_spans(batch, self.key, SPANS_KEYS[self.layer], *result)
        if self.cfg["scheme"] == "phrase":
            for doc in batch.docs:
                doc.noun_chunks_iterator = noun_chunks

    def gold_labels(self, sentence: Sentence) -> Iterable[str] | None:
        marks = sentence.spans.get(self.key)
        return None if marks is None else [mark.label for mark in marks]

    def lessons(self, sentences: Sequence[Sentence]) -> Iterator[Lesson]:
        words = read_words(
            self.parts, sentences, self.cfg["use_doc_tokens"], [self.key]
        )
        gold = carry_spans(words, [sentence.spans[self.key] for sentence in sentences])
        return self.part.lessons(Columns(words, self.parts), gold)
