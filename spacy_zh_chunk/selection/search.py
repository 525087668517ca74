"""The search: 32 runs, then the best level of each factor, then the prior's variance."""

import hashlib
import json
import logging
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from ..crf import Recipe
from ..crf.fitting import with_variance
from ..files import atomic_file
from ..parallel import run_jobs
from ..recipes import format_recipes
from ..tables import Row, Section, format_sections, percent
from .factors import design, template_lines
from .problems import Search

logger = logging.getLogger(__name__)

VARIANCES = (0.5, 1.0, 2.0, 5.0, 20.0, 80.0)


class _Journal:
    """Scores on disk as they come in, so that an interrupted search resumes."""

    def __init__(self, path: Path, n_process: int) -> None:
        self.path = path
        self.n_process = n_process
        self.scores: dict[str, float] = {}
        for line in path.read_text("utf-8").splitlines() if path.exists() else ():
            # An interruption may have cut the last line short.
            with suppress(ValueError):
                self.scores.update(json.loads(line))

    def score(
        self, search: Search, recipes: Sequence[Recipe], what: str
    ) -> list[float]:
        problem = search.problem
        data = hashlib.sha256(problem.fingerprint)
        keys = [
            hashlib.sha256(data.digest() + repr(r).encode()).hexdigest()
            for r in recipes
        ]
        todo = {
            k: r for k, r in zip(keys, recipes, strict=True) if k not in self.scores
        }
        logger.info(
            "%s, %s: %d of %d to do", search.stage, what, len(todo), len(recipes)
        )
        jobs = [partial(problem.cross_validate, recipe) for recipe in todo.values()]
        results = run_jobs(jobs, self.n_process, logging.WARNING)
        for done, (key, score) in enumerate(zip(todo, results, strict=True), 1):
            self.scores[key] = score
            with self.path.open("a", encoding="utf-8") as file:
                file.write("\n" + json.dumps({key: score}))
            logger.info("  %d/%d  F %.2f", done, len(todo), 100 * score)
        return [self.scores[key] for key in keys]


def select_template(
    searches: Iterable[Search], folder: Path, n_process: int
) -> list[Section]:
    """Write `template.cfg` and `effects.md` into the folder, and return the tables."""
    folder.mkdir(parents=True, exist_ok=True)
    journal = _Journal(folder / "trials.jsonl", n_process)
    winners: dict[str, Recipe] = {}
    sections: list[Section] = []
    for search in searches:
        winners[search.stage], tables = _search(search, journal)
        winners |= search.others
        sections += tables
    for name, text in [
        ("template.cfg", format_recipes(winners)),
        ("effects.md", format_sections(sections)),
    ]:
        with atomic_file(folder / name) as file:
            file.write(text)
    return sections


def _search(search: Search, journal: _Journal) -> tuple[Recipe, list[Section]]:
    def candidate(levels: Sequence[int], variance: float = 1.0) -> Recipe:
        lines = search.start.features + template_lines(search.factors, levels)
        return with_variance(replace(search.start, features=lines), variance)

    runs = design(search.factors)
    scores = np.array(
        journal.score(search, list(map(candidate, runs)), "orthogonal array")
    )
    means = [
        np.bincount(levels, scores) / np.bincount(levels) for levels in np.array(runs).T
    ]
    # The array holds only 32 of the combinations, so the best levels may not be among them.
    finalists = [runs[scores.argmax()], tuple(int(mean.argmax()) for mean in means)]
    finals = journal.score(search, list(map(candidate, finalists)), "best levels")
    winner = finalists[int(np.argmax(finals))]
    recipes = [candidate(winner, variance) for variance in VARIANCES]
    by_variance = journal.score(search, recipes, "variance")
    effects: list[Row] = [
        {
            "factor": factor.name,
            "chosen": factor.levels[level][0],
            "range of F": percent(float(np.ptp(mean))),
            "mean F by level": "; ".join(
                f"{name} {percent(f):.2f}"
                for (name, _), f in zip(factor.levels, mean, strict=True)
            ),
        }
        for factor, level, mean in zip(search.factors, winner, means, strict=True)
    ]
    variances = [
        {"C": c, "F": percent(f)} for c, f in zip(VARIANCES, by_variance, strict=True)
    ]
    tables = [
        (f"{search.stage}: factors", effects),
        (f"{search.stage}: variance", variances),
    ]
    return recipes[int(np.argmax(by_variance))], tables
