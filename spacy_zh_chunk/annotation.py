"""Annotated text, as corpus readers give it and as training and scoring take it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from typing import NamedTuple

from .word_tree import WordTree

#: The key in `doc.spans`, and in `Sentence.spans`, of each layer that writes spans.
SPANS_KEYS = {
    "chunks": "chunks",
    "base": "base_chunks",
    "functional": "functional_chunks",
    "coords": "coords",
    "structure": "word_structure",
}
CONJUNCTS_KEY = "conjuncts"
COORD_LABEL = "COORD"
CONJUNCT_LABEL = "CONJ"

_FIRST_CHINESE = "\u2e80"


class Mark(NamedTuple):
    """A labelled range of characters."""

    start: int
    end: int
    label: str


@dataclass
class Sentence:
    """A text with whatever annotation its corpus has. All offsets count characters.

    `tags` and `trees` run parallel to `words`. A key that is absent from `spans`
    means that the layer is not annotated; an empty list, that it has no spans here.
    """

    text: str
    words: list[tuple[int, int]] | None = None
    tags: list[str] | None = None
    trees: list[WordTree] | None = None
    spans: dict[str, list[Mark]] = field(default_factory=dict)

    @classmethod
    def from_words(
        cls, words: Iterable[str], tags: list[str] | None = None
    ) -> "Sentence":
        """Join words into a text, with a space only where two would run together."""
        forms = list(words)
        gaps = [" " * _needs_space(left, right) for left, right in pairwise(forms)]
        pieces = [form + gap for form, gap in zip(forms, [*gaps, ""], strict=False)]
        starts = accumulate(map(len, pieces), initial=0)
        bounds = [(i, i + len(form)) for i, form in zip(starts, forms, strict=False)]
        return cls("".join(pieces), bounds, tags)

    @property
    def forms(self) -> list[str]:
        """The text of each word."""
        return [self.text[start:end] for start, end in self.words or ()]

    def mark_words(self, first: int, stop: int, label: str) -> Mark:
        """The mark that covers `words[first:stop]`."""
        assert self.words is not None
        return Mark(self.words[first][0], self.words[stop - 1][1], label)


def _needs_space(left: str, right: str) -> bool:
    seam = left[-1:] + right[:1]
    return seam.isalnum() and max(seam) < _FIRST_CHINESE
