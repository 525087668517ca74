"""Coordination in brackets: `{[北京]、[上海] 和 [广州]} 等城市`."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ...annotation import (
    CONJUNCT_LABEL,
    CONJUNCTS_KEY,
    COORD_LABEL,
    SPANS_KEYS,
    Sentence,
)
from ...errors import ZhChunkError
from .bracket_syntax import (
    Bracketed,
    Group,
    ItemWriter,
    join_items,
    mostly_tagged,
    parse_line,
)
from .conjuncts import is_marker, split_conjuncts
from .layers import layer_marks, outer_first
from .lines import at_line, excerpt, filled_lines

_BRACKETS = "[]{}"
# A name in the People's Daily corpus, such as [中国/ns 银行/n]nt.
_NAME = re.compile(r"\[([^][{}]+/\w+)\s*\]/?[a-z]+(?=[\s\]}]|$)")


def read_coords(path: str | Path, encoding: str | None = None) -> list[Sentence]:
    """Read a sentence from each line.

    If no braces hold conjuncts in square brackets, then brackets of both kinds mark
    whole structures, which are cut into conjuncts at their markers.
    """
    lines = {}
    for number, line in filled_lines(path, encoding):
        with at_line(path, number):
            lines[number] = parse_line(_NAME.sub(r"\1", line), _BRACKETS)
    tagged = mostly_tagged(item for line in lines.values() for item in line.items)
    groups = (group for line in lines.values() for group in _walk(line.groups))
    explicit = any(map(_shows_conjuncts, groups))
    sentences = []
    for number, parsed in lines.items():
        with at_line(path, number):
            sentences.append(_build(parsed, tagged, explicit))
    return sentences


def parse_coords(line: str) -> Sentence:
    """Read one line without tags, in which square brackets mark conjuncts."""
    return _build(parse_line(line, _BRACKETS), tagged=False, explicit=True)


def _walk(groups: list[Group]) -> Iterator[Group]:
    for group in groups:
        yield group
        yield from _walk(group.children)


def _conjuncts(group: Group) -> list[Group]:
    return [child for child in group.children if child.bracket == "["]


def _shows_conjuncts(group: Group) -> bool:
    inner = _conjuncts(group)
    if group.bracket != "{" or len(inner) < 2:
        return False
    return (inner[0].first, inner[-1].stop) == (group.first, group.stop)


def _build(line: Bracketed, tagged: bool, explicit: bool) -> Sentence:
    sentence = join_items(line.items, tagged)
    groups = [g for g in _walk(line.groups) if g.bracket == "{" or not explicit]
    if explicit:
        _check_conjuncts(line)
    coords = [sentence.mark_words(g.first, g.stop, COORD_LABEL) for g in groups]
    conjuncts = []
    for group, coord in zip(groups, coords, strict=True):
        if explicit and (inner := _conjuncts(group)):
            for child in inner:
                mark = sentence.mark_words(child.first, child.stop, CONJUNCT_LABEL)
                conjuncts.append(mark)
        elif sentence.tags or _has_marker_item(line, group):
            conjuncts += split_conjuncts(_cut_at_commas(sentence), coord, coords)
        else:
            conjuncts += split_conjuncts(replace(sentence, words=None), coord, coords)
    sentence.spans = {
        SPANS_KEYS["coords"]: coords,
        CONJUNCTS_KEY: outer_first(conjuncts),
    }
    if sentence.tags is None:
        sentence.words = None
    return sentence


def _has_marker_item(line: Bracketed, group: Group) -> bool:
    """Whether the writer put spaces round a marker, which makes it safe to cut at."""
    nested = {i for child in group.children for i in range(child.first, child.stop)}
    inside = range(group.first + 1, group.stop - 1)
    return any(is_marker(line.items[i]) for i in inside if i not in nested)


def _cut_at_commas(sentence: Sentence) -> Sentence:
    """Make a word of each 、, which people write with no spaces round it."""
    if sentence.tags:
        return sentence
    part = re.compile("、|[^、]+")
    words = sentence.words or []
    cut = [m.span() for word in words for m in part.finditer(sentence.text, *word)]
    return replace(sentence, words=cut)


def _check_conjuncts(line: Bracketed) -> None:
    def text(group: Group) -> str:
        return excerpt(" ".join(line.items[group.first : group.stop]))

    for group in [Group("", 0, children=line.groups), *_walk(line.groups)]:
        inner = _conjuncts(group)
        if inner and group.bracket != "{":
            raise ZhChunkError(f"the conjunct {text(inner[0])} has no braces round it")
        if len(inner) == 1:
            raise ZhChunkError(f"the structure {text(group)} has only one conjunct")


def format_coords(sentence: Sentence, tagged: bool) -> str:
    """One line with structures in braces and conjuncts in square brackets."""
    marks = layer_marks(sentence, "coords")
    conjuncts = set(sentence.spans.get(CONJUNCTS_KEY, ()))
    # At one offset, inner marks close before outer ones, and then outer ones open.
    events = []
    for rank, mark in enumerate(marks, 1):
        opener, closer = "[]" if mark in conjuncts else "{}"
        events += [(mark.start, rank, opener), (mark.end, -rank, closer)]
    writer = ItemWriter(sentence, marks, _BRACKETS, tagged)
    line, position = "", 0
    glued = True
    for offset, _, sign in [*sorted(events), (len(sentence.text), 0, "")]:
        if text := writer.write(position, offset):
            line += text if glued or text == "、" else f" {text}"
            glued = text == "、"
        if sign in ("[", "{"):
            line += sign if glued else f" {sign}"
        else:
            line += sign
        glued, position = sign in ("[", "{"), offset
    return line
