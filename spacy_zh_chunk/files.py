"""Reading text files in any common encoding, and writing files whole or not at all."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import IO, Any

from .decoding import decode
from .errors import FileError, ZhChunkError

MAX_LINE_LENGTH = 1_000_000
MAX_DEPTH = 100
_CHUNK_SIZE = 1 << 16


def read_lines(path: str | Path, encoding: str | None = None) -> Iterator[str]:
    """Stream the lines of a file, or of standard input for "-", without line ends.

    Lines end at LF, CRLF or CR. The encoding is detected unless it is given.
    """
    number = 1
    try:
        for line in split_lines(decode(read_chunks(path), encoding)):
            # Files joined with `cat` have byte-order marks after the first line too.
            yield line.removeprefix("\ufeff")
            number += 1
    except FileError:
        raise
    except ZhChunkError as error:
        raise FileError(path, number, str(error)) from None


def read_chunks(path: str | Path) -> Iterator[bytes]:
    """Stream the bytes of a file, or of standard input for "-", as they arrive."""
    if str(path) != "-" and os.path.isdir(path):
        raise FileError(path, None, "this is a folder, not a file")
    stdin: Any = sys.stdin
    with (
        _reporting(path, "read"),
        nullcontext(stdin.buffer) if str(path) == "-" else open(path, "rb") as file,
    ):
        while chunk := file.read1(_CHUNK_SIZE):
            yield chunk


def split_lines(pieces: Iterator[str]) -> Iterator[str]:
    pending = ""
    after_cr = False
    for piece in filter(None, pieces):
        # A CRLF may be cut in two. Its CR has ended the line already.
        text = piece.removeprefix("\n") if after_cr else piece
        after_cr = piece.endswith("\r")
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        *lines, pending = (pending + text).split("\n")
        yield from map(_check_length, lines)
        _check_length(pending)
    if pending.removeprefix("\ufeff"):
        yield pending


def _check_length(line: str) -> str:
    if len(line) - line.startswith("\ufeff") > MAX_LINE_LENGTH:
        raise ZhChunkError(
            f"the line is longer than {MAX_LINE_LENGTH:,} characters; split it"
        )
    return line


def check_depth(depth: int) -> None:
    """Refuse input that is nested too deeply to be walked by recursion."""
    if depth > MAX_DEPTH:
        raise ZhChunkError(f"brackets are nested more than {MAX_DEPTH} deep")


@contextmanager
def atomic_file(path: str | Path, mode: str = "w") -> Iterator[IO[Any]]:
    """Open a file that replaces `path` only if the block succeeds.

    `mode` is "w" (UTF-8, LF) or "wb". Devices, pipes and "-", which is standard output,
    are written to directly.
    """
    if str(path) == "-":
        yield sys.stdout.buffer if "b" in mode else sys.stdout
        return
    if os.path.isdir(path):
        raise FileError(path, None, "this is a folder, not a file")
    if _is_stream(path):
        # Appending spares a file that the shell has opened for `>>`.
        with _open(path, mode.replace("w", "a"), path) as file:
            yield file
        return
    with _staging(path) as (target, staged):
        if target.exists() and not os.access(target, os.W_OK):
            raise FileError(path, None, "cannot write: permission denied")
        with _open(staged, mode, path) as file:
            yield file
        with _reporting(path, "write"):
            if target.exists():
                shutil.copymode(target, staged)
            staged.replace(target)


@contextmanager
def atomic_directory(path: str | Path) -> Iterator[Path]:
    """Give an empty folder that replaces `path` only if the block succeeds."""
    if os.path.exists(path) and not os.path.isdir(path):
        raise FileError(path, None, "this is a file, not a folder")
    if Path.cwd().is_relative_to(os.path.realpath(path)):
        raise FileError(path, None, "cannot replace the folder that you are in")
    with _staging(path) as (target, staged):
        staged.mkdir()
        yield staged
        old = staged.with_name(f"{staged.name}.old")
        with _reporting(path, "write"):
            try:
                if target.exists():
                    shutil.copymode(target, staged)
                    target.rename(old)
                staged.rename(target)
            finally:
                if old.exists() and not target.exists():
                    old.rename(target)


def _is_stream(path: str | Path) -> bool:
    name = os.path.abspath(path)
    if name in ("/dev/stdout", "/dev/stderr") or name.startswith("/dev/fd/"):
        return True
    return os.path.exists(path) and not os.path.isfile(path)


def _open(path: str | Path, mode: str, shown_as: str | Path) -> IO[Any]:
    with _reporting(shown_as, "write"):
        if "b" in mode:
            return open(path, mode)
        return open(path, mode, encoding="utf-8", newline="\n")


@contextmanager
def _staging(path: str | Path) -> Iterator[tuple[Path, Path]]:
    """The real target, and a private place beside it from which a rename is atomic."""
    target = Path(os.path.realpath(path))
    with _reporting(path, "write"):
        target.parent.mkdir(parents=True, exist_ok=True)
        folder = tempfile.TemporaryDirectory(prefix=".zh-chunk-", dir=target.parent)
    with folder:
        yield target, Path(folder.name, "new")


@contextmanager
def _reporting(path: str | Path, action: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise FileError(path, None, f"cannot {action}: {cause}") from None
