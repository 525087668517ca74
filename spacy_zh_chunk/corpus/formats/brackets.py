"""Chunks in labelled brackets: `[NP 三名工程师] 。` or `[np-ZX 新/a 教学楼/n ]`."""

from pathlib import Path

from ...annotation import Mark, Sentence
from ...errors import ZhChunkError
from .bracket_syntax import (
    ItemWriter,
    escape,
    is_tagged,
    join_items,
    mostly_tagged,
    parse_line,
    unescape,
)
from .layers import flat_key
from .lines import at_line, excerpt, filled_lines
from .spacing import space_foreign

_BRACKETS = "[]"


def read_brackets(
    path: str | Path, encoding: str | None = None, layer: str = "chunks"
) -> list[Sentence]:
    """Read a sentence from each line. It has words only if its items carry tags."""
    lines = {}
    for number, line in filled_lines(path, encoding):
        with at_line(path, number):
            lines[number] = _split_chunks(line)
    tagged = mostly_tagged(item for items, _ in lines.values() for item in items)
    sentences = []
    for number, (items, spans) in lines.items():
        with at_line(path, number):
            sentences.append(_build(items, spans, flat_key(layer), tagged))
    sentences = space_foreign(sentences)
    for sentence in sentences:
        if sentence.tags is None:
            sentence.words = None
    return sentences


def parse_chunks(line: str, key: str) -> Sentence:
    """Read one line without tags, and keep its chunks under `key`."""
    return _build(*_split_chunks(line), key, tagged=False)


def _split_chunks(line: str) -> tuple[list[str], list[Mark]]:
    """The items without the labels, and the chunks counted in items."""
    parsed = parse_line(line, _BRACKETS)
    spans = []
    for index, group in enumerate(parsed.groups):
        label = parsed.items[group.first]
        chunk = excerpt("[" + " ".join(parsed.items[group.first : group.stop]) + "]")
        if group.children:
            raise ZhChunkError(f"{chunk} holds another chunk, but chunks are flat")
        if group.stop - group.first < 2 or is_tagged(label):
            raise ZhChunkError(f"{chunk} needs a label, a space and then its text")
        spans.append(Mark(group.first - index, group.stop - index - 1, unescape(label)))
    labels = {group.first for group in parsed.groups}
    return [item for i, item in enumerate(parsed.items) if i not in labels], spans


def _build(items: list[str], spans: list[Mark], key: str, tagged: bool) -> Sentence:
    sentence = join_items(items, tagged)
    sentence.spans[key] = [sentence.mark_words(*span) for span in spans]
    return sentence


def format_chunks(sentence: Sentence, marks: list[Mark], tagged: bool) -> str:
    """One line with the marks, which are sorted and flat, in labelled brackets."""
    writer = ItemWriter(sentence, marks, _BRACKETS, tagged)
    parts = []
    position = 0
    for start, end, label in marks:
        parts.append(writer.write(position, start))
        parts.append(f"[{escape(label, _BRACKETS)} {writer.write(start, end)}]")
        position = end
    parts.append(writer.write(position, len(sentence.text)))
    return " ".join(filter(None, parts))
