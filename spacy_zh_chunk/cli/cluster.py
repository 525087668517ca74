"""Cluster the words of a chunk corpus by their chunk tags, and list the clusters."""

import argparse

from ..errors import ZhChunkError
from ..files import atomic_file
from ..lexicons.clustering import prune
from ..parts import PartStore
from .options import add_corpus, positive, read_sentences


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_corpus(parser, ["chunks"])
    parser.add_argument(
        "--depth", type=positive, default=6, help="of the listing (default: 6)"
    )
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument(
        "--own-words",
        action="store_true",
        help="cluster the corpus's words, not predicted ones",
    )
    parser.add_argument(
        "--output",
        "-o",
        metavar="FILE",
        help="save the whole tree, for `train --clusters`",
    )


def run(args: argparse.Namespace) -> None:
    from ..training.clusters import MIN_COUNT, build_clusters, find_paths

    parts = PartStore()
    paths = find_paths(
        read_sentences(args, args.files), parts, args.own_words, args.seed
    )
    if not paths:
        raise ZhChunkError(
            f"no word occurs {MIN_COUNT} times, so there is nothing to cluster"
        )
    if args.output:
        names = parts["clusters"].recogniser, parts["clusters"].gazetteers
        with atomic_file(args.output, "wb") as file:
            file.write(build_clusters(paths, parts, names).to_bytes())
    members: dict[str, list[str]] = {}
    for word, path in prune(paths, args.depth).items():
        members.setdefault(path, []).append(word)
    for path, words in sorted(members.items()):
        print(path or "-", len(words), " ".join(words), sep="\t")
