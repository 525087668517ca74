"""Reproduce the papers' experiments on the corpora that the workflow has converted."""

import argparse
from pathlib import Path

from ..experiments import EXPERIMENTS, run_experiment
from ..workflow.workspace import Workspace


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", choices=EXPERIMENTS)
    parser.add_argument(
        "--project",
        type=Path,
        default=Path(),
        metavar="DIR",
        help="where `spacy project run all` has run (default: here)",
    )
    parser.add_argument(
        "--folds",
        type=int,
        choices=[1, 5],
        default=1,
        help="for `structure`: one split, or the paper's five (default: 1)",
    )


def run(args: argparse.Namespace) -> None:
    options = {"folds": args.folds} if args.name == "structure" else {}
    print(run_experiment(args.name, Workspace(args.project), **options))
