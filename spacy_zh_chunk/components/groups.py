"""Span groups: writing them, finding them, and keeping them right after retokenising.

spaCy stores a span by token numbers and leaves them as they are when tokens are merged
or split. The groups here notice that, and go back to the spans' character offsets.
"""

import struct
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import pairwise, repeat
from typing import Any

import numpy as np
import srsly
from spacy.attrs import IDX
from spacy.tokens import Doc, Span, SpanGroup

from ..crf.table import Indices
from ._spans import append_spans
from .batch import Batch
from .confidence import Rerun

_LAYER = "zh_layer"
_TOKENS = "zh_tokens"
_CHECKSUM = "zh_checksum"
_CONFIDENCE = "zh_confidence"
#: A span in `SpanGroup.to_bytes`: id, kb_id, label, start, end, start_char, end_char.
_PACKED_SPAN = struct.Struct(">QQQllll")


class AnchoredGroup(SpanGroup):
    #: `rerun(*words)` gives the spans' confidence, which then moves to `attrs`, where
    #: spaCy saves it.
    __slots__ = ("rerun", "words")
    rerun: Rerun | None
    words: tuple[str, bytes]

    def __iter__(self) -> Iterator[Span]:
        realign(self, thorough=True)
        return super().__iter__()

    def __getitem__(self, i: int) -> Span:
        realign(self)
        return super().__getitem__(i)

    def __len__(self) -> int:
        # Counting spans works even after the Doc has been collected.
        with suppress(RuntimeError):
            realign(self)
        return super().__len__()

    def to_bytes(self) -> bytes:
        realign(self, thorough=True)
        stored_confidence(self)
        return super().to_bytes()

    def copy(self, doc: Doc | None = None) -> SpanGroup:
        stored_confidence(self)
        plain: Any = super().copy(doc)
        return AnchoredGroup(plain.doc, name=plain.name, attrs=plain.attrs, spans=plain)


def stored_confidence(group: SpanGroup) -> bytes:
    """The rows that `confidence.ROW` describes; none if the group has no confidence."""
    if isinstance(group, AnchoredGroup) and (rerun := getattr(group, "rerun", None)):
        group.attrs[_CONFIDENCE], group.rerun = rerun(*group.words), None
    return group.attrs.get(_CONFIDENCE, b"")


def realign(group: SpanGroup, thorough: bool = False) -> None:
    """Follow a change of tokens, dropping a span whose edge is now inside a token.

    Counting the tokens catches any merge or split. Only a `thorough` check, which reads
    them all, catches a merge and a split that cancel out.
    """
    attrs, doc = group.attrs, group.doc
    if _TOKENS not in attrs or (attrs[_TOKENS] == len(doc) and not thorough):
        return
    checksum = zlib.crc32(doc.to_array(IDX).tobytes())
    if attrs[_CHECKSUM] == checksum:
        return
    attrs.update({_TOKENS: len(doc), _CHECKSUM: checksum})
    data = srsly.msgpack_loads(SpanGroup.to_bytes(group))
    spans = [
        doc.char_span(start, end, label, kb_id, span_id=span_id)
        for span_id, kb_id, label, _, _, start, end in map(
            _PACKED_SPAN.unpack, data["spans"]
        )
    ]
    kept = [span for span in spans if span is not None]
    group.from_bytes(
        SpanGroup(doc, name=group.name, attrs=attrs, spans=kept).to_bytes()
    )


def write_groups(
    batch: Batch,
    key: str,
    layer: str,
    tokens: tuple[Indices, Indices],
    types: Indices,
    labels: tuple[str, ...],
    rerun: Rerun | None = None,
    words: Iterable[tuple[str, bytes]] = repeat(("", b"")),
) -> None:
    """Give each Doc its spans. `tokens` holds their ranges, in order of their starts."""
    docs = batch.docs
    hashes = np.array([batch.vocab.strings.add(label) for label in labels], np.uint64)
    edges = tokens[0].searchsorted(batch.first_tokens)
    owner = np.arange(len(docs)).repeat(np.diff(edges))
    rows = np.empty((len(types), 5), np.uint64)
    rows[:, :2] = np.transpose(tokens - batch.first_tokens.take(owner))
    rows[:, 2] = batch.token_starts.take(tokens[0]) - batch.offsets.take(owner)
    rows[:, 3] = batch.token_ends.take(tokens[1] - 1) - batch.offsets.take(owner)
    rows[:, 4] = hashes.take(types)
    pieces = zip(docs, batch.checksums, pairwise(edges.tolist()), words, strict=False)
    for doc, checksum, (first, stop), own_words in pieces:
        attrs = {_LAYER: layer, _TOKENS: len(doc), _CHECKSUM: checksum}
        group = doc.spans.data[key] = AnchoredGroup(doc, name=key, attrs=attrs)
        if first < stop:
            append_spans(group, Span(doc, 0, 0), rows, first, stop)
            group.rerun, group.words = rerun, own_words


def find_groups(doc: Doc, layer: str) -> list[SpanGroup]:
    """The groups of a layer, whose name is its default key. That key comes first."""
    groups = [
        group
        for key, group in sorted(doc.spans.items(), key=lambda item: item[0] != layer)
        if group.attrs.get(_LAYER, key) == layer
    ]
    for group in groups:
        realign(group)
    return groups
