"""A tokenizer whose tokens are words, or the finest parts of words."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from ..errors import ZhChunkError
from ..lexicons.user_dictionary import Source
from ..parts import save_parts
from ..tasks.analysis import segment
from ..text import _scan
from .batch import hand_over, segmenter_settings
from .resources import Resources

GRANULARITIES = ("coarse", "fine")


class _StringIds(dict[str, Any]):
    """A Doc is built three times as fast from the IDs of strings as from the strings."""

    def __init__(self, vocab: Vocab) -> None:
        self.vocab = vocab

    def __missing__(self, word: str) -> int:
        number = self[word] = self.vocab.strings.add(word)
        return number


class Tokenizer:
    def __init__(
        self,
        vocab: Vocab,
        granularity: str = "coarse",
        model: str | Path | None = None,
        user_dict: Source | None = None,
    ) -> None:
        if granularity not in GRANULARITIES:
            raise ZhChunkError(
                f"granularity must be 'coarse' or 'fine', not {granularity!r}"
            )
        self.vocab = vocab
        self.granularity = granularity
        self._ids = _StringIds(vocab)
        self.resources = Resources(vocab, ("segmenter",), model, user_dict)

    def __call__(self, text: str) -> Doc:
        parts = self.resources.parts
        settings = segmenter_settings(self.vocab, parts)
        found = segment(parts, text, dictionary=settings[-1])
        is_fine = self.granularity == "fine"
        ranges = parts["segmenter"].leaves(found) if is_fine else found[1:3]
        tokens, spaces, starts = _scan.cut_tokens(str(text), *ranges)
        try:
            doc = Doc(self.vocab, list(map(self._ids.__getitem__, tokens)), spaces)
        except KeyError:
            # A memory zone has closed, and the vocab has let some of its strings go.
            self._ids.clear()
            doc = Doc(self.vocab, tokens, spaces)
        hand_over(doc, settings, starts, found)
        return doc

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterable[Doc]:
        return map(self, texts)

    def score(self, examples: Iterable[Example], **_: Any) -> dict[str, Any]:
        return Scorer.score_tokenization(examples)

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        if "model" not in exclude:
            save_parts(self.resources.parts, Path(path))

    def from_disk(
        self, path: str | Path, *, exclude: Iterable[str] = ()
    ) -> "Tokenizer":
        if "model" not in exclude:
            self.resources.from_disk(path)
        return self

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return self.resources.to_bytes(exclude)

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "Tokenizer":
        self.resources.from_bytes(data, exclude)
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Tokenizer, (self.vocab, self.granularity), self.to_bytes()

    def __setstate__(self, state: bytes) -> None:
        self.from_bytes(state)
