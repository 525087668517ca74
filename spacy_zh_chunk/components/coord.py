"""`zh_coord`: coordinate structures and their conjuncts."""

import logging
from collections.abc import Iterable, Sequence
from typing import Any

from spacy.vocab import Vocab

from ..annotation import (
    CONJUNCT_LABEL,
    CONJUNCTS_KEY,
    COORD_LABEL,
    SPANS_KEYS,
    Sentence,
)
from ..errors import ZhChunkError
from ..tasks.columns import Columns
from ..tasks.coordination import Structures, check_mode, likelihood
from ..tasks.coordination.gold import describe_skipped, marker_forms, read_gold
from ..tasks.examples import read_words
from ..tasks.words import Found
from .base import Component
from .batch import Batch
from .chunker import write_spans

logger = logging.getLogger(__name__)


class CoordinationFinder(Component):
    layer = "coords"
    roles = ("coords",)

    def __init__(self, vocab: Vocab, name: str, model: Any = None, **cfg: Any) -> None:
        check_mode(cfg["mode"])
        self.keys = cfg["spans_key"], cfg["conjuncts_key"]
        if self.keys[0] == self.keys[1]:
            raise ZhChunkError("`spans_key` and `conjuncts_key` must differ")
        self._reported: set[str] = set()
        super().__init__(vocab, name, model, **cfg)

    @property
    def labels(self) -> tuple[str, ...]:
        return COORD_LABEL, CONJUNCT_LABEL

    @property
    def label_data(self) -> list[str]:
        """The markers, which are what an untrained model takes from the data."""
        return list(super().labels)

    def analyse(self, batch: Batch) -> tuple[Columns, Structures]:
        columns = self.columns(batch)
        return columns, self.part.find(columns, self.cfg["mode"])

    def annotate(self, batch: Batch, result: tuple[Columns, Structures]) -> None:
        columns, (coords, conjuncts) = result
        model, mode = self.part, self.cfg["mode"]

        def explain(columns: Columns) -> Found:
            return model.find(columns, mode).coords

        write_spans(batch, self.keys[0], SPANS_KEYS["coords"], columns, coords, explain)
        write_spans(batch, self.keys[1], CONJUNCTS_KEY, columns, conjuncts, None)

    def gold_labels(self, sentence: Sentence) -> Iterable[str] | None:
        if not all(key in sentence.spans for key in self.keys):
            return None
        return marker_forms(sentence, self.keys)

    def learn(self, sentences: Sequence[Sentence]) -> float:
        words = read_words(self.parts, sentences, self.cfg["use_doc_tokens"], self.keys)
        columns = Columns(words, self.parts)
        gold = read_gold(columns, self.part.labels, sentences, self.keys)
        for reason, texts in gold.skipped.items():
            # Each epoch meets the same structures again.
            if new := [text for text in texts if text not in self._reported]:
                logger.warning(describe_skipped(reason, new))
                self._reported.update(new)
        return likelihood.update(self.part, columns, gold)
