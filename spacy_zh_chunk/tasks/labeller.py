"""What the word-level models have in common."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from ..crf import CRF, Recipe, Sequences
from ..crf.model import Path
from ..storage import Part
from .columns import Columns, roles_needed
from .words import Found


class Lesson(NamedTuple):
    """What one of a model's CRFs should learn from some annotated words."""

    stage: str
    sequences: Sequences
    gold: Path


class Labeller(Part):
    """One CRF for each stage. A template file has a section for each stage."""

    #: Columns that the model itself supplies to its templates.
    own_columns: ClassVar[tuple[str, ...]] = ()

    def __init__(self, crfs: dict[str, CRF], labels: Sequence[str]) -> None:
        self.crfs = crfs
        self.labels = tuple(labels)

    @property
    def needs(self) -> tuple[str, ...]:
        names = {name for crf in self.crfs.values() for name in crf.template.columns}
        return ("segmenter", *roles_needed(names - set(self.own_columns)))

    @classmethod
    def blank(cls, recipes: Mapping[str, Recipe], labels: Sequence[str]) -> "Labeller":
        """A model with no weights yet."""
        raise NotImplementedError

    def lessons(self, columns: Columns, gold: Any) -> Iterator[Lesson]:
        """The stages' training data, in order. A stage may use the ones before it."""
        raise NotImplementedError

    def to_dict(self) -> dict[str, Any]:
        crfs = {stage: crf.to_dict() for stage, crf in self.crfs.items()}
        return {"crfs": crfs, "labels": self.labels}


class SpanLabeller(Labeller):
    def find(self, columns: Columns, confidence: bool = False) -> Found:
        raise NotImplementedError
