"""The conjuncts that each marker might have on either side.

Each marker has two lines of words, one read leftwards and one rightwards, so that the
same code and features serve both sides. A line starts a few words across the marker.
A candidate is a line and a size in words; size zero stands for "no conjunct".
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...crf.table import Indices, Keys
from ..columns import Columns, Values
from .markers import Kind, Markers, tag_kinds

#: The most words in a conjunct, not counting what assembly adds to it.
WINDOW = 12
#: The largest offset that a feature may have.
REACH = 3

#: Where in a line the marker is.
CENTRE = REACH + 1
_STEPS = np.arange(-CENTRE, WINDOW + REACH + 1)
_OFFSETS = np.array([-_STEPS, _STEPS])
_LEFTWARDS = (_OFFSETS < 0).astype(np.intp)
_BODY = np.s_[..., CENTRE : CENTRE + WINDOW + 1]

#: What a bracket adds to the depth on each side, modulo 256 so that two quotes cancel.
_ESCAPED = 255
_DEPTH = np.array([0, _ESCAPED, 1, 128, 0, 1, _ESCAPED, 128], np.uint8)
_SIDES = np.array([[0], [4]], np.uint32)
_BRACKETS = int(Kind.OPENS | Kind.CLOSES)
_LONGEST_TEXT = 16

#: The columns that describe a candidate as a whole.
OWN_COLUMNS = ("size", "chars", "holds", "border", "next", "beyond")


class Candidates:
    def __init__(self, columns: Columns, kinds: Keys, markers: Markers) -> None:
        self.columns = columns
        self.markers = markers
        bounds, places = columns.words.bounds, markers.places[:, None, None]
        lead_ins = places - markers.starts[:, None, None]
        #: The word numbers, by marker, side and step.
        self.lines = places + _OFFSETS - lead_ins * _LEFTWARDS
        after = bounds.searchsorted(places, "right")
        self.outside = (self.lines < bounds[after - 1]) | (self.lines >= bounds[after])
        self._kinds = kinds.take(self.lines[_BODY], mode="clip")
        self._kinds[self.outside[_BODY]] = Kind.OUTSIDE.value
        self._kinds[..., 0] = 0
        #: Which candidates there are, by marker, side and size.
        self.exists, self._in_reach = _find_edges(self._kinds)
        #: The same as flat places in that array, in the order of all other arrays here.
        self.cells = self.exists.ravel().nonzero()[0]
        self.line_numbers, self.sizes = np.divmod(self.cells, WINDOW + 1)

    @cached_property
    def anchors(self) -> Indices:
        """The flat place in `lines` of each candidate's marker, and of its edge."""
        centres = self.line_numbers * len(_STEPS) + CENTRE
        return np.array([centres, centres + self.sizes])

    @cached_property
    def ranges(self) -> tuple[Indices, Indices]:
        """Each candidate's first word, and the one after its last."""
        centres, edges = self.anchors
        firsts = np.minimum(self.lines.take(edges), self.lines.take(centres + 1))
        return firsts, firsts + self.sizes

    @cached_property
    def _content(self) -> Keys:
        """The kinds of the words that a conjunct may hold, and zero for the rest."""
        by_tag = tag_kinds(self.columns.words, self.lines[_BODY])
        content = (self._kinds | by_tag) * self._in_reach
        content[..., 0] = 0
        return content

    def size(self) -> Values:
        return self.sizes + 1

    def chars(self) -> Values:
        words, (firsts, stops) = self.columns.words, self.ranges
        ends = words.ends.take(stops - 1, mode="clip")
        lengths = ends - words.starts.take(firsts, mode="clip")
        return np.minimum(lengths, _LONGEST_TEXT) * (self.sizes > 0) + 1

    def holds(self) -> Values:
        """The kinds of word in the candidate."""
        return np.bitwise_or.accumulate(self._content, axis=2).take(self.cells) + 1

    def next(self) -> Values:
        """The kind of the nearest word further out in the clause that has one."""
        marked = np.append(self._content.ravel().nonzero()[0], self._content.size)
        nearest = marked.take(marked.searchsorted(self.cells, "right"))
        in_line = nearest - self.cells <= WINDOW - self.sizes
        return self._content.take(nearest, mode="clip") * in_line + 1

    def border(self) -> Values:
        """The kind of the word just outside the candidate."""
        return self._one_step_out(self._content)

    def beyond(self) -> Values:
        """The kinds of word further out in the clause."""
        inwards = np.bitwise_or.accumulate(self._content[..., ::-1], axis=2)
        return self._one_step_out(inwards[..., ::-1])

    def _one_step_out(self, values: Keys) -> Values:
        return values.take(self.cells + 1, mode="clip") * (self.sizes < WINDOW) + 1


def _find_edges(kinds: Keys) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Where a conjunct may end, and which words it may hold.

    Its brackets and quotes are balanced, and it has a pause only inside them.
    """
    depth = _DEPTH.take((kinds & _BRACKETS) + _SIDES).cumsum(axis=2, dtype=np.uint8)
    balanced = depth == 0
    stops = (kinds & Kind.PAUSE.value != 0) & balanced
    stops |= (depth == _ESCAPED) | (kinds == Kind.OUTSIDE.value)
    in_reach = ~np.logical_or.accumulate(stops, axis=2)
    return in_reach & balanced & (kinds & Kind.LEAD_IN.value == 0), in_reach
