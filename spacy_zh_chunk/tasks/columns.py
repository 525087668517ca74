"""The columns that a word-level template can name.

What a column holds is part of the model format: add a new one rather than change one.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from numpy.typing import NDArray

from ..crf import Sequences, Template
from ..errors import ZhChunkError
from .words import Words

Values = NDArray[Any]


class _Column(NamedTuple):
    compute: Callable[..., Values]
    needs: tuple[str, ...]


_REGISTRY: dict[str, _Column] = {}
_NUMBERED = re.compile(r"([a-z_]+?)([1-9][0-9]?)")


def column(
    name: str, needs: tuple[str, ...] = ()
) -> Callable[[Callable[..., Values]], Callable[..., Values]]:
    """Register a function from `Columns` to one value for each word, zero for none.

    `needs` names the roles of the parts that it reads. A name that ends in `N` stands
    for a family, such as `suffix2`, and its function also gets the number.
    """

    def register(compute: Callable[..., Values]) -> Callable[..., Values]:
        _REGISTRY[name] = _Column(compute, needs)
        return compute

    return register


def _resolve(name: str) -> tuple[_Column, tuple[int, ...]]:
    numbered = _NUMBERED.fullmatch(name)
    if numbered and f"{numbered[1]}N" in _REGISTRY:
        return _REGISTRY[f"{numbered[1]}N"], (int(numbered[2]),)
    if name not in _REGISTRY or name.endswith("N"):
        raise ZhChunkError(
            f"the template names an unknown column {name!r}; "
            f"the columns are {', '.join(sorted(_REGISTRY))}"
        )
    return _REGISTRY[name], ()


def column_needs(name: str) -> tuple[str, ...]:
    """The roles that a column reads, seen through any prefix that a model gives it, as in
    `edge_chunk`. There are none for a column that a model supplies itself."""
    while name:
        with suppress(ZhChunkError):
            return _resolve(name)[0].needs
        name = name.partition("_")[2]
    return ()


def roles_needed(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted({role for name in names for role in _resolve(name)[0].needs}))


class Columns:
    """The columns of some words, each computed when first asked for.

    `given` holds columns that the caller supplies, or that replace computed ones.
    """

    def __init__(
        self,
        words: Words,
        parts: Mapping[str, Any],
        given: Mapping[str, Values] | None = None,
    ) -> None:
        self.words = words
        self.parts = parts
        self.given = dict(given or {})

    def __call__(self, name: str) -> Values:
        if name in self.given:
            return self.given[name]
        (compute, needs), arguments = _resolve(name)
        key = (name, *(self.parts.get(role) for role in needs))
        if key not in self.words.cache:
            self.words.cache[key] = compute(self, *arguments)
        return self.words.cache[key]

    def plus(self, **given: Values) -> "Columns":
        return Columns(self.words, self.parts, self.given | given)

    def sequences(self, template: Template) -> Sequences:
        return template.gather(self, self.words.bounds)
