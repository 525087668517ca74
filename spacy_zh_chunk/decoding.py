"""Turning a stream of bytes into text, in a given or a detected encoding."""

import codecs
from collections.abc import Iterable, Iterator
from itertools import chain

from .errors import ZhChunkError
from .plausibility import is_alphabetic, is_gibberish, text_cost

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_BOMS = {
    "\ufeff".encode(name): name
    for name in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8", "gb18030")
}
# Files that go by these names often use characters of the superset.
_SUPERSETS = {"gb2312": "gb18030", "gbk": "gb18030", "big5": "cp950"}
_NARROW = ("utf-8", "gb18030", "cp950")
_WIDE = ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")

# How many bits cheaper than the next a reading must be, to be taken without a look
# at more bytes, and to be taken at all.
_SURE_MARGIN = 20
_LEAST_MARGIN = 7
_MAX_SAMPLE = 1 << 18

_ADVICE = "name the encoding with --encoding"


def decode(chunks: Iterator[bytes], encoding: str | None = None) -> Iterator[str]:
    """Decode chunks as they come. All text before a fault is yielded before the error.

    A byte-order mark overrides `encoding`, and is left in the text.
    """
    encoding = _look_up(encoding) if encoding else None
    head = _read_head(chunks)
    encoding = next((_BOMS[bom] for bom in _BOMS if head.startswith(bom)), encoding)
    if encoding in ("utf-16", "utf-32"):
        orders = [f"{encoding}-le", f"{encoding}-be"]
        encoding = _rank(head, orders, final=False)[0][1]
    candidates: tuple[str, ...] = _NARROW + _WIDE
    while encoding is None and head.isascii() and b"\0" not in head:
        # ASCII reads the same in all narrow encodings, so the choice can wait.
        yield head.decode("ascii")
        candidates = _NARROW
        if not (head := next(chunks, b"")):
            return
    if encoding is None:
        try:
            encoding, head = _detect(head, chunks, candidates)
        except ZhChunkError:
            # The lines before the first doubtful byte give the error its line number.
            if b"\0" not in head:
                yield head.decode("ascii", "replace").partition("\ufffd")[0]
            raise
    yield from _decode_strictly(chain([head], chunks), encoding)


def _look_up(encoding: str) -> str:
    try:
        "a".encode(encoding)  # also refuses codecs that are not for text
    except (LookupError, ValueError):
        raise ZhChunkError(
            f"unknown encoding {encoding!r}; --encoding takes names such as "
            "utf-8, utf-16, gb18030 and big5"
        ) from None
    name = codecs.lookup(encoding).name
    return _SUPERSETS.get(name, name)


def _read_head(chunks: Iterator[bytes]) -> bytes:
    """Enough bytes to hold a byte-order mark, or else a whole short line."""
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= 4 or head.endswith(b"\n"):
            break
    return head


def _detect(
    sample: bytes, chunks: Iterator[bytes], candidates: Iterable[str]
) -> tuple[str, bytes]:
    """Read on until one encoding stands out. Return it, and the bytes read."""
    final = False
    while not _is_utf8(sample, final):
        (cost, best), (next_cost, second), *_ = _rank(sample, candidates, final)
        margin = next_cost - cost
        if final or len(sample) >= _MAX_SAMPLE or margin >= _SURE_MARGIN:
            _check_choice(sample, best, second, margin)
            return best, sample
        more = next(chunks, b"")
        sample += more
        final = not more
    return "utf-8", sample


def _is_utf8(sample: bytes, final: bool) -> bool:
    """Whether the bytes are valid UTF-8, and not by chance.

    A few GBK characters can pass for two-byte sequences: 学习 reads as ѧϰ.
    """
    try:
        text = codecs.getincrementaldecoder("utf-8")().decode(sample, final)
    except UnicodeDecodeError:
        return False
    if text.isascii() or "\0" in text:
        return False
    if max(text) >= "\u0800" or is_alphabetic(text):
        return True
    return is_gibberish(_preview(sample, "gb18030", final))


def _preview(sample: bytes, encoding: str, final: bool = False) -> str:
    return codecs.getincrementaldecoder(encoding)("replace").decode(sample, final)


def _rank(
    sample: bytes, candidates: Iterable[str], final: bool
) -> list[tuple[int, str]]:
    return sorted(
        (text_cost(_preview(sample, name, final)), name) for name in candidates
    )


def _check_choice(sample: bytes, best: str, second: str, margin: int) -> None:
    text = _preview(sample, best)
    if is_gibberish(text):
        if b"\0" in sample:
            raise ZhChunkError(f"this is a binary file; if it is text, {_ADVICE}")
        raise ZhChunkError(f"the text is not UTF-8, UTF-16, GBK or Big5; {_ADVICE}")
    if margin < _LEAST_MARGIN:
        other = _preview(sample, second)
        raise ZhChunkError(
            f"the encoding is ambiguous: {_excerpt(text)!r} in {best}, "
            f"or {_excerpt(other)!r} in {second}; {_ADVICE}"
        )


def _excerpt(text: str) -> str:
    return "".join(char for char in text if not char.isascii())[:8]


def _decode_strictly(chunks: Iterable[bytes], encoding: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for chunk in chunks:
            yield decoder.decode(chunk)
        yield decoder.decode(b"", final=True)
    except UnicodeDecodeError as error:
        yield error.object[: error.start].decode(encoding, "replace")
        culprit = error.object[error.start : error.end].hex(" ")
        raise ZhChunkError(
            f"the bytes {culprit} are not valid {encoding}; mend them or {_ADVICE}"
        ) from None
