"""The errors that bad input raises. Each message names the cause and fits on one line."""

from os import PathLike


class ZhChunkError(ValueError):
    """Input that the package cannot use."""


class ModelError(ZhChunkError):
    """A model is missing, damaged, too new or of the wrong kind."""


class FileError(ZhChunkError):
    """A file cannot be read. The message starts with `path:line:`."""

    def __init__(self, path: str | PathLike[str], line: int | None, cause: str) -> None:
        super().__init__(path, line, cause)
        self.path = path
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        place = self.path if self.line is None else f"{self.path}:{self.line}"
        return f"{place}: {self.cause}"
