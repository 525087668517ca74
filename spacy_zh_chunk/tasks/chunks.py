"""Flat chunks from one CRF: phrase chunks, functional chunks, or a user's own."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..crf import CRF, Recipe, Sequences, Template
from ..crf.model import Path
from .columns import Columns
from .labeller import Lesson, SpanLabeller
from .schemes import Scheme
from .words import Found


def find_spans(crf: CRF, sequences: Sequences, confidence: bool) -> tuple[Path, Found]:
    """The best path of a CRF over a `Scheme`'s tags, and the spans that it spells."""
    scheme = Scheme.from_tags(crf.labels)
    if not confidence:
        path = crf.best_path(sequences)
        return path, scheme.decode(path)
    decoding = crf.decode(sequences, scheme.carry_on)
    found = scheme.decode(decoding.path)
    sure = decoding.confidence(found.firsts, found.stops)
    return decoding.path, found._replace(confidence=sure)


class Chunker(SpanLabeller):
    kind = "chunker"

    @classmethod
    def blank(cls, recipes: Mapping[str, Recipe], labels: Sequence[str]) -> "Chunker":
        recipe = recipes["chunks"]
        grammar = Scheme.get(recipe.encoding, tuple(labels)).grammar()
        return cls({"chunks": CRF(Template(recipe.features), grammar)}, labels)

    def find(self, columns: Columns, confidence: bool = False) -> Found:
        crf = self.crfs["chunks"]
        return find_spans(crf, columns.sequences(crf.template), confidence)[1]

    def lessons(self, columns: Columns, gold: Found) -> Iterator[Lesson]:
        crf = self.crfs["chunks"]
        path = Scheme.from_tags(crf.labels).encode(gold, len(columns.words))
        yield Lesson("chunks", columns.sequences(crf.template), path)

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Chunker":
        crf = CRF.from_dict(
            data["crfs"]["chunks"], lambda tags: Scheme.from_tags(tuple(tags)).grammar()
        )
        return cls({"chunks": crf}, data["labels"])
