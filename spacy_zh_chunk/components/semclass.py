"""`zh_semclass`: each word's Cilin class and its cluster."""

from typing import Any

import numpy as np
from spacy.tokens import Token
from spacy.vocab import Vocab

from ..errors import ZhChunkError
from ..lexicons.cilin import Thesaurus, truncate
from ..lexicons.senses import SenseChooser
from ..tasks.columns import Columns
from ..tasks.semclass import SemanticClasses
from .base import Component
from .batch import Batch
from .records import write_records


class SemanticClassifier(Component):
    roles = ("semclass", "clusters", "tagger", "segmenter")
    layer = "semclass"

    def __init__(
        self,
        vocab: Vocab,
        name: str,
        model: Any = None,
        *,
        level: int,
        depth: int,
        **settings: Any,
    ) -> None:
        truncate("", level)
        if not isinstance(depth, int) or depth < 1:
            raise ZhChunkError(f"a cluster depth must be at least 1, not {depth!r}")
        super().__init__(vocab, name, model, level=level, depth=depth, **settings)
        self._names: dict[Any, Any] = {}

    @property
    def is_trainable(self) -> bool:
        return False

    @property
    def labels(self) -> tuple[str, ...]:
        return ()

    def adapt(self, parts: dict[str, Any]) -> None:
        if self.cfg["thesaurus"] is not None:
            own = Thesaurus.from_file(self.cfg["thesaurus"])
            counts = parts["semclass"].tag_counts
            parts["semclass"] = SemanticClasses.build(parts["alphabet"], counts, own)

    def analyse(self, batch: Batch) -> tuple[Columns, list[Any], list[Any]]:
        columns = self.columns(batch)
        classes = self._name("semclass", self.cfg["level"], columns("sense_number"))
        clusters = self._name("clusters", self.cfg["depth"], columns("cluster_number"))
        return columns, classes, clusters

    def _name(self, role: str, grain: int, numbers: Any) -> list[Any]:
        part = self.parts[role]
        if part not in self._names:
            self._names[part] = np.array(part.names(grain), object)
        return self._names[part].take(numbers).tolist()

    def annotate(
        self, batch: Batch, result: tuple[Columns, list[Any], list[Any]]
    ) -> None:
        columns, *fields = result
        write_records(
            batch, "semclass", columns.words.starts, columns.words.ends, *fields
        )

    def update(
        self, examples: Any, *, losses: Any = None, **_: Any
    ) -> dict[str, float]:
        """Classes are looked up, so there is nothing to learn."""
        return losses or {}

    @property
    def _chooser(self) -> SenseChooser:
        return self.part.chooser(self.parts["alphabet"])

    def class_name(self, code: str) -> str:
        """A readable name for a class at any level."""
        return self._chooser.thesaurus.name(code)

    def synonyms(self, token: Token) -> list[str]:
        """The synonyms of the token's word, in the sense that its tag selects."""
        words = self.columns(Batch.of([token.doc])).words
        i = int(words.ends.searchsorted(token.idx, side="right"))
        if i == len(words) or words.starts[i] >= token.idx + len(token):
            return []
        assert words.tags is not None
        return self._chooser.synonyms(words.forms([i])[0], words.tagset[words.tags[i]])
