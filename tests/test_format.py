"""Files that were written in each format version open, whole, with the same results.

The fixtures are never written again. The pipeline's small models read nearly every column,
so a change to a hash, a unit or a column shows here.
"""

import json
from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin

VERSIONS = sorted((Path(__file__).parent / "data").glob("format-*"))
EXTENSIONS = "chunk_tag", "word_structure", "semclass", "word_cluster"


@pytest.mark.filterwarnings("ignore:.*W095")
@pytest.mark.parametrize("folder", VERSIONS, ids=lambda folder: folder.name)
def test_stored_pipeline_and_docs(folder):
    nlp = spacy.load(folder / "pipeline")
    lines = (folder / "expected.jsonl").read_text("utf-8").splitlines()
    stored = DocBin(store_user_data=True).from_disk(folder / "docs.spacy")
    for expected, old in zip(
        map(json.loads, lines), stored.get_docs(nlp.vocab), strict=True
    ):
        for doc in (old, nlp(expected["text"])):
            spans = {
                k: [f"{s.start_char} {s.end_char} {s.label_}" for s in g]
                for k, g in doc.spans.items()
            }
            tokens = [
                " ".join(map(str, (t.text, t.tag_, *map(t._.get, EXTENSIONS))))
                for t in doc
            ]
            confidence = [
                s._.confidence or 0 for key in expected["spans"] for s in doc.spans[key]
            ]
            assert (spans, tokens) == (expected["spans"], expected["tokens"])
            assert confidence == pytest.approx(expected["confidence"], abs=1e-3)
