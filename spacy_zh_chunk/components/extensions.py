"""The extension attributes. Each is a getter, so nothing is built until it is read."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter
from typing import Any

import numpy as np
from spacy.tokens import Doc, Span, SpanGroup, Token

from ..annotation import CONJUNCTS_KEY, SPANS_KEYS
from ..clauses import Clause, find_clauses
from ..tasks.base_chunks import split_label
from ..word_tree import WordTree
from .confidence import ROW
from .groups import find_groups, realign, stored_confidence
from .records import Hit, look_up

_START = attrgetter("start")


def _first_group(doc: Doc, layer: str) -> Any:
    return next(iter(find_groups(doc, SPANS_KEYS[layer])), None)


def noun_chunks(doclike: Doc | Span) -> Iterator[tuple[int, int, int]]:
    """spaCy's syntax iterator: the NP chunks."""
    whole = doclike[:]
    for span in _first_group(whole.doc, "chunks") or ():
        if (
            span.label_.upper() == "NP"
            and whole.start <= span.start < span.end <= whole.end
        ):
            yield span.start, span.end, span.label


def chunk_tag(token: Token) -> str:
    group = _first_group(token.doc, "chunks")
    if group is None:
        return ""
    before = bisect_right(group, token.i, key=_START)
    if not before or (span := group[before - 1]).end <= token.i:
        return "O"
    is_first, is_last = token.i == span.start, token.i == span.end - 1
    return f"{'IEBS'[2 * is_first + is_last]}-{span.label_}"


def _base_label(span: Span) -> tuple[str | None, str | None]:
    for group in find_groups(span.doc, SPANS_KEYS["base"]):
        for chunk in _same_range(group, span):
            if span.label in (chunk.label, 0):
                syntax, relation = split_label(chunk.label_)
                return syntax, relation or None
    return None, None


def chunk_syntax(span: Span) -> str | None:
    return _base_label(span)[0]


def chunk_relation(span: Span) -> str | None:
    return _base_label(span)[1]


def confidence(span: Span) -> float | None:
    for group in span.doc.spans.values():
        if any(other.label == span.label for other in _same_range(group, span)):
            rows = np.frombuffer(stored_confidence(group), ROW)
            # A row has the offsets of the words, which tokens may pad with white space.
            for row in rows[bisect_left(rows["start"], span.start_char) :]:
                if row["start"] >= span.end_char:
                    break
                if row["end"] <= span.end_char and row["label"] == span.label:
                    return float(row["value"])
    return None


def _same_range(group: SpanGroup, span: Span) -> Iterator[Span]:
    """The spans of a sorted group that have the same tokens as `span`."""
    realign(group)
    for place in range(bisect_left(group, span.start, key=_START), len(group)):
        other = group[place]
        if other.start != span.start:
            break
        if other.end == span.end:
            yield other


def conjuncts(span: Span) -> tuple[Span, ...]:
    """The conjuncts of a coordination: the longest ones that lie inside it."""
    if not _is_coordination(span):
        return ()
    # A component in another mode may have only the conjuncts of inner structures.
    groups = find_groups(span.doc, CONJUNCTS_KEY)
    options = [found for group in groups if (found := _parts_of(span, group))]
    return min(options, key=len, default=())


def _parts_of(span: Span, group: Any) -> tuple[Span, ...]:
    """The longest of a group's spans inside `span`, if they reach both its ends."""
    found: list[Span] = []
    for place in range(bisect_left(group, span.start, key=_START), len(group)):
        inner = group[place]
        if inner.start >= span.end:
            break
        is_next = not found or inner.start >= found[-1].end
        if is_next and inner.end <= span.end and len(inner) < len(span):
            found.append(inner)
    is_whole = found and (found[0].start, found[-1].end) == (span.start, span.end)
    return tuple(found) if is_whole else ()


def _is_coordination(span: Span) -> bool:
    groups = find_groups(span.doc, SPANS_KEYS["coords"])
    return any(True for group in groups for _ in _same_range(group, span))


def markers(span: Span) -> tuple[Span, ...]:
    """What joins each conjunct to the next, less white space and a comma beside it."""
    found = []
    for left, right in pairwise(conjuncts(span)):
        between = [
            token for token in span.doc[left.end : right.start] if not token.is_space
        ]
        words = [token for token in between if token.text not in ",，"] or between
        if words:
            found.append(span.doc[words[0].i : words[-1].i + 1])
    return tuple(found)


def clauses(doc: Doc) -> list[Clause]:
    return find_clauses(_first_group(doc, "functional") or ())


def _word(token: Token, name: str) -> Hit | None:
    text = token.text.strip()
    start = token.idx + token.text.index(text)
    return look_up(token.doc, name, start, text) if text else None


def word_structure(token: Token) -> WordTree | None:
    hit = _word(token, "structure")
    return hit and unpack_tree(hit.fields[0] or hit.text)


def pack_tree(tree: WordTree) -> Any:
    """A leaf's text, or a node's kind followed by its parts."""
    return (tree.kind, *map(pack_tree, tree.parts)) if tree.parts else tree.text


def unpack_tree(packed: Any) -> WordTree:
    if isinstance(packed, str):
        return WordTree(packed)
    return WordTree.join(*map(unpack_tree, packed[1:]), kind=packed[0])


def semclass(token: Token) -> str | None:
    hit = _word(token, "semclass")
    return hit and hit.fields[0]


def word_cluster(token: Token) -> str | None:
    hit = _word(token, "semclass")
    return hit and hit.fields[1]


_GETTERS: dict[Any, list[Any]] = {
    Token: [chunk_tag, word_structure, semclass, word_cluster],
    Span: [chunk_syntax, chunk_relation, confidence, conjuncts, markers],
    Doc: [clauses],
}


def register_extensions() -> None:
    """Called when a component is made, not on import: spaCy imports every plugin for
    every user. A name that the user has taken stays theirs."""
    for owner, getters in _GETTERS.items():
        for getter in getters:
            if not owner.has_extension(getter.__name__):
                owner.set_extension(getter.__name__, getter=getter)
