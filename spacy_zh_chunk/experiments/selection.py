"""Template selection for base chunks, as Gu, Wang and Li did it, on a seeded sample of 400
of GSD's training sentences with gold words and tags. F is the mean over five folds."""

import random
from collections.abc import Iterator

from ..parallel import DEFAULT_PROCESSES
from ..selection.problems import build_searches
from ..selection.search import select_template
from ..tables import Section
from ..workflow.workspace import Workspace

_SENTENCES = 400
_FOLDS = 5


def run(space: Workspace) -> Iterator[Section]:
    sentences = random.Random(0).sample(space.read("gsd", "train"), _SENTENCES)
    searches = build_searches("base", sentences, space.parts(), True, _FOLDS)
    yield from select_template(searches, space.metrics / "selection", DEFAULT_PROCESSES)
