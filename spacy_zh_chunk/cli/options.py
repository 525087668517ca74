"""Arguments that several commands share."""

import argparse
import logging
from collections.abc import Sequence

from ..annotation import Sentence
from ..corpus import LAYERS, READ_FORMATS, has_layer, read_corpus

logger = logging.getLogger(__name__)


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 1 or more")
    return int(text)


def add_encoding(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--encoding", help="such as utf-8, gb18030 or big5 (default: detect)"
    )


def add_corpus(parser: argparse.ArgumentParser, layers: Sequence[str] = LAYERS) -> None:
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="a corpus file, a folder, or -"
    )
    parser.add_argument(
        "--layer", choices=layers, default="chunks", help="default: chunks"
    )
    parser.add_argument(
        "--input-format",
        choices=READ_FORMATS,
        metavar="FORMAT",
        help=f"{', '.join(READ_FORMATS)} (default: detect)",
    )
    add_encoding(parser)


def read_sentences(
    args: argparse.Namespace, files: Sequence[str], keep_all: bool = False
) -> list[Sentence]:
    """The sentences that have the layer, unless all are to be kept."""
    settings = {
        "layer": args.layer,
        "format": args.input_format,
        "encoding": args.encoding,
    }
    sentences = [
        sentence for file in files for sentence in read_corpus(file, **settings)
    ]
    kept = [s for s in sentences if keep_all or has_layer(s, args.layer)]
    if len(kept) < len(sentences):
        skipped = len(sentences) - len(kept)
        logger.warning(
            "%d sentences have no %s layer and are left out", skipped, args.layer
        )
    return kept
