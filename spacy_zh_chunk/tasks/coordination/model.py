"""A log-linear ranker of the readings of each marker.

A reading is a left and a right conjunct, or "no coordination". Its score is the sum of
the `edges` stage's scores for the two conjuncts and the `pairs` stage's for the pair.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ...crf import CRF, Grammar, Recipe
from ...crf.table import Floats, Indices, Keys
from ..columns import Columns, roles_needed
from ..labeller import Labeller
from .assembly import Link, Structures, assemble
from .candidates import WINDOW, Candidates
from .choices import NOWHERE, Readings, choose
from .features import Features, item_template
from .markers import MARKERS, Markers, word_kinds

#: The labels of each stage. An item is scored under just one of them.
STAGES = {"edges": ("left", "right", "no left", "no right"), "pairs": ("pair",)}

#: The candidates on each side that are tried in pairs.
_BEAM = 3
_LEFTS, _RIGHTS = np.divmod(np.arange(_BEAM**2), _BEAM)
#: Markers ranked at a time, which bounds memory.
_BLOCK = 512


def edge_labels(candidates: Candidates) -> Indices:
    return (candidates.line_numbers & 1) + 2 * (candidates.sizes == 0)


class Coordinator(Labeller):
    """Its `labels` are the markers that it knows."""

    kind = "coordinator"

    def __init__(self, crfs: dict[str, CRF], labels: Sequence[str]) -> None:
        super().__init__(crfs, labels)
        self.features = Features(crfs["edges"].template, crfs["pairs"].template)

    @property
    def needs(self) -> tuple[str, ...]:
        return ("segmenter", *roles_needed(["tag", *self.features.sources]))

    @classmethod
    def blank(
        cls, recipes: Mapping[str, Recipe], labels: Sequence[str]
    ) -> "Coordinator":
        crfs = {
            stage: CRF(item_template(recipes[stage].features), Grammar(names))
            for stage, names in STAGES.items()
        }
        return cls(crfs, list(dict.fromkeys([*MARKERS, *labels])))

    def find(self, columns: Columns, mode: str = "nested") -> Structures:
        return assemble(self._links(columns), mode)

    def _links(self, columns: Columns) -> Iterator[Link]:
        kinds = word_kinds(columns, self.labels)
        every = Markers.find(kinds)
        for start in range(0, len(every.places), _BLOCK):
            # A choice depends on the markers next to it, so blocks overlap by one.
            margin = min(start, 1)
            markers = every.select(slice(start - margin, start + _BLOCK + 1))
            readings = self._read(Candidates(columns, kinds, markers))
            firsts, ends, chances = choose(markers, readings)
            kept = (ends[margin : margin + _BLOCK] > 0).nonzero()[0] + margin
            fields = firsts, markers.starts, markers.places + 1, ends, chances
            yield from zip(*(f.take(kept).tolist() for f in fields), strict=True)

    def _read(self, candidates: Candidates) -> Readings:
        """Each marker's likeliest pairs, and "no coordination" last."""
        table, markers = self.features.describe(candidates), candidates.markers
        grid = self._score_edges(candidates, table)
        sizes = (-grid[..., 1:]).argsort(axis=2, kind="stable")[..., :_BEAM] + 1
        lefts, rights = sizes[:, 0].take(_LEFTS, 1), sizes[:, 1].take(_RIGHTS, 1)
        lines = np.arange(0, grid.size, 2 * (WINDOW + 1))[:, None]
        cells = lines + lefts, lines + (WINDOW + 1) + rights
        firsts, ends = np.empty((2, len(grid), _BEAM**2 + 1), np.intp)
        scores = np.empty(firsts.shape, np.float32)
        firsts[:, :-1] = markers.starts[:, None] - lefts
        ends[:, :-1] = markers.places[:, None] + 1 + rights
        scores[:, :-1] = self._score_pairs(candidates, table, grid, *cells)
        firsts[:, -1], ends[:, -1] = NOWHERE
        scores[:, -1] = grid[:, 0, 0] + grid[:, 1, 0]
        return Readings(firsts, ends, scores)

    def _score_edges(self, candidates: Candidates, table: Keys) -> Floats:
        """The scores by marker, side and size."""
        scores, _ = self.crfs["edges"].layer.predict(self.features.edge_items(table))
        chosen = scores[np.arange(len(scores)), edge_labels(candidates)]
        grid = np.full(candidates.exists.shape, -np.inf, np.float32)
        grid.put(candidates.cells, chosen)
        return grid

    def _score_pairs(
        self,
        candidates: Candidates,
        table: Keys,
        grid: Floats,
        lefts: Indices,
        rights: Indices,
    ) -> Floats:
        """The whole score of pairs of cells in `grid`, which has the edges' scores."""
        totals = grid.take(lefts) + grid.take(rights)
        real = totals > -np.inf
        numbers = candidates.exists.cumsum() - 1
        items = self.features.pair_items(
            table, numbers.take(lefts[real]), numbers.take(rights[real])
        )
        totals[real] += self.crfs["pairs"].layer.predict(items)[0][:, 0]
        return totals

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Coordinator":
        crfs = {stage: CRF.from_dict(data["crfs"][stage]) for stage in STAGES}
        return cls(crfs, data["labels"])
