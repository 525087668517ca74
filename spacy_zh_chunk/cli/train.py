"""Train one layer on a corpus, and save a pipeline that spacy.load opens."""

import argparse
import logging
from pathlib import Path

from ..annotation import Sentence
from ..errors import ZhChunkError
from ..evaluation import evaluate
from ..parts import PartStore, load_parts
from ..recipes import load_recipes
from ..tables import format_table, score_rows
from .options import add_corpus, read_sentences

logger = logging.getLogger(__name__)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_corpus(parser)
    parser.add_argument("--output", "-o", required=True, type=Path, metavar="DIR")
    parser.add_argument("--dev", metavar="FILE", help="a corpus to score the result on")
    parser.add_argument(
        "--template", help="a template file, or a shipped template's name"
    )
    parser.add_argument(
        "--own-words",
        action="store_true",
        help="also learn the corpus's segmentation and tags, and build the layer on them",
    )
    parser.add_argument(
        "--clusters",
        metavar="FILE",
        help="word clusters from `zh-chunk cluster --output`",
    )


def _has_chinese(sentences: list[Sentence]) -> bool:
    return any("\u3400" <= char <= "\u9fff" for s in sentences for char in s.text)


def run(args: argparse.Namespace) -> None:
    # Imported here, since the other commands can do without scikit-learn.
    from ..training import custom

    custom.check_output(args.output)
    sentences, role = read_sentences(args, args.files), custom.LAYER_ROLES[args.layer]
    recipes = (
        load_recipes(args.template)
        if args.template
        else custom.default_recipes(role, sentences)
    )
    dev = read_sentences(args, [args.dev]) if args.dev else []
    has_words = all(sentence.words is not None for sentence in sentences)
    if args.own_words and not has_words:
        raise ZhChunkError("--own-words needs a corpus that marks its words")
    own_words = args.own_words or (has_words and not _has_chinese(sentences))
    if own_words and not args.own_words:
        logger.info(
            "the corpus is not Chinese, so its own words and tags are learnt too"
        )
    parts = PartStore(load_parts(("clusters",), args.clusters) if args.clusters else {})
    logger.info("training %s on %d sentences", args.layer, len(sentences))
    nlp = custom.train_pipeline(sentences, args.layer, recipes, parts, own_words)
    custom.save_pipeline(nlp, args.output)
    logger.info("saved the pipeline in %s", args.output)
    if dev:
        print(f"{args.layer}, {len(dev)} sentences of {args.dev}, from raw text\n")
        print(format_table(score_rows(evaluate(nlp, dev, args.layer))))
