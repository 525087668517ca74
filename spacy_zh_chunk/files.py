"""Reading text files in any common encoding, and writing files whole or not at all."""

from collections.abc import Iterator
from pathlib import Path


def read_lines(path: str | Path, encoding: str | None = None) -> Iterator[str]:
    """Stream the lines of a file, without their line ends."""
    with open(path, encoding=encoding or "utf-8-sig") as file:
        for line in file:
            yield line.rstrip("\n")
