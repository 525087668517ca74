"""The `word/tag` format of the Peking University People's Daily corpus."""

import re
from collections.abc import Iterator
from pathlib import Path

from ..annotation import Sentence
from ..errors import FileError, ZhChunkError
from ..files import read_lines

NAMES_KEY = "names"

_LINE_ID = re.compile(r"\d{8}-\d\d-\d{3}-\d{3}(/m)?")
# The word is greedy, so it may hold slashes, and "[" opens a name only before a word.
_TOKEN = re.compile(r"(\[)?(.+)/([^/\]]+)(?:\]([^/\]]+))?")
# Some editions put a slash before a name's label: `[中央/n 电视台/n]/nt`.
_SLASHED_LABEL = re.compile(r"(/[^/\]\s]+\])/(?=[A-Za-z])")


def read_pku(path: str | Path, encoding: str | None = None) -> Iterator[Sentence]:
    """One sentence for each non-blank line, with or without its line id.

    Names in brackets, such as `[中央/n 电视台/n]nt`, go to `spans["names"]`.
    """
    for number, line in enumerate(read_lines(path, encoding), 1):
        tokens = _SLASHED_LABEL.sub(r"\1", line).split()
        if not tokens:
            continue
        if _LINE_ID.fullmatch(tokens[0]):
            del tokens[0]
        try:
            yield _parse(tokens)
        except ZhChunkError as error:
            raise FileError(path, number, str(error)) from None


def _parse(tokens: list[str]) -> Sentence:
    words: list[str] = []
    tags: list[str] = []
    names: list[tuple[int, int, str]] = []
    opened: list[int] = []
    for i, token in enumerate(tokens):
        match = _TOKEN.fullmatch(token)
        if not match:
            raise ZhChunkError(f"expected word/tag, found {token[:40]!r}")
        opens, word, tag, label = match.groups()
        words.append(word)
        tags.append(tag)
        if opens:
            opened.append(i)
        if label:
            if not opened:
                raise ZhChunkError(f"{token[:40]!r} closes a name that was not opened")
            names.append((opened.pop(), i + 1, label))
    if opened:
        raise ZhChunkError(
            f"the name opened at {tokens[opened[-1]][:40]!r} is not closed"
        )
    sentence = Sentence.from_words(words, tags)
    sentence.spans[NAMES_KEY] = [sentence.mark_words(*name) for name in names]
    return sentence
