"""Penn-style trees, with the conventions of the Penn Chinese Treebank."""

import re
from collections.abc import Iterator
from pathlib import Path

from ...annotation import Sentence
from ...errors import FileError, ZhChunkError
from ...files import check_depth
from .lines import at_line, excerpt, filled_lines
from .penn_layers import Node, annotate
from .spacing import space_foreign

_TOKEN = re.compile(r"[()]|[^()\s]+")
_TRACE = "-NONE-"
_ESCAPES = {
    "-LRB-": "(",
    "-RRB-": ")",
    "-LSB-": "[",
    "-RSB-": "]",
    "-LCB-": "{",
    "-RCB-": "}",
}


def read_penn(path: str | Path, encoding: str | None = None) -> list[Sentence]:
    """Read trees on one line or many, and derive their chunks and coordination."""
    return space_foreign([annotate(tree) for tree in _read_trees(path, encoding)])


def _read_trees(path: str | Path, encoding: str | None) -> Iterator[Node]:
    stack: list[list[str | Node | None]] = []
    opened = 0
    for number, line in filled_lines(path, encoding):
        if not stack and line.lstrip().startswith(("<", "#")):
            continue
        with at_line(path, number):
            for token in _TOKEN.findall(line):
                if token == "(":
                    opened = opened if stack else number
                    stack.append([])
                    check_depth(len(stack))
                elif not stack:
                    raise ZhChunkError(f"{excerpt(token)} is outside every tree")
                elif token != ")":
                    stack[-1].append(token)
                elif len(stack) > 1:
                    node = _close(stack.pop(), outermost=False, opened=opened)
                    stack[-1].append(node)
                elif tree := _close(stack.pop(), outermost=True, opened=opened):
                    yield tree
    if stack:
        raise FileError(path, opened, "the tree that starts here never closes")


def _close(parts: list[str | Node | None], outermost: bool, opened: int) -> Node | None:
    """The node for what a pair of brackets holds, or None if that is only traces."""
    label, *rest = parts or [None]
    if not isinstance(label, str):
        if not outermost or not parts:
            raise ZhChunkError(
                f"a bracket has no label; is the tree from line {opened} closed?"
            )
        label, rest = "", parts
    if len(rest) == 1 and isinstance(word := rest[0], str):
        return None if label == _TRACE else Node(label, word=_ESCAPES.get(word, word))
    if not rest or any(isinstance(part, str) for part in rest):
        raise ZhChunkError(
            f"({label} ...) in the tree from line {opened} must hold "
            "either one word or only brackets"
        )
    children = [part for part in rest if isinstance(part, Node)]
    category, *functions = re.split("[-=]", label)
    return Node(category, frozenset(functions), children) if children else None
