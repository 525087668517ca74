"""The inner structure of a word."""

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

    def __str__(self) -> str:
        return f"[{' '.join(map(str, self.parts))}]" if self.parts else self.text
