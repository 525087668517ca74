from typing import Any

from numpy.typing import NDArray

Array = NDArray[Any]

def constrain(
    scores: Array, bounds: Array, edges: Array, masks: Array, choices: Array | None
) -> None: ...
def viterbi(
    scores: Array,
    bounds: Array,
    transitions: Array,
    reach: Array,
    floors: Array,
    links: Array | None,
    path: Array,
) -> None: ...
def forward(
    factors: Array,
    bounds: Array,
    steps: Array,
    reach: Array,
    floor: float,
    with_total: bool,
) -> tuple[Array, float]: ...
def backward(
    beliefs: Array,
    inflow: Array,
    bounds: Array,
    steps_back: Array,
    floor: float,
    pairs: Array | None,
) -> None: ...
