"""Cilin classes as chunking features. The paper trained on 445k words of the MSRA corpus,
which is not public; table 3 here has GSD's 99k words, with derived labels."""

from collections.abc import Iterator
from dataclasses import replace

from ..crf import Recipe
from ..recipes import load_recipes
from ..scoring import score_marks
from ..tables import Row, Section, percent
from ..tasks.semclass import SemanticClasses
from ..training.labellers import tag_counts, without_columns
from ..workflow.training import weighted_training_set
from ..workflow.workspace import TREEBANKS, Workspace
from .trials import Trial, by_sgd, f_score, run_trials, with_features

#: The paper's table 3: F with classes, and without.
_PAPER = {
    "NP": (89.80, 88.79),
    "VP": (97.16, 96.83),
    "PP": (95.87, 95.98),
    "MP": (90.07, 88.78),
    "ADJP": (90.01, 87.57),
    "SP": (84.18, 82.88),
    "TP": (93.89, 94.12),
    "CONJP": (97.97, 97.97),
    "INDP": (98.59, 97.20),
    "ADVP": (90.14, 87.01),
    "INTJP": (95.65, 97.87),
    "all": (92.77, 92.00),
}


def paper_recipe(classes: bool) -> Recipe:
    recipe = by_sgd(load_recipes("chunks-paper")["chunks"])
    lines = "semclass4[0] @-2..2", "semclass4[0] semclass4[1] @-2..1"
    return with_features(recipe, *lines) if classes else recipe


def gsd_classes(space: Workspace) -> dict[str, bytes]:
    """Classes chosen by votes among GSD's own tags, which the paper's setting shows."""
    parts = space.parts()
    counts = tag_counts(space.read("gsd", "train"), parts)
    return {"semclass": SemanticClasses.build(parts["alphabet"], counts).to_bytes()}


def run(space: Workspace) -> Iterator[Section]:
    yield "The default chunker by level of class: F from raw text", _levels(space)
    yield (
        "Table 3: the paper's template, GSDSimp test, gold words and tags",
        _table3(space),
    )


def _levels(space: Workspace) -> list[Row]:
    plain = without_columns(load_recipes("chunks"), "semclass")["chunks"]
    recipes = {"none": plain} | {
        str(level): with_features(plain, f"semclass{level}[0] @-1..1")
        for level in range(1, 6)
    }
    tests = {
        "all dev parts": [s for name in TREEBANKS for s in space.read(name, "dev")],
        "GSDSimp dev": space.read("gsd", "dev"),
        "GSDSimp test": space.read("gsd", "test"),
    }
    trial = Trial(
        space,
        {},
        weighted_training_set(space, "chunks"),
        [*tests.values()],
        given=False,
    )
    results = run_trials(
        {n: replace(trial, recipes={"chunks": r}) for n, r in recipes.items()}
    )
    return [
        {"level": level, **dict(zip(tests, map(f_score, outcome), strict=True))}
        for level, outcome in results.items()
    ]


def _table3(space: Workspace) -> list[Row]:
    test = space.read("gsd", "test")
    trial = Trial(
        space, {}, space.read("gsd", "train"), [test], blobs=gsd_classes(space)
    )
    results = run_trials(
        {
            name: replace(trial, recipes={"chunks": paper_recipe(classes)})
            for name, classes in [("with classes", True), ("without", False)]
        }
    )
    scores = [score_marks(*outcome[0]) for outcome in results.values()]
    rich, plain = (score.by_label | {"all": score.overall} for score in scores)
    lengths = [
        (mark.label, sum(mark.start <= start < mark.end for start, _ in s.words or ()))
        for s in test
        for mark in s.spans["chunks"]
    ]
    rows = []
    for label, (paper_rich, paper_plain) in _PAPER.items():
        sizes = [size for name, size in lengths if label in (name, "all")]
        if sizes:
            rows.append(
                {
                    "type": label,
                    "mean length": sum(sizes) / len(sizes),
                    "share": percent(len(sizes) / len(lengths)),
                    "F": percent(rich[label].f),
                    "F without classes": percent(plain[label].f),
                    "paper": paper_rich,
                    "paper without": paper_plain,
                }
            )
    return rows
