"""Annotate text. Each line is one document."""

import argparse
import signal
import sys
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import closing
from itertools import chain
from typing import Any

from spacy.tokens import DocBin
from tqdm import tqdm

from ..errors import ZhChunkError
from ..files import atomic_file, read_lines, split_lines
from ..pipeline import LAYERS, open_pipeline, pipeline_layers
from ..visualize import PAGE_END, PAGE_START
from .options import add_encoding, positive
from .output import FORMATTERS

#: Characters in one piece of work.
_BLOCK = 20_000
#: A vocab keeps every word that it has seen, so one that gets this large is replaced.
_MAX_STRINGS = 300_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="*", metavar="FILE", help="default: -, standard input"
    )
    parser.add_argument("--text", help="annotate this in place of files")
    parser.add_argument(
        "--layers",
        help=f"some of {','.join(LAYERS)} (default: chunks, or the model's own)",
    )
    parser.add_argument("--model", metavar="DIR", help="default: the shipped models")
    parser.add_argument(
        "--user-dict", metavar="FILE", help="words that must come out whole"
    )
    parser.add_argument(
        "--output", "-o", default="-", metavar="FILE", help="default: standard output"
    )
    parser.add_argument("--format", choices=[*FORMATTERS, "spacy"], default="brackets")
    add_encoding(parser)
    parser.add_argument("--n-process", type=positive, default=1, metavar="N")


class _Annotator:
    """Turns lines into output: text, or the bytes of a DocBin."""

    def __init__(self, args: argparse.Namespace) -> None:
        self.args = args
        self._load()
        self.layers = pipeline_layers(self.nlp)

    def _load(self) -> None:
        args = self.args
        layers = (
            None if args.layers is None else [x.strip() for x in args.layers.split(",")]
        )
        self.nlp = open_pipeline(args.model, layers, user_dict=args.user_dict)
        self._base_strings = len(self.nlp.vocab.strings)

    def __call__(self, lines: list[str]) -> Any:
        if len(self.nlp.vocab.strings) > self._base_strings + _MAX_STRINGS:
            self._load()
        docs = self.nlp.pipe(lines)
        if self.args.format == "spacy":
            return DocBin(docs=docs, store_user_data=True).to_bytes()
        return "".join(FORMATTERS[self.args.format](doc, self.layers) for doc in docs)


_worker: _Annotator


def _start_worker(args: argparse.Namespace) -> None:
    global _worker
    # The parent handles an interrupt, and then stops its workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _worker = _Annotator(args)


def _work(lines: list[str]) -> Any:
    return _worker(lines)


def _results(
    args: argparse.Namespace, blocks: Iterable[list[str]]
) -> Generator[Any, None, None]:
    """The blocks' output in order, with only a few blocks in memory at a time."""
    # Also made with several processes, so that a bad model is reported once, and here.
    annotator = _Annotator(args)
    if args.n_process == 1:
        yield from map(annotator, blocks)
        return
    pending: deque[Future[Any]] = deque()
    pool = ProcessPoolExecutor(
        args.n_process, initializer=_start_worker, initargs=(args,)
    )
    try:
        for block in blocks:
            pending.append(pool.submit(_work, block))
            if len(pending) > 3 * args.n_process:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenExecutor:
        raise ZhChunkError("a worker process was killed; is memory short?") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _lines(args: argparse.Namespace) -> Iterator[str]:
    if args.text is None:
        for file in args.files or ["-"]:
            yield from read_lines(file, args.encoding)
    elif args.files:
        raise ZhChunkError("give files or --text, not both")
    elif any("\ud800" <= char <= "\udfff" for char in args.text):
        raise ZhChunkError("--text is not valid in the terminal's encoding")
    else:
        yield from split_lines(iter([args.text or "\n"]))


def _blocks(lines: Iterable[str], size: int) -> Iterator[list[str]]:
    block: list[str] = []
    length = 0
    for line in lines:
        block.append(line)
        length += len(line) + 1
        if length >= size:
            yield block
            block, length = [], 0
    if block:
        yield block


def run(args: argparse.Namespace) -> None:
    is_typed = args.text is None and args.files in ([], ["-"]) and sys.stdin.isatty()
    to_screen = args.output == "-" and sys.stdout.isatty()
    if args.format == "spacy" and to_screen:
        raise ZhChunkError("--format spacy is binary; give --output")
    # Unless it is switched off here, the bar shows when standard error is a terminal.
    lines = tqdm(_lines(args), unit=" lines", disable=is_typed or to_screen or None)
    blocks = _blocks(lines, 1 if is_typed else _BLOCK)
    with (
        closing(_results(args, blocks)) as results,
        atomic_file(args.output, "wb" if args.format == "spacy" else "w") as file,
    ):
        if args.format == "spacy":
            merged = DocBin(store_user_data=True)
            for result in results:
                merged.merge(DocBin(store_user_data=True).from_bytes(result))
            file.write(merged.to_bytes())
        elif args.format == "html":
            file.writelines(chain([PAGE_START], results, [PAGE_END]))
        else:
            file.writelines(results)
