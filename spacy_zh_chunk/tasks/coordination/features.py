"""The columns of candidates and of pairs, as templates name them.

A candidate is one item for the CRF engine, but the offsets in a template count words.
So each offset moves into its column's name: `edge_tag[-1]` is `edge_tag__m1[0]`.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from ...crf import Sequences, Template
from ...crf.table import Indices, Keys, as_keys, hash_runs
from ...errors import ZhChunkError
from .candidates import OWN_COLUMNS, REACH, Candidates

_MARKER, _EDGE = range(2)
_PAIR_VIEWS = ("left", "right", "same", "diff")
_WIDEST_DIFFERENCE = 5


def item_template(lines: Iterable[str]) -> Template:
    """The template in which all offsets are part of the names."""
    return Template(
        " ".join(f"{name}__{offset}[0]".replace("-", "m") for name, offset in feature)
        for feature in Template(lines).features
        if feature
    )


def _split(full_name: str) -> tuple[str, str, int]:
    """An edge column's view, the word column that it shows, and its offset."""
    name, _, number = full_name.rpartition("__")
    view, _, source = name.partition("_")
    offset = int(number.replace("m", "-"))
    if name in OWN_COLUMNS or (view == "run" and source):
        fits = offset == 0
    elif view in ("edge", "marker", "alike") and source:
        fits = abs(offset) <= REACH
    else:
        raise ZhChunkError(
            f"the template names an unknown column {name!r}; a candidate has "
            f"{', '.join(OWN_COLUMNS)}, and word columns after edge_, marker_, alike_ "
            "or run_"
        )
    if not fits:
        raise ZhChunkError(f"the offset in {name}[{offset}] is out of reach")
    return view, source, offset


def _as_items(columns: Keys) -> Sequences:
    return Sequences(columns, np.array([0, columns.shape[1]], np.intp))


class Features:
    """A plan for gathering all that two templates name in a few array operations."""

    def __init__(self, edges: Template, pairs: Template) -> None:
        views = [name.partition("_")[::2] for name in pairs.columns]
        for view, name in views:
            if view not in _PAIR_VIEWS:
                raise ZhChunkError(
                    f"the template names an unknown column of pairs, "
                    f"{f'{view}_{name}'.rpartition('__')[0]!r}; "
                    "start it with left_, right_, same_ or diff_"
                )
        names = list(dict.fromkeys([*edges.columns, *(name for _, name in views)]))
        self._n_edge_columns = len(edges.columns)
        self._plan_edges([_split(name) for name in names])
        self._paired = np.array([[names.index(name)] for _, name in views])
        #: The columns of pairs come sorted, so each view has a slice of them.
        order = np.array([view for view, _ in views])
        self._views = {
            view: slice(order.searchsorted(view), order.searchsorted(view, "right"))
            for view in _PAIR_VIEWS
        }

    def _plan_edges(self, columns: Sequence[tuple[str, str, int]]) -> None:
        #: The word columns that are read.
        self.sources = sorted({source for _, source, _ in columns if source})
        self._own = [(i, c[0]) for i, c in enumerate(columns) if c[0] in OWN_COLUMNS]
        self._runs = [(i, c[1]) for i, c in enumerate(columns) if c[0] == "run"]
        alike = [i for i, c in enumerate(columns) if c[0] == "alike"]
        self._alike = np.array(alike, np.intp)
        # Each `alike` column is compared with an extra one, of the matching word across
        # the marker. Own columns and runs are read like the rest, then overwritten.
        twins = [("marker", columns[i][1], columns[i][2] - 1) for i in alike]
        reads = [*columns, *twins]
        self._anchors = np.array(
            [_MARKER if c[0] == "marker" else _EDGE for c in reads]
        )
        self._rows = np.array(
            [[self.sources.index(c[1]) if c[1] else 0] for c in reads]
        )
        self._offsets = np.array([[c[2]] for c in reads])

    def describe(self, candidates: Candidates) -> Keys:
        """A row for each column, with a value for each candidate."""
        columns, lines = candidates.columns, candidates.lines
        seen = np.ones((len(self.sources) or 1, *lines.shape), np.uint32)
        for row, name in zip(seen, self.sources, strict=False):
            row[:] = columns(name).take(lines, mode="clip")
        np.copyto(seen, 1, where=candidates.outside)
        places = candidates.anchors.take(self._anchors, axis=0)
        places += self._rows * lines.size + self._offsets
        table = seen.take(places)
        twins = table[len(table) - len(self._alike) :]
        table[self._alike] = (table.take(self._alike, axis=0) == twins) + np.uint32(1)
        for i, name in self._runs:
            table[i] = hash_runs(as_keys(columns(name)), *candidates.ranges)
        for i, name in self._own:
            table[i] = getattr(candidates, name)()
        return table

    def edge_items(self, table: Keys) -> Sequences:
        return _as_items(table[: self._n_edge_columns])

    def pair_items(self, table: Keys, lefts: Indices, rights: Indices) -> Sequences:
        """The items for pairs of candidates, given by their places in `table`."""
        rows = self._paired * table.shape[1]
        items, others = table.take(rows + lefts), table.take(rows + rights)
        _, right, same, diff = self._views.values()
        items[right] = others[right]
        items[same] = (items[same] == others[same]) + np.uint32(1)
        difference = (items[diff] - others[diff]).view(np.int32) + _WIDEST_DIFFERENCE
        items[diff] = np.minimum(np.maximum(difference, 0), 2 * _WIDEST_DIFFERENCE) + 1
        return _as_items(items)
