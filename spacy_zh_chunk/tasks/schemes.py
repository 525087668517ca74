"""Flat spans as one tag for each word, in BIESO or IOB2."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

import numpy as np

from ..crf import Grammar
from ..crf.model import Path
from ..errors import ZhChunkError
from .words import Found

_OUTSIDE = "O"
#: The tags that open a span, and those that carry one on.
_LETTERS = {"BIESO": ("SB", "IE"), "IOB2": ("B", "I")}
_SYNONYMS = {"IOBES": "BIESO", "BIOES": "BIESO", "BIO": "IOB2"}


class Scheme:
    def __init__(self, encoding: str, types: Iterable[str]) -> None:
        self.encoding = _SYNONYMS.get(encoding.upper(), encoding.upper())
        if self.encoding not in _LETTERS:
            raise ZhChunkError(
                f"unknown tag encoding {encoding!r} in the template; use BIESO, IOBES or IOB2"
            )
        self.types = tuple(types)
        opening, inner = _LETTERS[self.encoding]
        # Tags that may follow the same tag are neighbours, which shortens Viterbi's loop.
        self.tags = (
            _OUTSIDE,
            *(f"{letter}-{name}" for letter in opening for name in self.types),
            *(f"{letter}-{name}" for name in self.types for letter in inner),
        )
        self._opens = np.array([tag[0] in opening for tag in self.tags])
        self._inner = np.array([tag[0] in inner for tag in self.tags])
        self._type_of = np.array([0, *(self.types.index(t[2:]) for t in self.tags[1:])])
        self._numbers = {
            letter: np.array(
                [self.tags.index(f"{letter}-{name}") for name in self.types], np.int32
            )
            for letter in opening + inner
        }
        #: In IOB2, the tag that would carry on each tag's span.
        self.carry_on = (
            self._numbers["I"][self._type_of] if self.encoding == "IOB2" else None
        )

    @staticmethod
    @lru_cache(maxsize=64)
    def get(encoding: str, types: tuple[str, ...]) -> "Scheme":
        return Scheme(encoding, types)

    @staticmethod
    @lru_cache(maxsize=64)
    def from_tags(tags: tuple[str, ...]) -> "Scheme":
        encoding = "BIESO" if any(tag[0] == "E" for tag in tags) else "IOB2"
        scheme = Scheme(encoding, [tag[2:] for tag in tags if tag[0] == "B"])
        if scheme.tags != tags:
            raise ValueError("the tags are not those of a scheme")
        return scheme

    def may_follow(self, previous: str | None, tag: str | None) -> bool:
        is_open = previous is not None and previous[0] in "BI"
        if tag is not None and tag[0] in "IE":
            return is_open and previous is not None and previous[1:] == tag[1:]
        return not is_open or self.encoding == "IOB2"

    def grammar(self, masks: Sequence[Callable[[str], bool]] = ()) -> Grammar:
        return Grammar(self.tags, self.may_follow, masks=masks)

    def encode(self, spans: Found, n_words: int) -> Path:
        """The tag numbers for spans that do not overlap."""
        types = spans.renumber(self.types)
        lengths = spans.stops - spans.firsts
        shift = (spans.firsts - lengths.cumsum() + lengths).repeat(lengths)
        path = np.zeros(n_words, np.int32)
        path[np.arange(len(shift)) + shift] = self._numbers["I"][types.repeat(lengths)]
        path[spans.firsts] = self._numbers["B"][types]
        if self.encoding == "BIESO":
            last = np.where(lengths > 1, *(self._numbers[x][types] for x in "ES"))
            path[spans.stops - 1] = last
        return path

    def decode(self, path: Path) -> Found:
        """The spans of a well-formed path."""
        firsts = self._opens.take(path).nonzero()[0]
        is_last = path != 0
        is_last[:-1] &= ~self._inner.take(path[1:])
        stops = is_last.nonzero()[0] + 1
        return Found(firsts, stops, self._type_of.take(path.take(firsts)), self.types)
