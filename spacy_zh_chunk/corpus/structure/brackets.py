"""The bracket format of word structure: `[林 志浩] 是 [总 [工程 师]]`."""

import re
from collections.abc import Iterator
from pathlib import Path

from ...annotation import Sentence
from ...errors import FileError, ZhChunkError
from ...files import check_depth, read_lines
from ...word_tree import WordTree

# The last choice matches only a backslash that has nothing to escape.
_TOKEN = re.compile(r"[\[\]]|(?:\\.|[^\s\[\]\\])+|\\")
_ESCAPED = re.compile(r"\\(.)")
_SPECIAL = re.compile(r"[\s\[\]\\]")


def read_structures(
    path: str | Path, encoding: str | None = None
) -> Iterator[Sentence]:
    """One sentence, with words and trees, for each non-blank line."""
    for number, line in enumerate(read_lines(path, encoding), 1):
        try:
            trees = parse_structures(line)
        except ZhChunkError as error:
            raise FileError(path, number, str(error)) from None
        if trees:
            sentence = Sentence.from_words(tree.text for tree in trees)
            sentence.trees = trees
            yield sentence


def parse_structures(line: str) -> list[WordTree]:
    """The words of one line. Their nodes have no kinds."""
    stack: list[list[WordTree]] = [[]]
    for token in _TOKEN.findall(line):
        if token == "[":
            check_depth(len(stack))
            stack.append([])
        elif token == "]":
            if len(stack) == 1:
                raise ZhChunkError("']' closes nothing; write '\\]' for the character")
            parts = stack.pop()
            if not parts:
                raise ZhChunkError("a pair of brackets is empty")
            stack[-1].append(WordTree.join(*parts) if len(parts) > 1 else parts[0])
        elif token == "\\":
            raise ZhChunkError("the line ends in a backslash that escapes nothing")
        else:
            stack[-1].append(WordTree(_ESCAPED.sub(r"\1", token)))
    if len(stack) > 1:
        raise ZhChunkError("'[' is not closed; write '\\[' for the character")
    return stack[0]


def format_structures(sentence: Sentence) -> str:
    """The line that `read_structures` reads back. Without trees, the bare words."""
    return " ".join(map(_format, sentence.trees or map(WordTree, sentence.forms)))


def _format(tree: WordTree) -> str:
    if tree.parts:
        return f"[{' '.join(map(_format, tree.parts))}]"
    return _SPECIAL.sub(r"\\\g<0>", tree.text)
