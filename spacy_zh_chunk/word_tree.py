"""The inner structure of a word."""

from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class WordTree:
    """A word or a part of one. `str()` gives brackets, such as `[总 [工程 师]]`.

    `kind` says how the two parts join: "prefix", "suffix" or "name" (surname and given
    name). It is empty for a leaf, and where a corpus does not say.
    """

    text: str
    parts: tuple["WordTree", ...] = ()
    kind: str = ""

    def __hash__(self) -> int:
        return hash(self.text)

    def __str__(self) -> str:
        return f"[{' '.join(map(str, self.parts))}]" if self.parts else self.text

    @classmethod
    def join(cls, *parts: "WordTree | str", kind: str = "") -> "WordTree":
        """The word made of `parts`. A string stands for a leaf."""
        trees = tuple(cls(part) if isinstance(part, str) else part for part in parts)
        return cls("".join(tree.text for tree in trees), trees, kind)

    @property
    def depth(self) -> int:
        """The number of levels of brackets: 0 for a word without structure."""
        return 1 + max(part.depth for part in self.parts) if self.parts else 0

    def nodes(self) -> Iterator[tuple[int, int, "WordTree"]]:
        """Each node with its character offsets in the word, parents before parts."""
        stack = [(0, self)]
        while stack:
            start, node = stack.pop()
            end = start + len(node.text)
            yield start, end, node
            for part in reversed(node.parts):
                end -= len(part.text)
                stack.append((end, part))

    def leaves(self) -> list[str]:
        """The finest segmentation of the word."""
        return [node.text for _, _, node in self.nodes() if not node.parts]

    def all_parts(self) -> list[str]:
        """The word and its parts at every level, each once, for a search index."""
        return list(dict.fromkeys(node.text for _, _, node in self.nodes()))
