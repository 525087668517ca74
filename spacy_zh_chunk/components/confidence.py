"""Confidence, worked out when it is first asked for or when its group is saved.

Forward-backward costs as much again as finding the spans, and most users never ask. So
a group keeps only its Doc's words, and a way to run the model on them once more.
"""

from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from spacy.strings import get_string_id

from ..tasks.analysis import Parts
from ..tasks.columns import Columns
from ..tasks.words import Found, Words

#: A row of what a group stores. The label is its ID in the `StringStore`.
ROW = np.dtype([("start", "<i4"), ("end", "<i4"), ("label", "<u8"), ("value", "<f4")])

Find = Callable[[Columns], Found]


class Rerun(NamedTuple):
    """How to find a group's spans again. The groups of a batch share one."""

    parts: Parts
    find: Find
    tagset: tuple[str, ...]

    def __call__(self, text: str, packed: bytes) -> bytes:
        """The rows for one of the items that `pack_words` gives."""
        table: Any = np.frombuffer(packed, np.int32).reshape(-1, 3)
        starts, ends, tags = table.T
        words = Words.join(self.parts["alphabet"], [(text, starts, ends)])
        words.tags, words.tagset = tags, self.tagset
        found = self.find(Columns(words, self.parts))
        rows = np.empty(len(found.firsts), ROW)
        rows["start"], rows["end"] = starts[found.firsts], ends[found.stops - 1]
        rows["label"] = np.array([*map(get_string_id, found.labels)], np.uint64)[
            found.types
        ]
        rows["value"] = found.confidence
        return rows.tobytes()


def pack_words(words: Words) -> list[tuple[str, bytes]]:
    """Each text with its words. They are copies, so that no Doc keeps its batch alive."""
    if pack_words not in words.cache:
        words.cache[pack_words] = _pack(words)
    return words.cache[pack_words]


def _pack(words: Words) -> list[tuple[str, bytes]]:
    shift = words.offsets[:-1].repeat(np.diff(words.texts))
    tags = np.zeros(len(words)) if words.tags is None else words.tags
    table = np.stack([words.starts - shift, words.ends - shift, tags], axis=1).astype(
        np.int32
    )
    packed, size = table.tobytes(), 3 * table.itemsize
    spans = zip(
        pairwise(words.offsets.tolist()), pairwise(words.texts.tolist()), strict=True
    )
    return [(words.text[a:b], packed[size * i : size * j]) for (a, b), (i, j) in spans]
