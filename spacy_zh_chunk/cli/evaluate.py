"""Score a model on a corpus, by character offset."""

import argparse
import json

from ..evaluation import evaluate
from ..files import atomic_file
from ..pipeline import LAYERS, open_pipeline
from ..tables import format_table, score_rows
from .options import add_corpus, read_sentences


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_corpus(parser)
    parser.add_argument("--model", metavar="DIR", help="default: the shipped models")
    parser.add_argument(
        "--gold",
        choices=["words", "tags"],
        help="give the model the corpus's words, or its words and tags (default: raw text)",
    )
    parser.add_argument(
        "--output", "-o", metavar="FILE", help="also write the scores as JSON"
    )


def run(args: argparse.Namespace) -> None:
    sentences = read_sentences(args, args.files)
    nlp = open_pipeline(args.model, [args.layer] if args.layer in LAYERS else [])
    rows = score_rows(evaluate(nlp, sentences, args.layer, args.gold))
    given = {None: "raw text", "words": "gold words", "tags": "gold words and tags"}[
        args.gold
    ]
    print(f"{args.layer}, {len(sentences)} sentences, from {given}\n")
    print(format_table(rows))
    if args.output:
        with atomic_file(args.output) as file:
            report = {"layer": args.layer, "input": given, "scores": rows}
            print(json.dumps(report, ensure_ascii=False, indent=2), file=file)
