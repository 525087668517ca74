"""The model file: a header, then compressed JSON and arrays. It holds no pickle.

8 bytes   "ZHCHUNK\\n"
4 bytes   format version, little-endian
32 bytes  SHA-256 of the rest
the rest  zlib of: the JSON's length (8 bytes), the JSON, the arrays' bytes
"""

import hashlib
import json
import struct
import zlib
from typing import Any, ClassVar

import numpy as np

from .errors import ModelError

#: Covers the layout, the hash functions, the signs, the units and every column.
FORMAT_VERSION = 1

_MAGIC = b"ZHCHUNK\n"
_HEADER = struct.Struct("<8sI32s")
_LENGTH = struct.Struct("<Q")
_ARRAY = "\0array"


class Part:
    """One trained thing, which is one model file."""

    #: The name under which files record the class.
    kind: ClassVar[str]
    #: The file's content, for a part that was loaded. Such a part is shared by all who
    #: load the same bytes, and must never change.
    blob: bytes | None = None

    @property
    def needs(self) -> tuple[str, ...]:
        """The roles of the parts whose output this one reads."""
        return ()

    def to_dict(self) -> dict[str, Any]:
        raise NotImplementedError

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Part":
        raise NotImplementedError

    def to_bytes(self) -> bytes:
        return self.blob or dumps({"kind": self.kind, **self.to_dict()})


def dumps(data: dict[str, Any]) -> bytes:
    """Serialise JSON data in which any value may be a numeric array."""
    buffers: list[bytes] = []

    def set_aside(array: Any) -> dict[str, Any]:
        array = np.asarray(array, array.dtype.newbyteorder("<"))
        # All first bytes, then all second bytes: similar bytes compress better together.
        planes = np.frombuffer(array.tobytes(), np.uint8).reshape(-1, array.itemsize).T
        buffers.append(planes.tobytes())
        return {_ARRAY: [array.dtype.str, array.shape]}

    text = json.dumps(data, default=set_aside, separators=(",", ":")).encode()
    body = zlib.compress(b"".join([_LENGTH.pack(len(text)), text, *buffers]))
    return _HEADER.pack(_MAGIC, FORMAT_VERSION, hashlib.sha256(body).digest()) + body


def verify(blob: bytes, source: object) -> bytes:
    """The checksum of a model file, once it is known to be whole and readable."""
    if not blob.startswith(_MAGIC[: len(blob)]):
        raise ModelError(f"{source} is not a spacy_zh_chunk model")
    if len(blob) < _HEADER.size:
        raise ModelError(f"{source} is truncated; copy or train the model again")
    _, version, checksum = _HEADER.unpack_from(blob)
    if version != FORMAT_VERSION:
        raise ModelError(
            f"{source} has model format version {version}, and this release reads "
            f"version {FORMAT_VERSION}; upgrade spacy_zh_chunk"
        )
    if hashlib.sha256(memoryview(blob)[_HEADER.size :]).digest() != checksum:
        raise ModelError(
            f"{source} is truncated or altered (wrong checksum); "
            "copy or train the model again"
        )
    return checksum


def loads(blob: bytes) -> dict[str, Any]:
    """The data in a verified model file."""
    body = zlib.decompress(memoryview(blob)[_HEADER.size :])
    position = end = _LENGTH.size + _LENGTH.unpack_from(body)[0]

    def fetch(item: dict[str, Any]) -> Any:
        nonlocal position
        if _ARRAY not in item:
            return item
        dtype, shape = np.dtype(item[_ARRAY][0]), item[_ARRAY][1]
        if dtype.kind not in "buif":
            raise ValueError(f"an array of {dtype}")
        size = int(np.prod(shape)) * dtype.itemsize
        planes = np.frombuffer(body, np.uint8, size, position).reshape(
            dtype.itemsize, -1
        )
        position += size
        return np.stack(list(planes), axis=1).view(dtype).reshape(shape)

    return json.loads(body[_LENGTH.size : end], object_hook=fetch)
