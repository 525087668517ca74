"""The words that may join conjuncts, and the other words that shape a conjunct."""

from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ...crf import Table
from ...crf.table import Indices, Keys
from ...text.alphabet import Alphabet
from ..columns import Columns
from ..words import Words

#: 及其 is here because PKU makes one word of the marker 及 and the pronoun after it.
MARKERS = (*"、和与及或跟同暨并而", "以及", "或者", "或是", "及其")
#: One of these may stand before a marker, as in "，以及".
LEAD_INS = "、，,；;"


class Kind(IntEnum):
    """Bits that describe a word. A mark that both opens and closes is a quote."""

    OPENS = 1
    CLOSES = 2
    PAUSE = 4
    LEAD_IN = 8
    MARKER = 16
    DE = 32
    ETCETERA = 64
    VERB = 128
    PREPOSITION = 256
    LOCALISER = 512
    #: A place beyond the sentence.
    OUTSIDE = 1024


_LISTS = {
    Kind.OPENS: '([{（《〈【〔“‘「『"',
    Kind.CLOSES: ')]}）》〉】〕”’」』"',
    Kind.PAUSE: "，；：。！？",
    Kind.LEAD_IN: LEAD_INS,
    Kind.DE: "的之",
    Kind.ETCETERA: ("等", "等等"),
}
#: The kind of each value of the `landmark` column.
_LANDMARKS = np.array([0, 0, Kind.VERB, 0, Kind.PREPOSITION, Kind.LOCALISER], np.uint32)


@lru_cache(maxsize=16)
def _kind_table(alphabet: Alphabet, markers: tuple[str, ...]) -> Table:
    kinds: dict[int, int] = {}
    for kind, forms in {**_LISTS, Kind.MARKER: markers}.items():
        keys = Columns(Words.from_list(alphabet, list(forms)), {})("word")
        for key in keys.tolist():
            kinds[key] = kinds.get(key, 0) | kind
    return Table(list(kinds), list(kinds.values()))


def word_kinds(columns: Columns, markers: tuple[str, ...]) -> Keys:
    """The bits of `Kind` that follow from each word's form."""
    return _kind_table(columns.words.alphabet, markers)[columns("word")]


@lru_cache(maxsize=16)
def _tag_table(alphabet: Alphabet, tagset: tuple[str, ...]) -> Keys:
    # Matching all the tags anew would take longer than ranking a short sentence.
    words = Words.from_list(alphabet, ["x"] * len(tagset))
    words.tags, words.tagset = np.arange(len(tagset), dtype=np.int32), tagset
    return _LANDMARKS.take(Columns(words, {})("landmark"))


def tag_kinds(words: Words, which: Indices) -> Keys:
    """The bits of `Kind` that follow from some words' tags."""
    assert words.tags is not None
    tags = words.tags.take(which, mode="clip")
    return _tag_table(words.alphabet, words.tagset).take(tags)


class Markers(NamedTuple):
    """Possible markers in order. The words `starts[i]` to `places[i]`, the marker's own,
    would part the conjuncts."""

    starts: Indices
    places: Indices

    @classmethod
    def find(cls, kinds: Keys) -> "Markers":
        places = (kinds & Kind.MARKER.value).nonzero()[0]
        before = kinds.take(places - 1, mode="clip") & ~kinds.take(places)
        return cls(places - (before & Kind.LEAD_IN.value != 0), places)

    def select(self, which: Any) -> "Markers":
        return Markers(self.starts[which], self.places[which])
