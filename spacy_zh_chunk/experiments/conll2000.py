"""English chunking on the CoNLL-2000 test set, with gold words and the corpus's tags.
This is the one corpus that the project shares with a paper."""

from collections.abc import Iterator

from ..recipes import load_recipes
from ..scoring import score_marks
from ..tables import Section, score_rows
from ..workflow.workspace import Workspace
from .trials import Trial, f_score


def run(space: Workspace) -> Iterator[Section]:
    train, test = (space.read("conll2000", split) for split in ("train", "test"))
    (marks,) = Trial(space, load_recipes("conll2000"), train, [test])()
    yield "F", [{"ours": f_score(marks), "the semantic-class chunking paper": 93.32}]
    yield "By type", score_rows(score_marks(*marks))
