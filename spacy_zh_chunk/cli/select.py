"""Choose a feature template and a prior by orthogonal array. Run it again to resume."""

import argparse
import logging
import random
from pathlib import Path

from ..errors import ZhChunkError
from ..parallel import DEFAULT_PROCESSES
from ..parts import PartStore
from ..tables import format_sections
from .options import add_corpus, positive, read_sentences

logger = logging.getLogger(__name__)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_corpus(parser)
    parser.add_argument("--output", "-o", required=True, type=Path, metavar="DIR")
    parser.add_argument(
        "--sentences", type=positive, metavar="N", help="use a seeded sample"
    )
    parser.add_argument("--folds", type=positive, default=5, help="default: 5")
    parser.add_argument(
        "--own-words",
        action="store_true",
        help="use the corpus's words and tags, not predicted ones",
    )
    parser.add_argument(
        "--n-process", type=positive, default=DEFAULT_PROCESSES, metavar="N"
    )


def run(args: argparse.Namespace) -> None:
    from ..selection.problems import build_searches
    from ..selection.search import select_template

    sentences = read_sentences(args, args.files)
    if args.sentences and args.sentences < len(sentences):
        logger.info("using %d of the %d sentences", args.sentences, len(sentences))
        sentences = random.Random(0).sample(sentences, args.sentences)
    if not 2 <= args.folds <= len(sentences):
        raise ZhChunkError(
            f"cannot split {len(sentences)} sentences into {args.folds} folds"
        )
    searches = build_searches(
        args.layer, sentences, PartStore(), args.own_words, args.folds
    )
    print(format_sections(select_template(searches, args.output, args.n_process)))
    logger.info("train with --template %s", args.output / "template.cfg")
