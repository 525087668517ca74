"""The candidate features of table 1 of Gu, Wang and Li, as factors with levels."""

from collections.abc import Sequence
from typing import NamedTuple

from .orthogonal import FOUR_LEVEL_COLUMNS, l32


class Factor(NamedTuple):
    name: str
    #: For each level, its description and its template lines.
    levels: list[tuple[str, list[str]]]


def _windows(
    name: str, feature: str, size: int, widths: Sequence[int | None]
) -> Factor:
    return Factor(
        name,
        [
            ("-", [])
            if w is None
            else (f"[{-w}, {w}]", [f"{feature} @{-w}..{w - size + 1}"])
            for w in widths
        ],
    )


def _ngrams(column: str, size: int) -> Factor:
    feature = " ".join(f"{column}[{i}]" for i in range(size))
    name = f"{column} {('unigrams', 'bigrams', 'trigrams')[size - 1]}"
    return _windows(name, feature, size, (0 if size == 1 else None, 1, 2, 3))


def build_factors(form: str, kind: str, switches: Sequence[str]) -> list[Factor]:
    """Seven windows over two columns, such as `word` and `tag`, and four on-off features."""
    return [
        *(_ngrams(column, size) for column in (form, kind) for size in (1, 2, 3)),
        _windows(f"{form}/{kind}", f"{form}[0] {kind}[0]", 1, (None, 0, 1, 2)),
        *(Factor(line, [("-", []), ("on", [line])]) for line in switches),
    ]


def design(factors: Sequence[Factor]) -> list[tuple[int, ...]]:
    """The factors' levels in each of the 32 runs. Four-level factors come first."""
    wide = sum(len(factor.levels) == 4 for factor in factors)
    narrow = len(factors) - wide
    return [row[:wide] + row[FOUR_LEVEL_COLUMNS:][:narrow] for row in l32()]


def template_lines(factors: Sequence[Factor], levels: Sequence[int]) -> list[str]:
    return [
        line for f, i in zip(factors, levels, strict=True) for line in f.levels[i][1]
    ]
