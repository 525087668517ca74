"""Start-up, latency, memory, long documents and several processes. It runs on Linux.

    python -m spacy project run convert
    python benchmarks/scale.py

Each measurement has a new process, so that its peak memory is its own.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import cycle, islice
from pathlib import Path
from typing import Any

from spacy_zh_chunk.corpus import write_corpus
from spacy_zh_chunk.tables import Row, format_sections
from spacy_zh_chunk.workflow.workspace import Workspace

START_UP = """
import json, time, timeit, spacy
start = time.perf_counter()
import spacy_zh_chunk
nlp = spacy_zh_chunk.load()
load = time.perf_counter() - start
text = "昨天下午，两位新来的工程师在机房里修好了三台服务器和交换机。"
pipelines = spacy_zh_chunk.load(["chunks"]), nlp
times = [min(timeit.repeat(lambda: x(text), number=100)) * 10 for x in pipelines]
print(json.dumps([load, *times]))
"""
ONE_DOC = """
import sys, time, spacy_zh_chunk
nlp, text = spacy_zh_chunk.load(), open(sys.argv[1], encoding="utf-8").read()
start = time.perf_counter()
nlp(text)
print(time.perf_counter() - start)
"""


def measure(*args: Any) -> tuple[str, float, int]:
    """What Python prints with these arguments, its seconds and its peak megabytes."""
    start = time.perf_counter()
    command = [sys.executable, *map(str, args)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        out = process.stdout.read() if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{command} failed")
    return out, time.perf_counter() - start, usage.ru_maxrss // 1024


def start_up() -> list[Row]:
    out, _, peak = measure("-c", START_UP)
    names = "load(), s", "30 characters, chunks, ms", "30 characters, all layers, ms"
    return [{**dict(zip(names, json.loads(out), strict=True)), "peak MB": peak}]


def long_docs(text: str, folder: Path) -> Iterator[Row]:
    kinds = {
        "running text": text,
        "no sentence end": "".join(char for char in text if char not in "。！？\n"),
        "one 、 list": "苹果、香蕉、红色的葡萄、",
    }
    for kind, source in kinds.items():
        row: Row = {"text": kind}
        for size in (90_000, 900_000):
            (folder / "doc.txt").write_text(
                "".join(islice(cycle(source), size)), "utf-8"
            )
            out, _, peak = measure("-c", ONE_DOC, folder / "doc.txt")
            row |= {f"{size:,}: s": float(out), f"{size:,}: peak MB": peak}
        yield row


def processes(text: str, folder: Path) -> Iterator[Row]:
    for copies, n_process in [(4, 1), (40, 1), (40, 2)]:
        (folder / "big.txt").write_text(text * copies, "utf-8")
        args = (
            "annotate",
            folder / "big.txt",
            "--n-process",
            n_process,
            "--output",
            os.devnull,
        )
        _, seconds, peak = measure("-m", "spacy_zh_chunk", *args)
        size = f"{len(text) * copies:,}"
        yield {
            "characters": size,
            "processes": n_process,
            "s": seconds,
            "peak MB of one": peak,
        }


def training(space: Workspace, folder: Path) -> Iterator[Row]:
    sample = space.read("sample", "train") + space.read("sample", "test")
    pku = [s for split in ("train", "dev", "test") for s in space.read("pku", split)]
    for name, sentences, layer in [
        ("sample", sample, "chunks"),
        ("sample, ten times", sample * 10, "chunks"),
        ("a tenth of PKU", pku[::10], "tags"),
        ("all of PKU", pku, "tags"),
        ("all of PKU", pku, "words"),
    ]:
        write_corpus(sentences, folder / "corpus.jsonl", layer=layer, format="jsonl")
        args = (
            "train",
            folder / "corpus.jsonl",
            "--layer",
            layer,
            "--output",
            folder / "model",
        )
        _, seconds, peak = measure("-m", "spacy_zh_chunk", *args)
        yield {"corpus": name, "layer": layer, "s": seconds, "peak MB": peak}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--project", type=Path, default=Path())
    space = Workspace(parser.parse_args().project)
    text = "".join(sentence.text + "\n" for sentence in space.read("pku", "test"))
    with tempfile.TemporaryDirectory() as name:
        for title, rows in [
            ("Start-up", start_up()),
            ("One long Doc, all layers", long_docs(text, Path(name))),
            ("zh-chunk annotate", processes(text, Path(name))),
            ("zh-chunk train", training(space, Path(name))),
        ]:
            print(format_sections([(title, list(rows))]), flush=True)


if __name__ == "__main__":
    main()
