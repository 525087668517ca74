"""Base chunks from three cascaded CRFs (Gu, Wang and Li).

The first finds boundaries. The second and third give each chunk its syntax tag and its
relation tag, with decoding forced to those boundaries.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from ..crf import CRF, Grammar, Recipe, Sequences, Template
from ..crf.model import Path
from ..crf.table import hash_runs
from .chunks import find_spans
from .columns import Columns
from .labeller import Lesson, SpanLabeller
from .schemes import Scheme
from .words import Found

STAGES = ("boundary", "syntax", "relation")
#: Columns about a whole chunk: its last word, and its coarse tags in order.
_WHOLE = ("last_word", "tag_pattern")


def split_label(label: str) -> tuple[str, str]:
    """The syntax and relation tags of `np-ZX`. The second may be empty."""
    syntax, _, relation = label.partition("-")
    return (syntax, relation) if relation else (label, "")


def _types(stage: str, labels: Sequence[str]) -> list[str]:
    """What a stage calls each label."""
    if stage == "boundary":
        return [""] * len(labels)
    return [split_label(label)[stage == "relation"] for label in labels]


def _scheme(stage: str, encoding: str, labels: Sequence[str]) -> Scheme:
    return Scheme.get(encoding, tuple(sorted(set(_types(stage, labels)))))


def _grammar(stage: str, encoding: str, labels: Sequence[str]) -> Grammar:
    """A stage's grammar, with one mask for each tag of the stage before. The relation
    stage admits only the pairs of syntax and relation that are labels."""
    scheme = _scheme(stage, encoding, labels)
    if stage == "boundary":
        return scheme.grammar()
    pairs = set(map(split_label, labels))

    def agrees(earlier: str, tag: str) -> bool:
        if earlier[0] != tag[0]:
            return False
        return stage == "syntax" or len(tag) == 1 or (earlier[2:], tag[2:]) in pairs

    before = _scheme(STAGES[STAGES.index(stage) - 1], encoding, labels)
    masks: list[Callable[[str], bool]] = [partial(agrees, tag) for tag in before.tags]
    return scheme.grammar(masks)


class BaseChunker(SpanLabeller):
    kind = "base_chunker"
    own_columns = ("boundary", "syntax", *_WHOLE)

    def __init__(self, crfs: dict[str, CRF], labels: Sequence[str]) -> None:
        super().__init__(crfs, labels)
        self.schemes = {stage: Scheme.from_tags(crfs[stage].labels) for stage in STAGES}
        self._types = {
            stage: np.array([scheme.types.index(t) for t in _types(stage, labels)])
            for stage, scheme in self.schemes.items()
        }
        shape = [len(self.schemes[stage].types) for stage in STAGES[1:]]
        self._label_of = np.zeros(shape, np.intp)
        self._label_of[self._types["syntax"], self._types["relation"]] = range(
            len(labels)
        )

    @property
    def needs(self) -> tuple[str, ...]:
        return (*super().needs, "tagger")

    @classmethod
    def blank(
        cls, recipes: Mapping[str, Recipe], labels: Sequence[str]
    ) -> "BaseChunker":
        encoding = recipes["boundary"].encoding
        crfs = {
            stage: CRF(
                Template(recipes[stage].features), _grammar(stage, encoding, labels)
            )
            for stage in STAGES
        }
        return cls(crfs, labels)

    def _sequences(
        self, stage: str, columns: Columns, before: Path | None
    ) -> Sequences:
        sequences = columns.sequences(self.crfs[stage].template)
        return sequences if before is None else sequences._replace(choices=before + 1)

    def find(self, columns: Columns, confidence: bool = False) -> Found:
        path, results = None, []
        for stage in STAGES:
            sequences = self._sequences(stage, columns, path)
            path, found = find_spans(self.crfs[stage], sequences, confidence)
            columns = _with_result(columns, stage, path, found)
            results.append(found)
        _, syntax, relation = results
        # Each stage's probability is conditional on the stages before it.
        sure = (
            np.array([r.confidence for r in results]).prod(axis=0)
            if confidence
            else None
        )
        types = self._label_of[syntax.types, relation.types]
        return Found(syntax.firsts, syntax.stops, types, self.labels, sure)

    def lessons(self, columns: Columns, gold: Found) -> Iterator[Lesson]:
        types, path = gold.renumber(self.labels), None
        for stage, scheme in self.schemes.items():
            sequences = self._sequences(stage, columns, path)
            found = Found(
                gold.firsts, gold.stops, self._types[stage][types], scheme.types
            )
            path = scheme.encode(found, len(columns.words))
            yield Lesson(stage, sequences, path)
            columns = _with_result(columns, stage, path, found)

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "BaseChunker":
        labels, stored = data["labels"], data["crfs"]
        encoding = Scheme.from_tags(tuple(stored["boundary"]["labels"])).encoding

        def restore(stage: str) -> CRF:
            return CRF.from_dict(
                stored[stage], lambda _: _grammar(stage, encoding, labels)
            )

        return cls({stage: restore(stage) for stage in STAGES}, labels)


def _with_result(columns: Columns, stage: str, path: Path, found: Found) -> Columns:
    """Offer a stage's result to the later ones, as columns."""
    if stage != "boundary":
        return columns.plus(**{stage: path + 1})
    # These columns are zero except at a chunk's first word, so features of the whole
    # chunk fire once.
    extra = np.zeros((2, len(path)), np.uint32)
    extra[0, found.firsts] = columns("word").take(found.stops - 1)
    extra[1, found.firsts] = hash_runs(columns("coarse"), found.firsts, found.stops)
    return columns.plus(boundary=path + 1, **dict(zip(_WHOLE, extra, strict=True)))
