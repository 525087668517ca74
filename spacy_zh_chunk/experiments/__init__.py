"""The papers' experiments. Each module has a `run` that gives the tables of a report."""

from importlib import import_module
from typing import Any

from ..errors import ZhChunkError
from ..files import atomic_file
from ..tables import format_sections
from ..workflow.workspace import Workspace

EXPERIMENTS = (
    "conll2000",
    "semclass",
    "curves",
    "clusters",
    "structure",
    "base",
    "selection",
    "coordination",
    "finetune",
)


def run_experiment(name: str, space: Workspace, **options: Any) -> str:
    """Write `metrics/NAME.md`, and return its text."""
    if not space.has_public_corpora:
        raise ZhChunkError(
            "the experiments need the public corpora: run `spacy project assets`"
        )
    # Imported on demand, since they bring in scikit-learn.
    module = import_module(f".{name}", __name__)
    summary = " ".join(str(module.__doc__).split())
    text = f"{summary}\n\n{format_sections(module.run(space, **options))}"
    with atomic_file(space.metrics / f"{name}.md") as file:
        file.write(text)
    return text
