"""Convert a corpus to another format."""

import argparse
import logging
from pathlib import Path

from ..corpus import WRITE_FORMATS, write_corpus
from .options import add_corpus, read_sentences

logger = logging.getLogger(__name__)

_BY_SUFFIX = {
    ".spacy": "spacy",
    ".jsonl": "jsonl",
    ".conll": "columns",
    ".txt": "brackets",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_corpus(parser)
    parser.add_argument(
        "--output", "-o", default="-", metavar="FILE", help="default: standard output"
    )
    parser.add_argument(
        "--format",
        choices=[*WRITE_FORMATS, "conll"],
        help="default: by the output's suffix (.spacy, .conll, .txt), else jsonl",
    )


def run(args: argparse.Namespace) -> None:
    chosen = args.format or _BY_SUFFIX.get(Path(args.output).suffix, "jsonl")
    chosen = "columns" if chosen == "conll" else chosen
    sentences = read_sentences(args, args.files, keep_all=chosen in ("jsonl", "spacy"))
    write_corpus(sentences, args.output, layer=args.layer, format=chosen)
    logger.info("wrote %d sentences as %s", len(sentences), chosen)
