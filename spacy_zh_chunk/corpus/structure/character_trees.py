"""The character trees of words by Zhang, Zhang, Che and Liu (ACL 2013)."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ...errors import FileError
from ...files import read_lines
from ...word_tree import WordTree

RIGHT_HEADED = "y"
LEFT_HEADED = "z"
HEADLESS = "x"

_TOKEN = re.compile(r"\( \S+ [bi] (?P<leaf>\S+) \)|\( \S+ (?P<head>[xyz])(?= )|\S+")


class Split(NamedTuple):
    """The two parts of a word or of a part of one, and which of them is the head."""

    left: str
    right: str
    head: str


def read_character_trees(path: str | Path) -> Iterator[WordTree]:
    """One binary tree for each line. A node's kind is its head: x, y or z."""
    for number, line in enumerate(read_lines(path), 1):
        if line.strip():
            tree = _parse(line)
            if tree is None:
                raise FileError(path, number, "expected one binary character tree")
            yield tree


def splits(tree: WordTree) -> Iterator[Split]:
    """How each node of a character tree divides."""
    for _, _, node in tree.nodes():
        if node.parts:
            yield Split(node.parts[0].text, node.parts[1].text, node.kind)


def _parse(line: str) -> WordTree | None:
    heads: list[str] = []
    stack: list[list[WordTree]] = [[]]
    for token in _TOKEN.finditer(line):
        if token["leaf"]:
            stack[-1].append(WordTree(token["leaf"]))
        elif token["head"]:
            heads.append(token["head"])
            stack.append([])
        elif token[0] == ")" and heads and len(stack[-1]) == 2:
            parts = stack.pop()
            stack[-1].append(WordTree.join(*parts, kind=heads.pop()))
        else:
            return None
    return stack[0][0] if not heads and len(stack[0]) == 1 else None
