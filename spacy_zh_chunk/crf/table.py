"""Hashing, and hash tables that answer for a whole array at once."""

import zlib
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _features

#: Column values, feature keys and table entries. Zero means "absent".
Keys = NDArray[np.uint32]
Indices = NDArray[np.intp]
Floats = NDArray[np.float32]


def hash_name(name: str) -> int:
    """A non-zero column value for a string, the same in every process and release."""
    return zlib.crc32(name.encode("utf-8", "surrogatepass")) or 1


def as_keys(values: ArrayLike) -> Keys:
    return np.ascontiguousarray(values, np.uint32)


def combine(left: ArrayLike, right: ArrayLike) -> Keys:
    """One key for each pair of values."""
    left, right = np.broadcast_arrays(left, right)
    return _features.combine(as_keys(left), as_keys(right))


def hash_runs(values: Keys, starts: Indices, ends: Indices) -> Keys:
    """One key for each run `values[start:end]`, passing over zeros."""
    return _features.hash_runs(values, starts, ends)


class Table:
    """A fixed map between non-zero 32-bit integers. The last of equal keys wins."""

    def __init__(self, keys: ArrayLike, values: ArrayLike) -> None:
        keys, values = as_keys(keys), as_keys(values)
        if keys.shape != values.shape:
            raise ValueError("a table needs one value for each key")
        self.slots: Keys = _features.fill_table(keys, values)

    def __getitem__(self, keys: Keys) -> Keys:
        """The value of each key, or zero."""
        values = np.array(keys, np.uint32, order="C")
        _features.look_up(self.slots, values.reshape(-1))
        return values

    def items(self) -> tuple[Keys, Keys]:
        """The keys in order, and their values."""
        keys, values = np.hsplit(self.slots, 2)
        keys, values = keys[keys != 0], values[keys != 0]
        order = np.argsort(keys)
        return keys[order], values[order]

    def match_runs(self, values: Keys, longest: int, out: Keys) -> None:
        """Describe, in `out`, the runs of `values` that are keys of this table."""
        _features.match_runs(self.slots, values, longest, out)

    def to_dict(self) -> dict[str, Any]:
        keys, values = self.items()
        # Gaps between sorted keys, and indices of repeated values, compress well.
        distinct, index = np.unique(values, return_inverse=True)
        return {
            "gaps": np.diff(keys, prepend=np.uint32(0)),
            "values": distinct,
            "index": index.astype(np.min_scalar_type(len(distinct))),
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Table":
        return cls(data["gaps"].cumsum(dtype=np.uint32), data["values"][data["index"]])
