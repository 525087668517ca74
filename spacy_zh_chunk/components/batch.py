"""The words of a batch of Docs, found once for all the components that want them."""

import threading
import weakref
import zlib
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from spacy.attrs import IDX, LENGTH, TAG
from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..crf.table import Indices
from ..tasks.analysis import Parts, add_tags, join_words, listed_tags, segment
from ..tasks.segmenter import Ranges, Segmentation
from ..tasks.words import Words
from .dictionary import get_dictionary

#: A batch closes at this many tokens, which bounds memory whatever the texts' length.
_MAX_TOKENS = 50_000


class _Handover(NamedTuple):
    settings: tuple[Any, ...]
    layout: bytes
    found: Segmentation


_from_tokenizer: "weakref.WeakKeyDictionary[Doc, _Handover]" = (
    weakref.WeakKeyDictionary()
)
_recent = threading.local()


def hand_over(
    doc: Doc, settings: tuple[Any, ...], token_starts: Any, found: Segmentation
) -> None:
    """Keep the tokenizer's work for the first component that reads the Doc."""
    _from_tokenizer[doc] = _Handover(settings, token_starts.tobytes(), found)


def segmenter_settings(vocab: Vocab, parts: Parts) -> tuple[Any, ...]:
    """All that a segmentation depends on, besides the text and its tokens."""
    alphabet = parts["alphabet"]
    return alphabet, parts["segmenter"], get_dictionary(vocab, alphabet)


def minibatch(docs: Iterable[Doc], size: int) -> Iterator[list[Doc]]:
    """Batches that close without looking ahead, so each component gets the same ones."""
    batch: list[Doc] = []
    tokens = 0
    for doc in docs:
        if batch and doc.vocab is not batch[0].vocab:
            yield batch
            batch, tokens = [], 0
        batch.append(doc)
        tokens += len(doc)
        if len(batch) >= size or tokens >= _MAX_TOKENS:
            yield batch
            batch, tokens = [], 0
    if batch:
        yield batch


def forget() -> None:
    """Drop what is known of the last batch, because a model has changed."""
    vars(_recent).clear()


class Batch:
    """Docs that share a vocab. Offsets and token numbers count through them all,
    as they do in `Words`."""

    def __init__(
        self, docs: Sequence[Doc], starts: list[Any], layouts: list[bytes]
    ) -> None:
        memo: dict[Any, Any] = {}
        self._memo = memo
        # The analysis is large, and useless once a Doc is gone.
        self._docs = [weakref.ref(doc, lambda _: memo.clear()) for doc in docs[:1]]
        self._docs += map(weakref.ref, docs[1:])
        self.vocab = docs[0].vocab
        self._starts = starts
        self._layouts = layouts
        self._handed = [_from_tokenizer.pop(doc, None) for doc in docs]
        self.texts = [
            handed.found.text if handed else doc.text
            for doc, handed in zip(docs, self._handed, strict=True)
        ]
        #: The Docs that may hold records from an earlier run, or from before a merge.
        self.with_user_data = [i for i, doc in enumerate(docs) if doc.user_data]
        self.offsets = np.cumsum([0, *map(len, self.texts)], dtype=np.intp)
        self.first_tokens = np.cumsum([0, *map(len, starts)], dtype=np.intp)

    @staticmethod
    def of(docs: Sequence[Doc]) -> "Batch":
        """The batch that the last component used, if these Docs are as they were."""
        starts = [doc.to_array(IDX) for doc in docs]
        layouts = [array.tobytes() for array in starts]
        batch = getattr(_recent, "batch", None)
        if batch is None or batch._layouts != layouts or batch.docs != list(docs):
            batch = _recent.batch = Batch(docs, starts, layouts)
        return batch

    @property
    def docs(self) -> list[Any]:
        return [ref() for ref in self._docs]

    @cached_property
    def token_starts(self) -> Indices:
        shift = self.offsets[:-1].repeat(np.diff(self.first_tokens))
        return np.concatenate(self._starts).astype(np.intp) + shift

    @cached_property
    def token_ends(self) -> Indices:
        lengths = np.concatenate([doc.to_array(LENGTH) for doc in self.docs])
        return self.token_starts + lengths.astype(np.intp)

    @cached_property
    def checksums(self) -> list[int]:
        return list(map(zlib.crc32, self._layouts))

    def tokens_of(self, starts: Indices, ends: Indices) -> Ranges:
        """The ranges of tokens that cover ranges of characters."""
        tokens = self.token_starts
        return tokens.searchsorted(starts, side="right") - 1, tokens.searchsorted(ends)

    def _tokens(self, i: int) -> Ranges:
        here, offset = slice(*self.first_tokens[i : i + 2]), self.offsets[i]
        return self.token_starts[here] - offset, self.token_ends[here] - offset

    def segmentations(self, parts: Parts, given: bool) -> list[Segmentation]:
        """Each Doc's words. None splits a token and, if `given`, none joins two."""
        settings = segmenter_settings(self.vocab, parts)
        key = ("segmentations", given, *settings)
        if key not in self._memo:
            self._memo[key] = [
                handed.found
                if handed and not given and handed[:2] == (settings, self._layouts[i])
                else self._segment(i, parts, given, settings[-1])
                for i, handed in enumerate(self._handed)
            ]
        return self._memo[key]

    def _segment(
        self, i: int, parts: Parts, given: bool, dictionary: Any
    ) -> Segmentation:
        tokens = self._tokens(i)
        if given:
            return segment(parts, self.texts[i], tokens, cuts=tokens[0])
        # Tokens of one character each constrain nothing.
        is_free = len(tokens[0]) == len(self.texts[i])
        return segment(
            parts, self.texts[i], None if is_free else tokens, dictionary=dictionary
        )

    def words(self, parts: Parts, given: bool) -> Words:
        """The words, with tags if `parts` has a tagger. If `given`, they are the Docs'
        own tokens, with their own tags where they have any."""
        key: tuple[Any, ...] = ("words", given, *segmenter_settings(self.vocab, parts))
        if key not in self._memo:
            self._memo[key] = (
                self._given_words(parts)
                if given
                else join_words(parts, self.segmentations(parts, given))
            )
        words = self._memo[key]
        if "tagger" not in parts:
            return words
        fixed = self.fixed_tags(words, parts, given)
        key = (*key, parts["tagger"], *fixed.items())
        if key not in self._memo:
            tagged = add_tags(parts, words, fixed)
            if given and fixed:
                tagged.set_tags(
                    [fixed.get(i, t) for i, t in enumerate(tagged.tag_names())]
                )
            self._memo[key] = tagged
        return self._memo[key]

    def fixed_tags(self, words: Words, parts: Parts, given: bool) -> dict[int, str]:
        """The tags that the Docs, or else the user's dictionary, give to words."""
        if not given and get_dictionary(self.vocab, parts["alphabet"]) is None:
            return {}
        if not given:
            return listed_tags(words, self.segmentations(parts, given))
        tags = np.concatenate([doc.to_array(TAG) for doc in self.docs])
        chosen = tags[self.tokens_of(words.starts, words.ends)[0]].tolist()
        return {i: self.vocab.strings[tag] for i, tag in enumerate(chosen) if tag}

    def _given_words(self, parts: Parts) -> Words:
        pieces = []
        for i, text in enumerate(self.texts):
            starts, ends = self._tokens(i)
            seen = np.append(0, (parts["alphabet"].encode(text) != 0).cumsum())
            visible = seen[ends] > seen[starts]
            pieces.append((text, starts[visible], ends[visible]))
        return Words.join(parts["alphabet"], pieces)
