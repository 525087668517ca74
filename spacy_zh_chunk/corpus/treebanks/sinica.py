"""The bracket format of the Sinica Treebank, one tree a line."""

import re
from collections.abc import Iterator
from pathlib import Path

from ...annotation import Sentence
from ...errors import FileError, ZhChunkError
from ...files import read_lines
from .layers import derive_spans
from .sinica_scheme import Node, build_tree

MAX_DEPTH = 100

_IDENTIFIER = re.compile(r"#\S*(\s+|$)")
_CLOSING = re.compile(r"(?<=\))\s*#\s*(?:([^\s()]+)\s*(?:\((\w+)\))?|\(\w+\))?$")
_FEATURES = re.compile(r"\[[-+][^\]]*\]")
_PIECES = re.compile(r"([^()|]*)([()|]|$)")


def read_sinica(path: str | Path, encoding: str | None = None) -> Iterator[Sentence]:
    """Read a file of Sinica trees. The punctuation after `#` is the last word."""
    for number, line in enumerate(read_lines(path, encoding), 1):
        if not line.strip():
            continue
        try:
            root = _parse_line(line.strip())
        except ZhChunkError as error:
            raise FileError(path, number, str(error)) from None
        leaves = list(root.leaves())
        sentence = Sentence.from_words(
            (leaf.form for leaf in leaves), [leaf.tag for leaf in leaves]
        )
        sentence.spans = derive_spans(build_tree(sentence, root))
        yield sentence


def _parse_line(line: str) -> Node:
    if identifier := _IDENTIFIER.match(line):
        line = line[identifier.end() :]
    closing = _CLOSING.search(line)
    root = _parse_tree(line[: closing.start()] if closing else line)
    if closing and closing[1]:
        root.children.append(Node("punct", closing[2] or "PUNCT", closing[1]))
    return root


def _parse_tree(text: str) -> Node:
    top = Node("", "")
    stack = [top]
    just_closed = False
    for piece, delimiter in _PIECES.findall(_FEATURES.sub("", text)):
        label = piece.strip()
        if just_closed and (label or delimiter == "("):
            raise ZhChunkError(f"expected '|' or ')' before {label or delimiter!r}")
        if delimiter == "(":
            role, _, tag = label.rpartition(":")
            stack[-1].children.append(Node(role, tag))
            stack.append(stack[-1].children[-1])
            if len(stack) > MAX_DEPTH + 1:
                raise ZhChunkError(f"brackets nest more than {MAX_DEPTH} deep")
        elif len(stack) == 1 and (delimiter or not just_closed):
            raise ZhChunkError("expected one tree, such as NP(Head:Nab:书)")
        elif not delimiter:
            break
        elif not just_closed:
            stack[-1].children.append(_parse_leaf(label))
        just_closed = delimiter == ")"
        if just_closed:
            stack.pop()
    if len(stack) > 1:
        raise ZhChunkError("a bracket is not closed")
    return top.children[0]


def _parse_leaf(label: str) -> Node:
    fields = [field.strip() for field in label.split(":")]
    if len(fields) < 3 or not all(fields):
        raise ZhChunkError(f"expected role:tag:word, found {label!r}")
    return Node(fields[0], fields[-2], fields[-1])
