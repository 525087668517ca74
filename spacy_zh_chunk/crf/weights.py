"""Fitted state weights: a sparse matrix of features by labels."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .table import Floats, Keys, Table

#: Weights in a sparse row, as in `_features.pyx`.
_SPARSE = 2


class Entries(NamedTuple):
    """The weight `values[i]` belongs to the feature `keys[i]` and label `labels[i]`."""

    keys: Keys
    labels: NDArray[np.uint16]
    values: Floats

    @classmethod
    def collect(cls, keys: Any, labels: Any, values: Any) -> "Entries":
        """Sort entries, add up those for the same feature and label, and drop zeros."""
        pairs = np.asarray(keys, np.int64) << 16 | np.asarray(labels, np.int64)
        pairs, index = np.unique(pairs, return_inverse=True)
        sums = np.bincount(index, values, len(pairs)).astype(np.float32)
        pairs, sums = pairs[sums != 0], sums[sums != 0]
        return cls((pairs >> 16).astype(np.uint32), pairs.astype(np.uint16), sums)

    def rounded(self, min_weight: float) -> "Entries":
        """Drop small weights, and round the rest to half precision for a small file."""
        keep = np.abs(self.values) >= min_weight
        limit = np.finfo(np.float16).max
        values = self.values[keep].clip(-limit, limit).astype(np.float16)
        return Entries.collect(self.keys[keep], self.labels[keep], values)

    def to_dict(self) -> dict[str, Any]:
        halves = self.values.astype(np.float16)
        return {
            "gaps": np.diff(self.keys, prepend=np.uint32(0)),
            "labels": self.labels,
            "values": halves if np.array_equal(halves, self.values) else self.values,
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Entries":
        return cls(
            data["gaps"].cumsum(dtype=np.uint32),
            data["labels"].astype(np.uint16),
            data["values"].astype(np.float32),
        )


class Layout(NamedTuple):
    """Where the scoring kernel finds each feature's weights in one flat vector.

    `places` maps a feature to twice the start of its row, plus one if the row is dense.
    A feature with weights for many labels gets a dense row, which is added with vector
    instructions. Most features have one or two, and `targets` names their labels.
    """

    places: Table
    targets: NDArray[np.uint16]

    @classmethod
    def pack(cls, entries: Entries, width: int) -> tuple["Layout", Floats]:
        """Lay out sorted entries, and return the vector too."""
        keys, labels, values = entries
        if len(labels) and labels.max() >= width:
            raise ValueError("a weight belongs to no label")
        firsts = np.flatnonzero(np.diff(keys, prepend=np.uint32(0)))
        counts = np.diff(firsts, append=len(keys))
        dense = counts > _SPARSE
        sizes = np.where(dense, width, _SPARSE)
        # Place 0 is left empty, since zero in the table means "no such feature".
        starts = np.cumsum(sizes) - sizes + 1
        within = np.arange(len(keys)) - firsts.repeat(counts)
        places = starts.repeat(counts) + np.where(dense.repeat(counts), labels, within)
        vector = np.zeros(sizes.sum() + 1, np.float32)
        vector[places] = values
        targets = np.zeros(len(vector), np.uint16)
        targets[places] = labels
        return cls(Table(keys[firsts], starts * 2 + dense), targets), vector

    def unpack(self, vector: Floats) -> Entries:
        keys, places = self.places.items()
        filled = np.flatnonzero(vector)
        rows = np.searchsorted(places >> 1, filled, side="right") - 1
        return Entries(keys[rows], self.targets[filled], vector[filled])
