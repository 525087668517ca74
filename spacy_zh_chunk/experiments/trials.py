"""Training one span model and scoring it, as a job for another process."""

import logging
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ..annotation import SPANS_KEYS, Sentence
from ..crf import Recipe
from ..evaluation import Marks
from ..parallel import run_jobs
from ..parts import PartStore, part_from_bytes
from ..recipes import Recipes
from ..scoring import score_marks
from ..tables import percent
from ..training.labellers import predict_spans, train_spans
from ..workflow.workspace import Workspace

logger = logging.getLogger(__name__)

#: For each test set, the gold and the predicted marks.
Outcome = list[tuple[Marks, Marks]]


def by_sgd(recipe: Recipe, passes: int = 10) -> Recipe:
    """The same objective, fitted by stochastic gradient descent in a tenth of the time."""
    options = {
        "c2": recipe.options["c2"],
        "max_iterations": passes,
        "calibration_samples": 200,
    }
    return replace(recipe, algorithm="l2sgd", options=options)


def with_features(recipe: Recipe, *lines: str) -> Recipe:
    return replace(recipe, features=[*recipe.features, *lines])


def f_score(pair: tuple[Marks, Marks]) -> float:
    return percent(score_marks(*pair).overall.f)


@dataclass(frozen=True)
class Trial:
    space: Workspace
    recipes: Recipes
    train: Sequence[Sentence]
    tests: Sequence[Sequence[Sentence]]
    layer: str = "chunks"
    #: Whether the model sees the corpus's own words and tags.
    given: bool = True
    #: Model files that replace the workflow's, by role.
    blobs: Mapping[str, bytes] = field(default_factory=dict)

    def __call__(self) -> Outcome:
        parts = self._parts(self.space.parts(self.space.newspaper))
        model = train_spans(self.layer, self.train, parts, self.recipes, self.given)
        parts, key = self._parts(self.space.parts()), SPANS_KEYS[self.layer]
        return [
            (
                [s.spans[key] for s in test],
                predict_spans(model, test, parts, self.given),
            )
            for test in self.tests
        ]

    def _parts(self, parts: PartStore) -> PartStore:
        parts.update(
            {role: part_from_bytes(role, b, role) for role, b in self.blobs.items()}
        )
        return parts


def run_trials(trials: Mapping[Any, Any]) -> dict[Any, Any]:
    """Each job's result under its name, with a line of progress for each."""
    results = {}
    outcomes: Iterable[Any] = run_jobs(trials.values(), log_level=logging.ERROR)
    for name, outcome in zip(trials, outcomes, strict=True):
        results[name] = outcome
        logger.info("%d/%d: %s", len(results), len(trials), name)
    return results
