"""Numbered lines, so that every error can say where it is."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ...errors import FileError, ZhChunkError
from ...files import read_lines

Line = tuple[int, str]


def filled_lines(path: str | Path, encoding: str | None) -> Iterator[Line]:
    """The lines that are not blank, with their numbers."""
    numbered = enumerate(read_lines(path, encoding), 1)
    return ((number, line) for number, line in numbered if line.strip())


@contextmanager
def at_line(path: str | Path, number: int | None) -> Iterator[None]:
    """Give a place to the errors of a block that have none yet."""
    try:
        yield
    except FileError:
        raise
    except ZhChunkError as error:
        raise FileError(path, number, str(error)) from None


def excerpt(text: str) -> str:
    """A piece of input, quoted and cut to fit a one-line message."""
    return repr(text if len(text) <= 30 else text[:30] + "…")
