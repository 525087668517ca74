"""Word clusters in place of tags (Sun, Wang, Liu and Guan).

A word outside the clusters is classed as a factoid by rule or, failing that, as a name
by a maximum-entropy model with gazetteers.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..crf import CRF, Sequences, Table, Template
from ..crf.table import Indices, Keys
from ..lexicons.factoids import KINDS as FACTOIDS
from ..lexicons.factoids import factoid
from ..storage import Part
from .columns import Columns, Values
from .features.form import name_values

#: The recogniser's labels, and the PKU tag of each kind of name.
NAME_TAGS = {"OTHER": "", "PERSON": "nr", "PLACE": "ns", "ORGANISATION": "nt"}
#: The classes that are not clusters. Number 0 is a word with no class at all.
_OUTSIDE = (None, *list(NAME_TAGS)[1:], *FACTOIDS)
#: The gazetteers hold whole names, and their first and last characters.
GAZETTEERS = {"gazetteer": "word", "first_of": "prefix1", "last_of": "suffix1"}


def name_contexts(
    template: Template, columns: Columns, gazetteers: dict[str, Table], which: Indices
) -> Sequences:
    """The recogniser's input for the words `which`, each a decision of its own."""
    found = {
        name: gazetteers[name][columns(key)] + 1 for name, key in GAZETTEERS.items()
    }
    sentence = columns("sentence")

    def column(name: str) -> Values:
        if name in ("before", "after"):
            other = which + (1 if name == "after" else -1)
            near = (other >= 0) & (other < len(sentence))
            near &= sentence.take(other, mode="clip") == sentence.take(which)
            return np.where(near, columns("word").take(other, mode="clip"), 1)
        return (found[name] if name in found else columns(name)).take(which)

    return template.gather(column, np.arange(len(which) + 1, dtype=np.intp))


class WordClusters(Part):
    kind = "clusters"

    def __init__(
        self,
        table: Table,
        paths: Sequence[str],
        recogniser: CRF,
        gazetteers: dict[str, Table],
    ) -> None:
        #: From a word to its place in `paths`, counting from 1.
        self.table = table
        #: Each leaf cluster's way down from the root, as 0s and 1s.
        self.paths = list(paths)
        self.recogniser = recogniser
        self.gazetteers = gazetteers
        self._values: dict[int, Keys] = {}

    def classify(self, columns: Columns) -> Keys:
        """Each word's class, as a place in `names`."""
        leaves = self.table[columns("word")]
        classes = leaves + np.uint32(len(_OUTSIDE) - 1)
        unknown = (leaves == 0).nonzero()[0]
        template = self.recogniser.template
        contexts = name_contexts(template, columns, self.gazetteers, unknown)
        classes[unknown] = self.recogniser.best_path(contexts)
        for i, form in zip(unknown.tolist(), columns.words.forms(unknown), strict=True):
            if kind := factoid(form):
                classes[i] = _OUTSIDE.index(kind)
        return classes

    def names(self, depth: int) -> list[str | None]:
        """Each class's name when the tree is pruned to `depth`."""
        return [*_OUTSIDE, *(path[:depth] for path in self.paths)]

    def values(self, depth: int) -> Keys:
        """The same as column values."""
        if depth not in self._values:
            self._values[depth] = name_values(
                [name or "-" for name in self.names(depth)]
            )
        return self._values[depth]

    def to_dict(self) -> dict[str, Any]:
        return {
            "table": self.table.to_dict(),
            "paths": self.paths,
            "recogniser": self.recogniser.to_dict(),
            "gazetteers": {name: t.to_dict() for name, t in self.gazetteers.items()},
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "WordClusters":
        return cls(
            Table.from_dict(data["table"]),
            data["paths"],
            CRF.from_dict(data["recogniser"]),
            {name: Table.from_dict(t) for name, t in data["gazetteers"].items()},
        )
