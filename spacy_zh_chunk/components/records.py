"""Values for words, stored with a Doc and looked up when someone asks.

A component writes one record for the whole Doc. It has the key of a span extension, so
spaCy shifts it in `Doc.from_docs` and `Span.as_doc`, and it holds character offsets, so
it stays true when tokens are merged or split. A record is plain data:

    (the text, the ranges as little-endian int32 pairs, one tuple for each field)
"""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise
from operator import itemgetter
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from spacy.tokens import Doc

from ..crf.table import Indices
from .batch import Batch

_PREFIX = "zh_record:"

#: ("._.", name, start, end). spaCy's own annotations allow only strings as keys.
Key = Any


class Hit(NamedTuple):
    #: The text of the range that holds the place asked for.
    text: str
    fields: tuple[Any, ...]


class _Index(NamedTuple):
    size: int
    #: The keys under each name, by their start. A merged Doc has several.
    keys: dict[str, list[Key]]


_indices: "WeakKeyDictionary[Doc, _Index]" = WeakKeyDictionary()


def write_records(
    batch: Batch, name: str, starts: Indices, ends: Indices, *fields: Sequence[Any]
) -> None:
    """Store values for ranges of the batch's characters, in order of their starts."""
    name = _PREFIX + name
    edges = starts.searchsorted(batch.offsets)
    shift = batch.offsets[:-1].repeat(np.diff(edges))
    ranges = np.stack([starts - shift, ends - shift], axis=1).astype("<i4").tobytes()
    docs = batch.docs
    for i in batch.with_user_data:
        data = docs[i].user_data
        for key in [k for k in data if type(k) is tuple and k[1:2] == (name,)]:
            del data[key]
    pieces = [slice(a, b) for a, b in pairwise(edges.tolist())]
    records = zip(
        batch.texts,
        (ranges[8 * piece.start : 8 * piece.stop] for piece in pieces),
        *(map(tuple(field).__getitem__, pieces) for field in fields),
        strict=True,
    )
    for doc, record in zip(docs, records, strict=True):
        doc.user_data["._.", name, 0, len(record[0])] = record
    for doc in docs if _indices else ():
        _indices.pop(doc, None)


def _index(doc: Doc) -> _Index:
    index = _indices.get(doc)
    if index is None or index.size != len(doc.user_data):
        index = _indices[doc] = _Index(len(doc.user_data), {})
        ours = [
            key
            for key in doc.user_data
            if type(key) is tuple and len(key) == 4 and str(key[1]).startswith(_PREFIX)
        ]
        for key in sorted(ours, key=itemgetter(2)):
            index.keys.setdefault(key[1].removeprefix(_PREFIX), []).append(key)
    return index


def look_up(doc: Doc, name: str, start: int, text: str) -> Hit | None:
    """The word that holds all of `text`, which stands at `start` in the Doc."""
    known = _indices.get(doc)
    keys = known.keys.get(name) if known else None
    # Reading all keys again after each change to `user_data` would be quadratic for a
    # user who sets an extension on each token while reading ours.
    if not keys or keys[0] not in doc.user_data:
        keys = _index(doc).keys.get(name, [])
    for i in reversed(range(bisect_right(keys, start, key=itemgetter(2)))):
        whole, packed, *fields = doc.user_data[keys[i]]
        first = start - keys[i][2]
        # A record that came through `Span.as_doc` also covers text that is not here.
        if not whole.startswith(text, first):
            continue
        ranges = np.frombuffer(packed, "<i4").reshape(-1, 2)
        row = bisect_right(ranges[:, 0], first) - 1
        if row >= 0 and first + len(text) <= ranges[row, 1]:
            return Hit(
                whole[slice(*ranges[row])], tuple(field[row] for field in fields)
            )
    return None


def read_records(doc: Doc, name: str) -> list[tuple[int, Hit]] | None:
    """The start and values of every range, or None if the Doc has no such record."""
    keys = _index(doc).keys.get(name)
    if keys is None:
        return None
    text, rows = doc.text, {}
    for key in keys:
        whole, packed, *fields = doc.user_data[key]
        ranges = np.frombuffer(packed, "<i4").reshape(-1, 2).tolist()
        for (start, end), *values in zip(ranges, *fields, strict=True):
            if start + key[2] >= 0 and text.startswith(
                whole[start:end], start + key[2]
            ):
                rows[start + key[2]] = Hit(whole[start:end], tuple(values))
    return sorted(rows.items(), key=itemgetter(0))
