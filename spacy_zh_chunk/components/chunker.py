"""`zh_chunker`: phrase, base or functional chunks."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from spacy.vocab import Vocab

from ..annotation import SPANS_KEYS, Sentence
from ..errors import ZhChunkError
from ..tasks.columns import Columns
from ..tasks.examples import carry_spans, read_words
from ..tasks.labeller import Lesson
from ..tasks.words import Found
from .base import Component
from .batch import Batch
from .confidence import Find, Rerun, pack_words
from .extensions import noun_chunks
from .groups import write_groups

#: The layer, and so the model's role, of each scheme.
SCHEMES = {"phrase": "chunks", "base": "base", "functional": "functional"}


def write_spans(
    batch: Batch,
    key: str,
    layer: str,
    columns: Columns,
    found: Found,
    explain: Find | None,
) -> None:
    """Put spans into `doc.spans[key]`. `explain` finds them again, with confidence."""
    words = columns.words
    tokens = batch.tokens_of(
        words.starts.take(found.firsts), words.ends.take(found.stops - 1)
    )
    rerun = Rerun(columns.parts, explain, words.tagset) if explain else None
    write_groups(
        batch, key, layer, tokens, found.types, found.labels, rerun, pack_words(words)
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

    def analyse(self, batch: Batch) -> tuple[Columns, Found]:
        columns = self.columns(batch)
        found = self.part.find(columns)
        # A higher layer that reads these chunks finds them here.
        columns.words.cache[self.part] = found
        return columns, found

    def annotate(self, batch: Batch, result: tuple[Columns, Found]) -> None:
        explain = partial(self.part.find, confidence=True)
        write_spans(batch, self.key, SPANS_KEYS[self.layer], *result, explain)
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
