"""The Thinc layer that holds a CRF's weights and turns sequences into scores.

Its parameters:

- `W`, the fitted state weights, packed as `Layout` describes. Gradient training leaves
  them alone, so that weight decay pulls towards the fitted model and not towards zero.
- `D`, one dense row of corrections for each feature that gradient training has met.
- `T`, the transition weights, and `b`, a bias for each label.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from thinc.api import Model, NumpyOps, Optimizer

from . import _features
from .table import Floats, Keys, Table
from .template import Sequences, Template
from .weights import Entries, Layout

#: The scores of each label at each item, and of each transition.
Potentials = tuple[Floats, Floats]
#: A `Model[Sequences, Potentials]`. Thinc's array types do not admit NumPy's.
Layer = Any

#: A feature gets a row in `D` once it fires where a marginal is off by this much. Rows
#: for the items that are right already would only slow each step of the optimiser.
_WORTH_LEARNING = 0.1


def build_layer(
    template: Template, entries: Entries, transitions: Floats, bias: Floats
) -> Layer:
    width = len(bias)
    if transitions.shape != (width, width):
        raise ValueError("the transitions do not match the labels")
    layout, vector = Layout.pack(entries, width)
    params: dict[str, Any] = {
        "W": vector,
        "D": np.zeros((0, width), np.float32),
        "T": transitions,
        "b": bias,
    }
    return Model(
        "crf",
        _forward,
        dims={"nO": width},
        params=params,
        attrs={"template": template, "layout": layout, "rows": Table([], [])},
        ops=NumpyOps(),
    )


def _forward(
    layer: Layer, sequences: Sequences, is_train: bool
) -> tuple[Potentials, Callable[[Potentials], None]]:
    attrs = layer.attrs
    template, layout = attrs["template"], attrs["layout"]
    scores = template.extractor.score(
        sequences.columns,
        sequences.bounds,
        layout.places.slots,
        layout.targets,
        layer.get_param("W"),
        layer.get_param("b"),
    )
    corrections = layer.get_param("D")
    if len(corrections):
        rows = attrs["rows"][template.keys(sequences)]
        # Averaged parameters from before the last growth have fewer rows.
        rows[rows > len(corrections)] = 0
        _features.gather_rows(rows, corrections, scores)

    def backprop(gradient: Potentials) -> None:
        d_scores, d_transitions = gradient
        keys = template.keys(sequences)
        _grow(layer, keys[np.abs(d_scores).max(axis=1) > _WORTH_LEARNING])
        d_corrections = np.zeros_like(layer.get_param("D"))
        _features.scatter_rows(attrs["rows"][keys], d_corrections, d_scores)
        if len(d_corrections):
            layer.inc_grad("D", d_corrections)
        layer.inc_grad("T", d_transitions)
        layer.inc_grad("b", d_scores.sum(axis=0))

    return (scores, layer.get_param("T")), backprop


def _grow(layer: Layer, keys: Keys) -> None:
    """Give a row of `D` to each of these features that has none."""
    table = layer.attrs["rows"]
    new = np.unique(keys[(table[keys] == 0) & (keys != 0)])
    if not len(new):
        return
    known, rows = table.items()
    added = np.arange(len(new)) + len(known) + 1
    layer.attrs["rows"] = Table(np.r_[known, new], np.r_[rows, added])
    padding = ((0, len(new)), (0, 0))
    layer.set_param("D", np.pad(layer.get_param("D"), padding))
    if layer.has_grad("D"):
        layer.set_grad("D", np.pad(layer.get_grad("D"), padding))


def finish_update(layer: Layer, optimizer: Optimizer) -> None:
    """Take a step, after growing the optimiser's state for `D` as `D` has grown."""
    key, size = (layer.id, "D"), layer.get_param("D").size
    for state in (optimizer.mom1, optimizer.mom2, optimizer.averages):
        if state is not None and key in state and state[key].size < size:
            old = np.asarray(state[key])
            grown = np.pad(old.ravel(), (0, size - old.size))
            state[key] = grown.reshape(-1, *old.shape[1:])  # type: ignore[assignment]
    layer.finish_update(optimizer)


def state_entries(layer: Layer) -> Entries:
    """The fitted weights with the corrections added in."""
    entries = layer.attrs["layout"].unpack(layer.get_param("W"))
    corrections = layer.get_param("D")
    if not len(corrections):
        return entries
    keys, numbers = layer.attrs["rows"].items()
    rows, labels = np.nonzero(corrections)
    learnt = keys[np.argsort(numbers)][rows], labels, corrections[rows, labels]
    return Entries.collect(*map(np.concatenate, zip(entries, learnt, strict=True)))
