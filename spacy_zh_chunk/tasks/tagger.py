"""Part-of-speech tags from a word CRF."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ..crf import CRF, Grammar, Recipe, Table, Template
from ..crf.model import Path
from .columns import Columns
from .labeller import Labeller, Lesson
from .words import renumber


def _grammar(tags: Sequence[str]) -> Grammar:
    """Any tag may follow any other. Mask `i + 1` forces tag `i`."""
    return Grammar(tags, masks=[tag.__eq__ for tag in tags])


class Tagger(Labeller):
    kind = "tagger"

    def __init__(self, crf: CRF, lexicon: Table, shapes: Table) -> None:
        super().__init__({"tags": crf}, crf.labels)
        #: The `usual_tags` column.
        self.lexicon = lexicon
        #: From a word's `shape` to the mask of the tag that such words always take. It
        #: covers emoji and Latin words, which a corpus of newspapers hardly shows.
        self.shapes = shapes

    @property
    def needs(self) -> tuple[str, ...]:
        return tuple(role for role in super().needs if role != "tagger")

    @classmethod
    def blank(cls, recipes: Mapping[str, Recipe], labels: Sequence[str]) -> "Tagger":
        crf = CRF(Template(recipes["tags"].features), _grammar(labels))
        return cls(crf, Table([], []), Table([], []))

    def tag(self, columns: Columns, fixed: Mapping[int, str] | None = None) -> Path:
        """Each word's tag as a place in `labels`. `fixed` gives some words' tags in
        advance; one that the model does not know is left to the model."""
        crf = self.crfs["tags"]
        choices = self.shapes[columns("shape")].astype(np.int32)
        if fixed:
            masks = {tag: i + 1 for i, tag in enumerate(self.labels)}
            choices[list(fixed)] = [masks.get(tag, 0) for tag in fixed.values()]
        return crf.best_path(columns.sequences(crf.template)._replace(choices=choices))

    def lessons(self, columns: Columns, gold: Sequence[str]) -> Iterator[Lesson]:
        names, numbers = np.unique(gold, return_inverse=True)
        path = renumber(numbers, tuple(names.tolist()), self.labels).astype(np.int32)
        yield Lesson("tags", columns.sequences(self.crfs["tags"].template), path)

    def to_dict(self) -> dict[str, Any]:
        tables = {"lexicon": self.lexicon.to_dict(), "shapes": self.shapes.to_dict()}
        return super().to_dict() | tables

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Tagger":
        crf = CRF.from_dict(data["crfs"]["tags"], _grammar)
        return cls(
            crf,
            Table.from_dict(data["lexicon"]),
            Table.from_dict(data["shapes"]),
        )
