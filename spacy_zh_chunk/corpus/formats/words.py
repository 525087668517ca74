"""Plain segmented text: a sentence on each line, with spaces between the words."""

from pathlib import Path

from ...annotation import Sentence
from .lines import filled_lines
from .spacing import space_foreign


def read_words(path: str | Path, encoding: str | None = None) -> list[Sentence]:
    """Read the words of each line."""
    lines = filled_lines(path, encoding)
    return space_foreign([Sentence.from_words(line.split()) for _, line in lines])
