"""Cilin classes for whole batches: every choice of `SenseChooser`, made in advance."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from ..crf import Table, combine
from ..crf.table import Keys
from ..lexicons.cilin import Thesaurus, truncate
from ..lexicons.senses import SenseChooser
from ..storage import Part
from ..text.alphabet import Alphabet
from .columns import Columns
from .features.form import hash_names, name_values
from .words import Words

TagCounts = Mapping[str, Mapping[str, int]]


class SemanticClasses(Part):
    kind = "semclass"

    def __init__(self, data: dict[str, Any]) -> None:
        self._data = data
        #: The level-5 codes. The tables count them from 1.
        self.codes: list[str] = data["codes"].split()
        #: From a word with one class, or a word combined with a tag, to its class.
        self.table = Table.from_dict(data["table"])
        #: From a word to all its level-2 classes, hashed.
        self.senses = Table.from_dict(data["senses"])
        self._values: dict[int, Keys] = {}
        self._chooser: SenseChooser | None = None

    @classmethod
    def build(
        cls, alphabet: Alphabet, tag_counts: TagCounts, own: Thesaurus | None = None
    ) -> "SemanticClasses":
        """`tag_counts` has each folded word's tags in a corpus. A user's `own`
        thesaurus is stored whole, and the default one is not."""
        thesaurus = own or Thesaurus.default()
        chooser = _make_chooser(thesaurus, tag_counts, alphabet)
        classes: dict[str, list[str]] = {}
        for entry in thesaurus.entries:
            for word in dict.fromkeys(map(alphabet.fold, entry.words)):
                classes.setdefault(word, []).append(entry.code)
        codes = sorted({entry.code for entry in thesaurus.entries})
        tags = sorted({tag for counts in tag_counts.values() for tag in counts})
        keys = Columns(Words.from_list(alphabet, list(classes)), {})("word")
        coarse = [
            " ".join(sorted({truncate(c, 2) for c in cs})) for cs in classes.values()
        ]
        return cls(
            {
                "codes": " ".join(codes),
                "table": _tabulate(chooser, classes, keys, codes, tags).to_dict(),
                "senses": Table(keys, hash_names(coarse)).to_dict(),
                "tag_counts": "\n".join(
                    "\t".join([word, *(f"{n} {tag}" for tag, n in counts.items())])
                    for word, counts in sorted(tag_counts.items())
                ),
                "thesaurus": own and own.to_dict(),
            }
        )

    @cached_property
    def tag_counts(self) -> TagCounts:
        rows = (line.split("\t") for line in self._data["tag_counts"].split("\n"))
        return {
            word: {tag: int(n) for n, tag in (cell.split(" ", 1) for cell in cells)}
            for word, *cells in rows
        }

    def chooser(self, alphabet: Alphabet) -> SenseChooser:
        """The thesaurus itself, for names and synonyms. It loads on first use."""
        if self._chooser is None:
            own = self._data["thesaurus"]
            thesaurus = Thesaurus.from_dict(own) if own else Thesaurus.default()
            self._chooser = _make_chooser(thesaurus, self.tag_counts, alphabet)
        return self._chooser

    def names(self, level: int) -> list[str | None]:
        """The code at `level` for each number in the tables."""
        return [None, *(truncate(code, level) for code in self.codes)]

    def values(self, level: int) -> Keys:
        """The same as column values."""
        if level not in self._values:
            self._values[level] = name_values(
                [name or "-" for name in self.names(level)]
            )
        return self._values[level]

    def to_dict(self) -> dict[str, Any]:
        return self._data

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "SemanticClasses":
        return cls(data)


def _make_chooser(
    thesaurus: Thesaurus, counts: TagCounts, alphabet: Alphabet
) -> SenseChooser:
    return SenseChooser(thesaurus, lambda word: counts.get(word, {}), alphabet.fold)


def _tabulate(
    chooser: SenseChooser,
    classes: dict[str, list[str]],
    keys: Keys,
    codes: list[str],
    tags: list[str],
) -> Table:
    numbers: dict[str | None, int] = {code: i for i, code in enumerate(codes, 1)}
    single = np.array([len(found) == 1 for found in classes.values()])
    ambiguous = [word for word, found in classes.items() if len(found) > 1]
    all_keys = [keys[single]]
    values = [numbers[found[0]] for found in classes.values() if len(found) == 1]
    for tag, tag_key in zip(tags, hash_names(tags), strict=True):
        chosen = np.array(
            [numbers.get(chooser.choose(w, tag), 0) for w in ambiguous], int
        )
        all_keys.append(combine(keys[~single][chosen > 0], tag_key))
        values.extend(chosen[chosen > 0])
    return Table(np.concatenate(all_keys), values)
