"""The system of Wang, Chen and Nian: seven tags, and the columns of its second template."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

import numpy as np

from ...annotation import COORD_LABEL
from ...crf import CRF, Grammar, Recipe, Template, hash_name
from ...crf.model import Path
from ..columns import Columns, Values, column
from ..features.context import is_word
from ..labeller import Lesson, SpanLabeller
from ..words import Found
from .markers import MARKERS

#: A structure's first four words, its later ones, its last, and a word outside.
TAGS = "BFGIMES"
#: A structure has three words at least, so E cannot follow B. "" is a sentence's edge.
_FOLLOWERS = {
    "": ("B", "S", ""),
    "B": ("F",),
    "F": ("G", "E"),
    "G": ("I", "E"),
    "I": ("M", "E"),
    "M": ("M", "E"),
    "E": ("B", "S", ""),
    "S": ("B", "S", ""),
}
SHORTEST = 3
_FIRST, _MIDDLE, _LAST, _OUTSIDE = map(TAGS.index, "BMES")

#: The paper gives no list. These are prepositions, verbs and particles that tend to
#: stand just outside a structure.
_BOUNDARY_WORDS = (
    "在 对 对于 关于 由 从 向 把 被 以 为 于 给 通过 按照 根据 "
    "是 有 包括 如 例如 等 等等 的 都 均 之间 之一 方面"
)
#: What the paper writes for a word that has no pinyin.
_NO_PINYIN = "wu2"


def _may_follow(previous: str | None, tag: str | None) -> bool:
    return (tag or "") in _FOLLOWERS[previous or ""]


def encode(spans: Found, n_words: int) -> Path:
    """The tag numbers for structures that do not overlap."""
    path = np.full(n_words, _OUTSIDE, np.int32)
    for first, stop in zip(spans.firsts.tolist(), spans.stops.tolist(), strict=True):
        path[first:stop] = np.arange(stop - first).clip(max=_MIDDLE)
        path[stop - 1] = _LAST
    return path


def decode(path: Path) -> Found:
    firsts, lasts = np.flatnonzero(path == _FIRST), np.flatnonzero(path == _LAST)
    return Found(firsts, lasts + 1, np.zeros_like(firsts), (COORD_LABEL,))


class SevenTagLabeller(SpanLabeller):
    """One level of structures, without their conjuncts."""

    @classmethod
    def blank(
        cls, recipes: Mapping[str, Recipe], labels: Sequence[str]
    ) -> "SevenTagLabeller":
        crf = CRF(Template(recipes["tags"].features), Grammar(TAGS, _may_follow))
        return cls({"tags": crf}, labels)

    def find(self, columns: Columns, confidence: bool = False) -> Found:
        crf = self.crfs["tags"]
        return decode(crf.best_path(columns.sequences(crf.template)))

    def lessons(self, columns: Columns, gold: Found) -> Iterator[Lesson]:
        sequences = columns.sequences(self.crfs["tags"].template)
        yield Lesson("tags", sequences, encode(gold, len(columns.words)))


@lru_cache(maxsize=100_000)
def spell(word: str) -> str:
    """Pinyin with tone numbers, such as `peng2you3`."""
    # Importing pypinyin loads its dictionaries, which no shipped model needs.
    from pypinyin import Style, lazy_pinyin

    syllables = lazy_pinyin(
        word, style=Style.TONE3, errors="ignore", neutral_tone_with_five=True
    )
    return "".join(syllables) or _NO_PINYIN


@column("pinyin")
def pinyin(columns: Columns) -> Values:
    words = columns.words
    _, examples, index = np.unique(
        columns("word"), return_index=True, return_inverse=True
    )
    keys = [hash_name(spell(words.alphabet.fold(w))) for w in words.forms(examples)]
    return np.array(keys, np.uint32).take(index)


@column("is_conjunction")
def is_conjunction(columns: Columns) -> Values:
    """2 for a word that can be a marker, else 1."""
    return 1 + is_word(columns, *MARKERS)


@column("is_boundary_word")
def is_boundary_word(columns: Columns) -> Values:
    return 1 + is_word(columns, *_BOUNDARY_WORDS.split())
