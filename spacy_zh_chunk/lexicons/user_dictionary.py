"""A user's list of words that must come out whole."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from os import PathLike

from ..errors import FileError, ZhChunkError
from ..files import read_lines

#: A file, or entries that are each a word or a word and its tag.
Source = str | PathLike[str] | Iterable[str | Sequence[str]] | Mapping[str, str | None]

_HAS_CHINESE = re.compile(r"[^\x00-\u2e7f]")
# jieba's dictionaries put a frequency between the word and the tag.
_SPACED_LINE = re.compile(r"(\S+)(?:\s+\d+)?(?:\s+([A-Za-z][\w-]*))?")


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
        line = line.strip()
        if not line:
            continue
        cells = [cell.strip() for cell in line.split("\t") if cell.strip()]
        spaced = _SPACED_LINE.fullmatch(line)
        if len(cells) > 1:
            word, *rest = cells
            tags = [cell for cell in rest if not cell.isdigit()]
            if len(tags) > 1:
                raise FileError(path, number, "expected a word and at most one tag")
            yield word, "".join(tags)
        elif spaced and (_HAS_CHINESE.search(spaced[1]) or _is_pku_tag(spaced[2])):
            yield spaced[1], spaced[2] or ""
        else:
            # In `iPhone 15 Pro`, the spaces belong to the word.
            yield line, ""


def _is_pku_tag(text: str | None) -> bool:
    return text is not None and len(text) <= 2 and text.islower()


class UserDictionary:
    """Finds entries in a text: the leftmost first, and the longest of those."""

    def __init__(self, entries: Mapping[str, str], fold: Callable[[str], str]) -> None:
        self._fold = fold
        self._tags = {fold(word): tag for word, tag in entries.items()}
        lengths: dict[str, set[int]] = {}
        for word in self._tags:
            lengths.setdefault(word[0], set()).add(len(word))
        self._lengths = {char: sorted(ns, reverse=True) for char, ns in lengths.items()}

    def find(self, text: str, can_cut: Sequence[bool]) -> list[tuple[int, int, str]]:
        """The start, end and tag of each match whose edges `can_cut` allows."""
        text = self._fold(text)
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
