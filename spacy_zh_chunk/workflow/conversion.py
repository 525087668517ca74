"""The corpora as JSON lines, split into their training, development and test parts."""

import logging
from collections.abc import Iterator, Sequence
from pathlib import Path

import srsly

from ..annotation import Sentence
from ..corpus import read_corpus, write_corpus
from ..corpus.structure import StructureDeriver
from ..files import atomic_directory
from .sources import PKU, verify
from .workspace import SAMPLE, Workspace

logger = logging.getLogger(__name__)

#: The test part is that of Sun, Fang, Ding and Zhou.
_PKU_SPLITS = {
    "train": slice(14_588),
    "dev": slice(14_588, 15_588),
    "test": slice(15_588, None),
}
_GSD_TRAIN = "ud-gsd-r1.4/zh-ud-train.conllu"
#: Release 1.4 has the same development and test sentences as GSDSimp, in traditional script.
_PRESPLIT = {
    "gsd-train": _GSD_TRAIN,
    "gsd-dev": "ud-gsdsimp/zh_gsdsimp-ud-dev.conllu",
    "gsd-test": "ud-gsdsimp/zh_gsdsimp-ud-test.conllu",
    "gsd-traditional-test": "ud-gsd-r1.4/zh-ud-test.conllu",
    "conll2000-train": "conll2000/train.txt",
    "conll2000-test": "conll2000/test.txt",
}
_UNSPLIT = {
    "sinica": "sinica/parsed",
    "hk": "ud-hk/zh_hk-ud-test.conllu",
    "beginner": "ud-beginner/zh_beginner-ud-test.conllu",
}

Named = Iterator[tuple[str, Sequence[Sentence]]]


def convert(space: Workspace) -> None:
    assets, sizes = space.root / "assets", {}
    with atomic_directory(space.corpus) as folder:
        for name, sentences in _corpora(assets):
            logger.info("%s: %d sentences", name, len(sentences))
            write_corpus(
                sentences, folder / f"{name}.jsonl", layer="chunks", format="jsonl"
            )
            sizes[name] = len(sentences)
        srsly.write_json(folder / "summary.json", sizes)


def _corpora(assets: Path) -> Named:
    for split in ("train", "test"):
        yield f"{SAMPLE}-{split}", read_corpus(assets / SAMPLE / split)
    folder = assets / "corpora"
    if not verify(folder):
        return
    for name, path in _PRESPLIT.items():
        yield name, read_corpus(folder / path)
    for name, path in _UNSPLIT.items():
        sentences = read_corpus(folder / path)
        dev, test = len(sentences) * 8 // 10, len(sentences) * 9 // 10
        yield f"{name}-train", sentences[:dev]
        yield f"{name}-dev", sentences[dev:test]
        yield f"{name}-test", sentences[test:]
    yield from _pku(folder)


def _pku(folder: Path) -> Named:
    """PKU with its own words, and with the word structure that is derived over it."""
    # One of the two copies has no bracketed names, so nothing may depend on them.
    paragraphs = [
        Sentence(s.text, s.words, s.tags)
        for s in read_corpus(folder / PKU, layer="tags")
    ]
    trees = folder / "word-structures/word.inner.zpar"
    deriver = StructureDeriver.learn(
        paragraphs[_PKU_SPLITS["train"]], trees, folder / _GSD_TRAIN
    )
    for split, part in _PKU_SPLITS.items():
        yield f"pku-{split}", paragraphs[part]
        yield f"derived-{split}", list(map(deriver.apply, paragraphs[part]))
