"""Figures 2 and 3 of the semantic-class chunking paper: F on GSDSimp test, with gold words
and tags, by tenths of GSD's 99k training words. The paper had 445k words of the MSRA
corpus, and prints only the figures in the last row."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ..crf import Recipe, Template
from ..errors import ZhChunkError
from ..files import atomic_file
from ..tables import Row, Section
from ..workflow.workspace import Workspace
from .semclass import gsd_classes, paper_recipe
from .trials import Trial, f_score, run_trials

try:
    from matplotlib.figure import Figure
except ImportError:
    raise ZhChunkError(
        "the plots need matplotlib: pip install '.[experiments]'"
    ) from None

_PLAIN, _MEMM, _RICH = (
    "words, tags and affixes",
    "the same in a MEMM",
    "with Cilin classes",
)
_PAPER = {_PLAIN: 92.00, _MEMM: 91.02, _RICH: 92.77}


def _only(recipe: Recipe, column: str) -> Recipe:
    return replace(
        recipe,
        features=[x for x in recipe.features if Template([x]).columns == [column]],
    )


def run(space: Workspace) -> Iterator[Section]:
    plain = paper_recipe(classes=False)
    recipes = {
        "words": _only(plain, "word"),
        "tags": _only(plain, "tag"),
        _PLAIN: plain,
        _RICH: paper_recipe(classes=True),
        _MEMM: replace(plain, model="memm"),
    }
    train = space.read("gsd", "train")
    trial = Trial(
        space, {}, train, [space.read("gsd", "test")], blobs=gsd_classes(space)
    )
    tenths = range(1, 11)
    results = run_trials(
        {
            (name, k): replace(
                trial, recipes={"chunks": r}, train=train[: len(train) * k // 10]
            )
            for k in tenths
            for name, r in recipes.items()
        }
    )
    rows: list[Row] = [
        {"tenths": k, **{name: f_score(results[name, k][0]) for name in recipes}}
        for k in tenths
    ]
    _plot(rows, [_PLAIN, _MEMM], "CRF against MEMM", space.metrics / "crf-memm.png")
    _plot(rows, [*recipes][:4], "Four feature sets", space.metrics / "feature-sets.png")
    yield (
        "F, plotted in crf-memm.png and feature-sets.png",
        [*rows, {"tenths": "paper", **_PAPER}],
    )


def _plot(rows: Sequence[Row], names: Sequence[str], title: str, path: Path) -> None:
    figure = Figure(figsize=(5.5, 3.8), layout="constrained")
    axes = figure.add_subplot(
        title=title, xlabel="tenths of the training data", ylabel="F"
    )
    tenths = [row["tenths"] for row in rows]
    for name, marker in zip(names, "os^d", strict=False):
        axes.plot(
            tenths, [row[name] for row in rows], marker=marker, markersize=4, label=name
        )
    axes.set_xticks(tenths)
    axes.grid(alpha=0.3)
    axes.legend()
    with atomic_file(path, "wb") as file:
        figure.savefig(file, format="png", dpi=110)
