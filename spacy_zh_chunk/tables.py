"""Results as rows of plain data, and rows as Markdown tables."""

from collections.abc import Iterable
from typing import Any

from .scoring import Counts, Scores

Row = dict[str, Any]
#: A heading and its table.
Section = tuple[str, list[Row]]


def percent(fraction: float) -> float:
    return round(100 * fraction, 2)


def prf(counts: Counts) -> Row:
    return {
        "P": percent(counts.precision),
        "R": percent(counts.recall),
        "F": percent(counts.f),
    }


def score_rows(scores: Scores) -> list[Row]:
    """A row for each label, and one for all."""
    named = [*scores.by_label.items(), ("all", scores.overall)]
    return [
        {"label": name, "gold": counts.gold, **prf(counts)} for name, counts in named
    ]


def format_table(rows: Iterable[Row]) -> str:
    rows = list(rows)
    names = list(dict.fromkeys(name for row in rows for name in row))
    cells = [names, *([_format(row.get(name)) for name in names] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    return "\n".join(
        f"| {' | '.join(cell.ljust(n) for cell, n in zip(line, widths, strict=True))} |"
        for line in cells
    )


def format_sections(sections: Iterable[Section]) -> str:
    return "\n".join(
        f"## {title}\n\n{format_table(rows)}\n" for title, rows in sections
    )


def _format(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.2f}"
    return "" if value is None else str(value).replace("|", "\\|")
