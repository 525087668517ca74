"""The templates of Gu, Wang and Li on GSDSimp test, trained on GSD's 99k words with derived
labels and fitted by stochastic gradient descent. The paper's figures are on the
ParsEval-2009 corpus, which is not public, with gold words and tags."""

from collections.abc import Iterator

from ..recipes import load_recipes
from ..tables import Row, Section
from ..workflow.measures import view_rows
from ..workflow.workspace import Workspace
from .trials import Trial, by_sgd, run_trials

#: Each template's layer, and the paper's F in the order of the measures.
_TEMPLATES = {
    "base-paper-table3": ("base", (92.99, 91.99, 90.43, 89.85)),
    "base-paper-table5": ("base", (93.52, 93.09, 92.18, 91.80)),
    "base-selected": ("base", ()),
    "functional-paper": ("functional", (87.62, 85.38)),
}


def run(space: Workspace) -> Iterator[Section]:
    trials = {}
    for name, (layer, _) in _TEMPLATES.items():
        recipes = {
            stage: by_sgd(recipe) for stage, recipe in load_recipes(name).items()
        }
        train, test = (space.read("gsd", split, layer) for split in ("train", "test"))
        for given in (True, False):
            trials[name, given] = Trial(space, recipes, train, [test], layer, given)
    results = run_trials(trials)
    rows: list[Row] = []
    for name, (layer, paper) in _TEMPLATES.items():
        gold, raw = (
            view_rows(layer, *results[name, given][0]) for given in (True, False)
        )
        for i, (on_gold, on_raw) in enumerate(zip(gold, raw, strict=True)):
            rows.append(
                {
                    "template": name,
                    "measure": on_gold["measure"],
                    "gold words and tags": on_gold["F"],
                    "raw text": on_raw["F"],
                    "paper": paper[i] if i < len(paper) else None,
                }
            )
    yield "F", rows
