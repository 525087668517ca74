"""A batch of texts as arrays of words: what every word-level model reads."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..crf.model import Path
from ..crf.table import Floats, Indices, Keys
from ..errors import ZhChunkError
from ..text import _scan
from ..text.alphabet import Alphabet, code_points


@dataclass
class Words:
    """The texts are joined into one, and all offsets and word numbers count in that."""

    alphabet: Alphabet
    text: str
    #: For each character.
    codes: Keys
    signs: NDArray[np.uint8]
    #: For each word, its range of characters.
    starts: Indices
    ends: Indices
    #: Text `t` has the characters from `offsets[t]` and the words from `texts[t]`.
    offsets: Indices
    texts: Indices
    #: Sentence `s` has the words `bounds[s]:bounds[s + 1]`.
    bounds: Indices
    #: Each word's tag, as a place in `tagset`.
    tags: Path | None = None
    tagset: tuple[str, ...] = ()
    #: Columns and results that more than one model may want.
    cache: dict[Any, Any] = field(default_factory=dict)

    @classmethod
    def join(
        cls, alphabet: Alphabet, pieces: Sequence[tuple[str, Indices, Indices]]
    ) -> "Words":
        """Join texts, each with its words' starts and ends."""
        texts, starts, ends = zip(*pieces, strict=True)
        counts = list(map(len, starts))
        offsets = np.cumsum([0, *map(len, texts)], dtype=np.intp)
        firsts = np.cumsum([0, *counts], dtype=np.intp)
        shift = offsets[:-1].repeat(counts)
        text = "".join(texts)
        points = code_points(text)
        signs = alphabet.signs.take(points)
        left, right = np.concatenate(starts) + shift, np.concatenate(ends) + shift
        bounds = _scan.find_sentences(signs, left, right, firsts)
        codes = alphabet.codes.take(points)
        return cls(alphabet, text, codes, signs, left, right, offsets, firsts, bounds)

    @classmethod
    def from_list(cls, alphabet: Alphabet, forms: Sequence[str]) -> "Words":
        """The entries of a word list, each a sentence of its own."""
        edges = np.cumsum([0, *map(len, forms)], dtype=np.intp)
        words = cls.join(alphabet, [("".join(forms), edges[:-1], edges[1:])])
        words.bounds = np.arange(len(forms) + 1, dtype=np.intp)
        return words

    def __len__(self) -> int:
        return len(self.starts)

    def forms(self, which: Any = slice(None)) -> list[str]:
        """The text of the chosen words."""
        return _scan.slices(self.text, self.starts[which], self.ends[which])

    def set_tags(self, tags: Sequence[str]) -> None:
        numbers = {tag: i for i, tag in enumerate(sorted(set(tags)))}
        self.tagset = tuple(numbers)
        self.tags = np.array([numbers[tag] for tag in tags], np.int32)

    def tag_names(self) -> list[str]:
        assert self.tags is not None
        return np.array(self.tagset, object)[self.tags].tolist()


class Found(NamedTuple):
    """Spans over `Words`, in order. Span `i` has the words `firsts[i]:stops[i]`."""

    firsts: Indices
    stops: Indices
    #: Each span's label, as a place in `labels`.
    types: Indices
    labels: tuple[str, ...]
    confidence: Floats | None = None

    def select(self, which: Any) -> "Found":
        confidence = None if self.confidence is None else self.confidence[which]
        arrays = self.firsts[which], self.stops[which], self.types[which]
        return Found(*arrays, self.labels, confidence)

    def renumber(self, labels: tuple[str, ...]) -> Indices:
        """Each span's label as a place in a model's `labels`."""
        return renumber(self.types, self.labels, labels)


def renumber(numbers: Any, names: tuple[str, ...], labels: tuple[str, ...]) -> Indices:
    """Turn places in `names` into places in a model's `labels`."""
    if names == labels:
        return numbers
    places = np.array([labels.index(n) if n in labels else -1 for n in names], np.intp)
    result = places.take(numbers)
    if (result < 0).any():
        raise ZhChunkError(
            f"the model has no label {names[numbers[result.argmin()]]!r}, only "
            f"{', '.join(labels)}; train a new model for a new label set"
        )
    return result
