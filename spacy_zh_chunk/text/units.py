"""Units: the characters and unbreakable runs that the segmenter labels.

A number, a Latin word, a URL, an e-mail address or an emoji sequence is one unit, so no
word boundary can fall inside it. White space and invisible characters are in no unit.
"""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..crf.table import Indices, Keys
from . import _scan
from .alphabet import Alphabet, code_points

#: What may lie between a unit and the one before it.
FREE, CUT, JOINED = 0, 1, 2

# The pattern reads signs. Each repeat is bounded or cannot backtrack far, so it takes
# linear time. The first lookahead lets the search skip Chinese text quickly.
_RUN = re.compile(
    rb"""(?=[0-9A-Za-z\x8b\x8c\x83\x87$])(?:
      (?P<address>
        (?:(?:https?|ftp)://|www\.)
        (?:[\w/\#=&%+~@*$-]|[.:?]+(?=[\w/\#=&%+~@*$-]))+
      | [A-Za-z0-9][\w.+-]{0,63}@[A-Za-z0-9-]{1,63}(?:\.[A-Za-z0-9-]{1,63})+
      )
    | (?P<emoji>\x87\x87?|\x83(?:\x84*\x85\x83)*)
    | [$\x8c]?[0-9A-Za-z\x8b]
      (?: [0-9A-Za-z\x8b\x84]
        | (?:[-_./'&]|\x86{1,8})(?=[0-9A-Za-z\x8b])
        | (?<=[0-9])(?::(?=[0-9])|,(?=[0-9]{3}(?![0-9])))
      )*
      (?:(?<=[0-9])%|(?<=[A-Za-z])(?:\+\+|\#))?
    )""",
    re.VERBOSE | re.IGNORECASE,
)


class Units(NamedTuple):
    starts: Indices
    ends: Indices
    #: The folded character, or a code for the kind of run.
    values: Keys
    #: The four classes of Sun, Fang, Ding and Zhou as the codes of "A" (Latin letters),
    #: "B" (digits), "C" (Chinese numerals) and "D" (punctuation); "H" for the rest.
    classes: Keys
    #: `CUT` after white space and around addresses and emoji, else `FREE`.
    links: NDArray[np.uint8]
    #: The units of line `i` are `lines[i]:lines[i + 1]`.
    lines: Indices


def find_units(alphabet: Alphabet, text: str) -> Units:
    points = code_points(text)
    signs = alphabet.signs.take(points).tobytes()
    runs = [(*run.span(), run.lastindex is not None) for run in _RUN.finditer(signs)]
    return Units(*_scan.find_units(alphabet.codes.take(points), signs, runs))
