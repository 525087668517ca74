import os
from pathlib import Path

import pytest
from hypothesis import settings

import spacy_zh_chunk
from spacy_zh_chunk.cli.output import FORMATTERS
from spacy_zh_chunk.corpus import read_corpus

ROOT = Path(__file__).parent.parent

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=60, database=None
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def corpora():
    """The folder of public corpora. Tests that take it skip where it is absent."""
    folder = os.environ.get("ZH_CHUNK_CORPORA")
    if not folder:
        pytest.skip("set ZH_CHUNK_CORPORA to a folder of the public corpora")
    return Path(folder)


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def nlp():
    """Every layer. Tests that change a pipeline make their own."""
    return spacy_zh_chunk.load()


@pytest.fixture(scope="session")
def sample():
    return {x: read_corpus(ROOT / "assets" / "sample" / x) for x in ("train", "test")}


@pytest.fixture(scope="session")
def brackets():
    def show(doc, layer="chunks"):
        return FORMATTERS["brackets"](doc, [layer]).rstrip("\n")

    return show


@pytest.fixture(scope="session")
def snapshot():
    """All that the components have written on a Doc, as plain data."""

    def take(doc):
        spans = {
            key: [(s.start_char, s.end_char, s.label_, s._.confidence) for s in group]
            for key, group in doc.spans.items()
        }
        names = "chunk_tag", "word_structure", "semclass", "word_cluster"
        tokens = [
            (t.text, t.tag_, t.pos_, t.is_sent_start, *map(t._.get, names)) for t in doc
        ]
        return doc.text, spans, tokens, [chunk.text for chunk in doc.noun_chunks]

    return take
