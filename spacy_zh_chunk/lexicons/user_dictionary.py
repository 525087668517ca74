"""A user's list of words that must come out whole."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from os import PathLike

from ..errors import FileError, ZhChunkError
from ..files import read_lines

#: A file, or entries that are each a word or a word and its tag.
Source = str | PathLike[str] | Iterable[str | Sequence[str]] | Mapping[str, str | None]

_FREQUENCY = re.compile(r"\d+(?:\.\d+)?")
_PKU_TAG = re.compile(r"[a-z]{1,2}|[A-Z]g")
#: What else passes for a tag after a Chinese word, where no tab sets it apart.
_TAG = re.compile(r"[a-z][a-z0-9_]*|[A-Z][A-Z_]+|[\u4e00-\u9fff]+")
_ENDS_IN_CHINESE = re.compile(r".*[^\x00-\u2e7f]")


def read_entries(source: Source) -> dict[str, str]:
    """Each word with its tag, or with "" if it has none."""
    if isinstance(source, str | PathLike):
        return dict(_read_file(str(source)))
    entries = {}
    for entry in source.items() if isinstance(source, Mapping) else source:
        pair = [entry] if isinstance(entry, str) else entry
        if not (
            isinstance(pair, list | tuple)
            and len(pair) in (1, 2)
            and isinstance(pair[0], str)
            and pair[0].strip()
            and isinstance(pair[-1], str | None)
        ):
            raise ZhChunkError(
                f"a dictionary entry is a word, or a word and its tag, not {entry!r}"
            )
        entries[pair[0].strip()] = (pair[1] or "") if len(pair) == 2 else ""
    return entries


def _read_file(path: str) -> Iterator[tuple[str, str]]:
    for number, line in enumerate(read_lines(path), 1):
        if not line.strip() or line.lstrip().startswith("# "):
            continue
        word, *rest = _cells(line)
        tags = [cell for cell in rest if not _FREQUENCY.fullmatch(cell)]
        if len(tags) > 1 or (line[0] == "\t" and _FREQUENCY.fullmatch(word)):
            raise FileError(
                path, number, "expected a word, then at most a frequency and a tag"
            )
        yield word, "".join(tags)


def _cells(line: str) -> list[str]:
    """A line's word, then its frequency and tag. A tab always parts them. Other marks do
    so only if a frequency or a tag follows, since `iPhone 15 Pro` and `TCP/IP` are words."""
    for separator in "\t,;，/ ":
        spaced = " ".join(line.split()) if separator == " " else line
        row = next(csv.reader([spaced], delimiter=separator))
        cells = [cell.strip() for cell in row if cell.strip()]
        is_certain = separator == "\t" and separator in line.lstrip()
        if cells and (
            is_certain or (len(row) > 1 and _describe_word(cells, separator))
        ):
            return cells
    return [line.strip()]


def _describe_word(cells: list[str], separator: str) -> bool:
    word, *rest = cells
    tags = [cell for cell in rest if not _FREQUENCY.fullmatch(cell)]
    if not _ENDS_IN_CHINESE.fullmatch(word):
        return len(tags) == 1 and bool(_PKU_TAG.fullmatch(tags[0])) and separator != "/"
    # A Chinese word after a comma or a slash is more likely part of a saying than a tag.
    return len(tags) <= 1 and all(
        (_PKU_TAG.fullmatch(tag) or _TAG.fullmatch(tag))
        and (tag.isascii() or separator == " ")
        for tag in tags
    )


class UserDictionary:
    """Finds entries in a text: the leftmost first, and the longest of those."""

    def __init__(self, entries: Mapping[str, str], fold: Callable[[str], str]) -> None:
        self._fold = fold
        self._tags = {self._normalise(word): tag for word, tag in entries.items()}
        lengths: dict[str, set[int]] = {}
        for word in self._tags:
            lengths.setdefault(word[0], set()).add(len(word))
        self._lengths = {char: sorted(ns, reverse=True) for char, ns in lengths.items()}

    def _normalise(self, text: str) -> str:
        return self._fold(text).replace("\xa0", " ")

    def find(self, text: str, can_cut: Sequence[bool]) -> list[tuple[int, int, str]]:
        """The start, end and tag of each match whose edges `can_cut` allows."""
        text = self._normalise(text)
        matches, done = [], 0
        for start, char in enumerate(text):
            if char not in self._lengths or start < done or not can_cut[start]:
                continue
            for length in self._lengths[char]:
                end = start + length
                if end <= len(text) and can_cut[end] and text[start:end] in self._tags:
                    matches.append((start, end, self._tags[text[start:end]]))
                    done = end
                    break
        return matches
