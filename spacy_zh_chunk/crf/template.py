"""Feature templates, and the recipes that say how to fit a CRF on one."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import ZhChunkError
from . import _features
from .table import Indices, Keys, hash_name

_ATOM = re.compile(r"(\w+)\[([+-]?\d{1,2})\]")
_WINDOW = re.compile(r"([+-]?\d{1,2})\.\.([+-]?\d{1,2})")

#: Items scored at a time: enough to amortise a call, few enough to stay in the cache.
_BLOCK = 2048


class Sequences(NamedTuple):
    """Sequences laid end to end. Sequence `s` is items `bounds[s]:bounds[s + 1]`."""

    #: One row for each of the template's columns, one value for each item.
    columns: Keys
    bounds: Indices
    #: Which of the grammar's transition rules leads into each item.
    links: NDArray[np.uint8] | None = None
    #: Which of the grammar's label masks holds at each item.
    choices: NDArray[np.int32] | None = None

    def blocks(self) -> Iterator["Sequences"]:
        """The same sequences, a few at a time. Only `bounds` differs."""
        if self.columns.shape[1] <= _BLOCK:
            yield self
            return
        first = 0
        while first < len(self.bounds) - 1:
            stop = int(self.bounds.searchsorted(self.bounds[first] + _BLOCK))
            yield self._replace(bounds=self.bounds[first : stop + 1])
            first = stop


class Template:
    """The features that a CRF sees at each item.

    A line joins columns at offsets from the item: `word[-1] tag[0]`. With a window, as
    in `tag[0] tag[1] @-2..1`, it stands for one feature at each of those shifts. A bias
    feature is always there.
    """

    def __init__(self, lines: Iterable[str]) -> None:
        self.lines = tuple(lines)
        parsed = [feature for line in self.lines for feature in _parse(line)]
        self.features = list(dict.fromkeys([(), *parsed]))
        atoms = [atom for feature in self.features for atom in feature]
        if not atoms:
            raise ZhChunkError("a template needs at least one feature")
        self.columns = sorted({name for name, _ in atoms})
        names = [" ".join(f"{n}[{o}]" for n, o in feature) for feature in self.features]
        self.extractor = _features.Extractor(
            np.array([(self.columns.index(n), o) for n, o in atoms], np.int32),
            np.cumsum([0, *map(len, self.features)], dtype=np.int32),
            np.array([hash_name(name) for name in names], np.uint32),
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Template, (self.lines,)

    def gather(
        self, column: Callable[[str], NDArray[Any]], bounds: Indices
    ) -> Sequences:
        """Collect the columns that the template names."""
        columns = np.empty((len(self.columns), bounds[-1]), np.uint32)
        for row, name in zip(columns, self.columns, strict=True):
            row[:] = column(name)
        return Sequences(columns, bounds)

    def keys(self, sequences: Sequences) -> Keys:
        """Each feature's hash at each item, or zero where it does not fire."""
        return self.extractor.keys(sequences.columns, sequences.bounds)


def _parse(line: str) -> list[tuple[tuple[str, int], ...]]:
    body, at, window = line.partition("@")
    atoms = [_ATOM.fullmatch(atom) for atom in body.split()]
    shifts = _WINDOW.fullmatch(window.strip() if at else "0..0")
    if not (atoms and all(atoms) and shifts and int(shifts[1]) <= int(shifts[2])):
        raise ZhChunkError(
            f"cannot read the feature {line!r}: write it like 'word[-1] tag[0]' "
            "or 'tag[0] tag[1] @-2..1'"
        )
    return [
        tuple((atom[1], int(atom[2]) + shift) for atom in atoms if atom)
        for shift in range(int(shifts[1]), int(shifts[2]) + 1)
    ]


@dataclass(frozen=True)
class Recipe:
    """How to fit one CRF: a section of a template file."""

    features: list[str]
    #: The tag scheme, for tasks that have a choice.
    encoding: str = "BIESO"
    #: Features of one column, and of several, seen fewer times than this are left out.
    min_count: int = 1
    min_count_joined: int = 1
    #: "crf", or "memm" to normalise at each item instead of over the sequence.
    model: str = "crf"
    #: "lbfgs", or one of CRFsuite's online algorithms: "l2sgd", "ap", "pa", "arow".
    algorithm: str = "lbfgs"
    #: Further arguments of `sklearn_crfsuite.CRF`, such as `c2`.
    options: dict[str, Any] = field(default_factory=dict)
    #: Fitted weights nearer to zero than this are dropped.
    min_weight: float = 0.0

    @classmethod
    def from_dict(cls, section: Mapping[str, Any]) -> "Recipe":
        known = [item.name for item in fields(cls)]
        if unknown := sorted(set(section) - set(known)):
            raise ZhChunkError(
                f"unknown setting {unknown[0]!r}; the settings are {', '.join(known)}"
            )
        features = section.get("features")
        if not (
            isinstance(features, list) and all(isinstance(f, str) for f in features)
        ):
            raise ZhChunkError("`features` must be a list of quoted strings")
        recipe, defaults = cls(**section), cls([])
        for name, value in section.items():
            default = getattr(defaults, name)
            if not isinstance(
                value, int | float if name == "min_weight" else type(default)
            ):
                raise ZhChunkError(
                    f"`{name}` must be a value like {default!r}, not {value!r}"
                )
        for name, value in recipe.options.items():
            if name != "linesearch" and not (
                isinstance(value, int | float) and value >= 0
            ):
                raise ZhChunkError(f"the option {name} must be a number, zero or more")
        if recipe.model not in ("crf", "memm"):
            raise ZhChunkError(f"`model` must be 'crf' or 'memm', not {recipe.model!r}")
        Template(recipe.features)
        return recipe
