"""Choosing one reading for each marker, with an eye on its neighbours."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...crf.table import Floats, Indices
from .markers import Markers

#: The readings of a marker that are weighed against its neighbours'.
_SHORTLIST = 5
#: What it costs for two readings to contradict each other.
_CLASH = np.float32(6)
#: "No coordination" has a range that overlaps nothing.
NOWHERE = np.iinfo(np.intp).max, -1


class Readings(NamedTuple):
    """A row for each marker, of ranges from a left conjunct to a right one."""

    firsts: Indices
    ends: Indices
    scores: Floats

    def best(self, n: int) -> "Readings":
        order = (-self.scores).argsort(axis=1, kind="stable")[:, :n]
        order += np.arange(0, self.scores.size, self.scores.shape[1])[:, None]
        firsts, ends, scores = self
        return Readings(firsts.take(order), ends.take(order), scores.take(order))


def choose(markers: Markers, readings: Readings) -> Readings:
    """Each marker's best reading, with its probability for a score."""
    readings = readings.best(_SHORTLIST)
    if len(markers.places) > 1:
        readings = readings._replace(scores=_reconcile(markers, readings))
    firsts, ends, scores = readings
    best = scores.argmax(axis=1) + np.arange(0, scores.size, scores.shape[1])
    total = np.exp(scores - scores.take(best)[:, None]).sum(axis=1)
    return Readings(firsts.take(best), ends.take(best), 1 / total)


def _reconcile(markers: Markers, readings: Readings) -> Floats:
    """The scores, less what each reading costs the markers on either side at best."""
    # With the markers on the last axis, each operation runs over long rows.
    firsts, ends = readings.firsts.T.copy(), readings.ends.T.copy()
    scores = readings.scores.T.copy()
    costs = _CLASH * ~_agree(markers, firsts, ends)
    scores -= scores[0]
    from_left = (scores[:, None, :-1] - costs).max(axis=0)
    scores[:, :-1] += (scores[:, 1:] - costs).max(axis=1)
    scores[:, 1:] += from_left
    return scores.T.copy()


def _agree(markers: Markers, firsts: Indices, ends: Indices) -> NDArray[np.bool_]:
    """Whether each reading of a marker can stand with each reading of the next."""
    first, end = firsts[:, None, :-1], ends[:, None, :-1]
    next_first, next_end = firsts[:, 1:], ends[:, 1:]
    stop, next_start = markers.places[:-1] + 1, markers.starts[1:]
    apart = end <= next_first
    listed = (end == next_start) & (next_first == stop)
    held_by_next = (next_first <= first) & (end <= next_start)
    holds_next = (next_first >= stop) & (next_end <= end)
    return apart | listed | held_by_next | holds_next
