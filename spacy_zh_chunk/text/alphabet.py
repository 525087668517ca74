"""Text normalisation, one character for one, so that offsets hold."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..crf.table import Keys
from ..storage import Part
from . import signs

_UNSEEN = (signs.SPACE, signs.NEWLINE, signs.INVISIBLE, signs.EXTENDER, signs.JOINER)


def code_points(text: str) -> Keys:
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")


class Alphabet(Part):
    """What each code point folds to, and its sign.

    The tables are stored with the models instead of being taken from OpenCC and
    `unicodedata`, whose next versions would change what a trained model sees.
    """

    kind = "alphabet"

    def __init__(
        self, sources: Keys, targets: Keys, sign_of: NDArray[np.uint8]
    ) -> None:
        if len(sign_of) != sys.maxunicode + 1:
            raise ValueError("the alphabet does not cover Unicode")
        self.sources, self.targets = sources, targets
        self.signs = sign_of
        self._folds = dict(zip(sources.tolist(), targets.tolist(), strict=True))
        self.codes = self._feature_codes()

    def _feature_codes(self) -> Keys:
        """Features also ignore case, the value of a digit and the form of a full stop."""
        codes = np.arange(len(self.signs), dtype=np.uint32)
        codes[ord("A") : ord("Z") + 1] += 32
        codes[ord("0") : ord("9") + 1] = ord("0")
        codes[ord(".")] = ord("。")
        codes[self.sources] = codes[self.targets]
        unseen = np.zeros(256, bool)
        unseen[list(_UNSEEN)] = True
        codes[unseen[self.signs]] = 0
        return codes

    def encode(self, text: str) -> Keys:
        """What features see of each character; zero for one that they do not see."""
        return self.codes.take(code_points(text))

    def fold(self, text: str) -> str:
        """The text in simplified script, with width and punctuation variants merged."""
        return text.translate(self._folds)

    def to_dict(self) -> dict[str, Any]:
        starts = np.flatnonzero(np.diff(self.signs, prepend=~self.signs[0]))
        return {
            "sources": self.sources,
            "targets": self.targets,
            "signs": self.signs[starts],
            "runs": np.diff(starts, append=len(self.signs)).astype(np.uint32),
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Alphabet":
        return cls(data["sources"], data["targets"], data["signs"].repeat(data["runs"]))
