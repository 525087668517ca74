"""`python -m spacy_zh_chunk.workflow STEP`, as project.yml calls it."""

import argparse
import logging
import shutil
import sys
from pathlib import Path

from ..errors import ZhChunkError
from ..files import atomic_directory
from ..parts import ROLES, SUFFIX
from . import conversion, report, sources, training
from .workspace import Workspace

_NO_CORPORA = (
    "The public corpora are absent, so this run uses only the sample corpus, with the "
    "shipped words and tags. Its models are much weaker than the shipped ones. "
    "Run `spacy project assets` to get the corpora."
)


def verify(space: Workspace) -> None:
    found = sources.verify(space.root / "assets" / "corpora")
    print("All the public corpora match their checksums." if found else _NO_CORPORA)


def ship(space: Workspace) -> None:
    if not space.has_public_corpora:
        raise ZhChunkError(
            "these models have seen only the sample corpus; they will not ship"
        )
    if missing := [
        role for role in ROLES if not (space.models / f"{role}{SUFFIX}").exists()
    ]:
        raise ZhChunkError(
            f"{space.models} lacks {', '.join(missing)}; run `spacy project run all`"
        )
    with atomic_directory(space.root / "spacy_zh_chunk" / "models") as folder:
        shutil.copytree(space.models, folder, dirs_exist_ok=True)
    print("The shipped models are replaced.")


STEPS = {
    "verify": verify,
    "convert": conversion.convert,
    "train-words": training.train_words,
    "train-layers": training.train_layers,
    "train-gold": training.train_gold,
    "evaluate": report.write_report,
    "ship": ship,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m spacy_zh_chunk.workflow")
    parser.add_argument("step", choices=STEPS)
    step = STEPS[parser.parse_args().step]
    logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%H:%M:%S")
    logging.getLogger("spacy_zh_chunk").setLevel(logging.INFO)
    try:
        step(Workspace(Path()))
    except ZhChunkError as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
