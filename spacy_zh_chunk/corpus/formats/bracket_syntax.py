"""What the bracket formats share: items, `word/tag`, escapes and nesting."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from ...annotation import Mark, Sentence
from ...errors import ZhChunkError
from ...files import check_depth
from .lines import excerpt
from .pieces import cut_pieces

_CLOSERS = {"[": "]", "{": "}"}
# A tag never starts with a digit, so that 1/2 is no tagged word.
_TAGGED = re.compile(r"((?:\\.|[^\\])+)/((?!\d)(?:\\.|[^/\\])+)")
_LINE_ID = re.compile(r"^\s*\d{8}-\d\d-\d{3}-\d{3}(/m)?(?=\s)")


@dataclass
class Group:
    """A pair of brackets round `items[first:stop]`."""

    bracket: str
    first: int
    stop: int = 0
    children: list["Group"] = field(default_factory=list)


@dataclass
class Bracketed:
    """A line as its items, still escaped, and its outermost groups."""

    items: list[str]
    groups: list[Group]


def parse_line(line: str, brackets: str) -> Bracketed:
    """Parse a line in which the characters of `brackets` are markup."""
    signs = re.escape(brackets)
    # Tagged corpora write a literal bracket as the item `[/w`, with no escape.
    token = rf"(?<!\S)[{signs}]/[A-Za-z]+|[{signs}]|(?:\\.?|[^\s{signs}\\])+"
    line = _LINE_ID.sub("", line)
    root = Group("", 0)
    stack = [root]
    items: list[str] = []
    for match in re.finditer(token, line):
        sign = match[0]
        if len(sign) > 1 or sign not in brackets:
            items.append(sign)
        elif sign in _CLOSERS:
            check_depth(len(stack))
            group = Group(sign, len(items))
            stack[-1].children.append(group)
            stack.append(group)
        elif sign != _CLOSERS.get(stack[-1].bracket):
            raise ZhChunkError(
                f"the {sign} at character {match.end()} closes nothing; "
                f"write a literal one as \\{sign}"
            )
        elif stack[-1].first == len(items):
            raise ZhChunkError(f"the brackets at character {match.end()} are empty")
        else:
            stack.pop().stop = len(items)
    if stack[1:]:
        start = " ".join(items[stack[-1].first :])
        raise ZhChunkError(
            f"the {stack[-1].bracket} before {excerpt(start)} never closes"
        )
    return Bracketed(items, root.children)


def is_tagged(item: str) -> bool:
    return _TAGGED.fullmatch(item) is not None


def mostly_tagged(items: Iterable[str]) -> bool:
    """Whether items carry tags, as opposed to holding a slash here and there."""
    flags = [is_tagged(item) for item in items]
    return 2 * sum(flags) > len(flags)


def join_items(items: list[str], tagged_corpus: bool) -> Sentence:
    """A sentence with a word for each item, and tags if the items carry them."""
    matches = [_TAGGED.fullmatch(item) for item in items]
    if not (any(matches) if tagged_corpus else len(items) > 1 and all(matches)):
        return Sentence.from_words(map(unescape, items))
    if None in matches:
        item = excerpt(items[matches.index(None)])
        raise ZhChunkError(f"{item} has no tag, though the other words have one")
    pairs = [match.groups() for match in matches if match]
    tags = [unescape(tag) for _, tag in pairs]
    return Sentence.from_words((unescape(word) for word, _ in pairs), tags)


def unescape(text: str) -> str:
    return re.sub(r"\\([][{}/\\])", r"\1", text)


def escape(text: str, brackets: str) -> str:
    return re.sub(rf"[{re.escape(brackets)}\\]", r"\\\g<0>", text)


class ItemWriter:
    """Writes ranges of a sentence as plain text or as `word/tag` items."""

    def __init__(
        self, sentence: Sentence, marks: list[Mark], brackets: str, tagged: bool
    ) -> None:
        self.sentence = sentence
        self.brackets = brackets
        self.tagged = tagged and bool(sentence.tags)
        pieces = cut_pieces(sentence, marks) if self.tagged else []
        self.pieces = {piece.start: piece for piece in pieces}

    def write(self, start: int, end: int) -> str:
        text = self.sentence.text
        if not self.tagged:
            return escape(" ".join(text[start:end].split()), self.brackets)
        pieces = [self.pieces[i] for i in range(start, end) if i in self.pieces]
        return " ".join(
            escape(text[piece.start : piece.end], self.brackets)
            + f"/{escape(piece.tag, self.brackets + '/')}"
            for piece in pieces
        )
