"""The dependency form that every treebank is brought into."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from ...annotation import Mark

Kind = Literal[
    "noun",
    "name",
    "pron",
    "time",
    "place",
    "localiser",
    "det",
    "num",
    "clf",
    "verb",
    "cop",
    "aux",
    "adj",
    "adv",
    "prep",
    "coord",  # joins conjuncts
    "link",  # joins clauses
    "de",  # 的 地 得 之
    "aspect",
    "particle",
    "etc",  # 等
    "intj",
    "aside",
    "prefix",
    "suffix",
    "punct",
    "edge",  # stands before the first word and after the last
]
Role = Literal[
    "subj",
    "obj",
    "mod",  # of a noun
    "appos",
    "conj",  # of the first conjunct
    "adverbial",
    "comp",  # a complement that is a phrase
    "result",  # a result or direction fused with its verb
    "ccomp",  # a clause that is a subject or an object
    "clause",  # the root, or any other clause
    "vocative",
    "func",  # function words and punctuation
]

NOUNS = frozenset({"noun", "name", "pron"})
QUANTITIES = frozenset({"det", "num", "clf"})
NOMINALS = NOUNS | QUANTITIES | {"time", "place"}
VERBS = frozenset({"verb", "cop", "aux"})
PREDICATES = VERBS | {"adj"}


@dataclass(eq=False, repr=False, slots=True)
class Word:
    """A word, linked to its neighbours and to its head. `text` is in simplified script.

    `shared` says whether a modifier of a first conjunct covers the other conjuncts
    too. It is None where the treebank does not tell.
    """

    start: int
    end: int
    text: str
    kind: Kind
    role: Role = "func"
    shared: bool | None = None
    head: "Word | None" = None
    children: list["Word"] = field(default_factory=list)
    before: "Word" = field(init=False)
    after: "Word" = field(init=False)

    def attach(self, head: "Word | None", role: Role) -> None:
        """Depend on `head`, which must not be below this word."""
        if self.head:
            self.head.children.remove(self)
        if head:
            head.children.append(self)
        self.head, self.role = head, role

    def replace(self, old: "Word", role: Role) -> None:
        """Take the place of `old`, which becomes a dependent with the given role."""
        self.attach(old.head, old.role)
        self.shared = old.shared
        old.attach(self, role)

    def dependents(self, *roles: Role) -> list["Word"]:
        """The children in text order: those with one of `roles`, or else all."""
        found = (word for word in self.children if not roles or word.role in roles)
        return sorted(found, key=lambda word: word.start)

    def has(self, *kinds: Kind) -> bool:
        """Whether a function word of one of these kinds marks this word's phrase."""
        return any(w.kind in kinds and w.role == "func" for w in self.children)

    def ancestors(self) -> Iterator["Word"]:
        word = self.head
        while word:
            yield word
            word = word.head

    def subtree(self) -> list["Word"]:
        """This word and all below it, in text order."""
        words = [self]
        for word in words:
            words.extend(word.children)
        return sorted(words, key=lambda word: word.start)

    def until(self, last: "Word") -> list["Word"]:
        """The words from this one to `last`, both included."""
        words = []
        word = self
        while word.kind != "edge" and word.start <= last.start:
            words.append(word)
            word = word.after
        return words


class Tree:
    """The words of a sentence. They may be fused and split during iteration."""

    def __init__(self, words: Iterable[Word]) -> None:
        self._edge = Word(-1, -1, "", "edge")
        for left, right in pairwise([self._edge, *words, self._edge]):
            _link(left, right)

    def __iter__(self) -> Iterator[Word]:
        word = self._edge.after
        while word is not self._edge:
            if word.before.after is word:
                yield word
            word = word.after


def fuse(words: Sequence[Word], kind: Kind) -> Word:
    """Make one word of neighbours. It has the place in the tree of the highest."""
    top = min(reversed(words), key=lambda word: sum(1 for _ in word.ancestors()))
    parts = [word for word in words if word is not top]
    for part in parts:
        part.attach(None, "func")
    for part in parts:
        for child in part.dependents():
            child.attach(top, child.role)
    top.text = "".join(word.text for word in words)
    top.start, top.end, top.kind = words[0].start, words[-1].end, kind
    _link(words[0].before, top)
    _link(top, words[-1].after)
    return top


def split(word: Word, length: int, kind: Kind, role: Role) -> None:
    """Make the first `length` characters a word that depends on the rest."""
    first = Word(word.start, word.start + length, word.text[:length], kind)
    word.start, word.text = first.end, word.text[length:]
    first.attach(word, role)
    _link(word.before, first)
    _link(first, word)


def mark(words: Sequence[Word], label: str) -> Mark:
    return Mark(words[0].start, words[-1].end, label)


def _link(left: Word, right: Word) -> None:
    left.after, right.before = right, left
