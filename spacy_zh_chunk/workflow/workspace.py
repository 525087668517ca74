"""Where the workflow keeps what it makes."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import srsly

from ..annotation import SPANS_KEYS, Sentence
from ..corpus.formats.jsonl import read_jsonl
from ..errors import ZhChunkError
from ..parts import SUFFIX, PartStore, read_part

TREEBANKS = ("gsd", "sinica", "hk", "beginner")
SAMPLE = "sample"


@dataclass(frozen=True)
class Workspace:
    root: Path

    @property
    def corpus(self) -> Path:
        return self.root / "corpus"

    @property
    def training(self) -> Path:
        return self.root / "training"

    @property
    def models(self) -> Path:
        """Laid out like the shipped models, which `ship` replaces with these."""
        return self.training / "models"

    @property
    def newspaper(self) -> Path:
        """A segmenter and a tagger that have seen only PKU."""
        return self.training / "newspaper"

    @property
    def gold(self) -> Path:
        """Models over a treebank's own words and tags, in a folder for each treebank."""
        return self.training / "gold"

    @property
    def metrics(self) -> Path:
        return self.root / "metrics"

    @property
    def has_public_corpora(self) -> bool:
        summary = self.corpus / "summary.json"
        if not summary.exists():
            raise ZhChunkError(
                f"{summary} is missing; run `spacy project run all` first"
            )
        return "pku-train" in dict(srsly.read_json(summary))

    @property
    def span_corpora(self) -> tuple[str, ...]:
        return (*TREEBANKS, SAMPLE) if self.has_public_corpora else (SAMPLE,)

    def read(self, name: str, split: str, layer: str | None = None) -> list[Sentence]:
        """A converted corpus, or those of its sentences that have a span layer."""
        sentences = read_jsonl(self.corpus / f"{name}-{split}.jsonl", "utf-8")
        return [s for s in sentences if layer is None or SPANS_KEYS[layer] in s.spans]

    def training_set(self, layer: str, names: Sequence[str] = ()) -> list[Sentence]:
        return [
            s
            for name in names or self.span_corpora
            for s in self.read(name, "train", layer)
        ]

    def parts(self, *extra: Path) -> PartStore:
        """The parts trained so far. Those in the `extra` folders take precedence."""
        files = [
            file
            for folder in (self.models, *extra)
            for file in folder.glob(f"*{SUFFIX}")
        ]
        return PartStore({file.stem: read_part(file.stem, file) for file in files})
