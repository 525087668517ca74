from itertools import product
from pathlib import Path

import pytest

from spacy_zh_chunk.annotation import Mark
from spacy_zh_chunk.corpus import read_corpus
from spacy_zh_chunk.errors import FileError

SAMPLE = Path(__file__).parents[3] / "assets" / "sample"
SYNTAX = ["np", "vp", "ap", "dp", "mp", "tp", "sp", "pp"]
RELATIONS = ["SG", "ZX", "LN", "LH", "PO", "SB", "JB", "AD", "CD"]
INVENTORIES = {
    "chunks": {"NP", "VP", "ADJP", "ADVP", "PP", "MP", "TP", "SP", "CONJP", "INTJP", "INDP"},
    "base_chunks": set(map("-".join, product(SYNTAX, RELATIONS))),
    "functional_chunks": set("SPOJDCTY"),
    "coords": {"COORD"},
    "conjuncts": {"CONJ"},
}  # fmt: skip


def test_layers_are_aligned_to_the_text(read):
    first, second = read(
        "# A comment.\n\ntext: 买 Mate 60 吧\nchunks: [VP 买] [NP Mate60] 吧\ncoords: -\n\n"
        "text: 猫和狗\ncoords: {[猫] 和 [狗]}\n"
    )
    assert (first.text, first.words) == ("买 Mate 60 吧", None)
    assert first.spans == {
        "chunks": [Mark(0, 1, "VP"), Mark(2, 9, "NP")],
        "coords": [],
        "conjuncts": [],
    }
    assert second.spans == {
        "coords": [Mark(0, 3, "COORD")],
        "conjuncts": [Mark(0, 1, "CONJ"), Mark(2, 3, "CONJ")],
    }


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("base: [np-SG 他] 走", "the line has '走' where the text has '来'"),
        ("chunks: 他来", "a second chunks: line"),
        ("chunk: 他来", "does not start with text:"),
        ("coords:", "nothing follows"),
    ],
)
def test_faults_are_named(read, line, message):
    with pytest.raises(FileError, match=f":3: .*{message}"):
        read(f"text: 他来\nchunks: [NP 他] [VP 来]\n{line}")


def test_the_sample_corpus_is_sound():
    train, test = read_corpus(SAMPLE / "train"), read_corpus(SAMPLE / "test")
    sentences = train + test
    assert len({sentence.text for sentence in sentences}) == len(sentences) >= 300
    assert len(test) / len(sentences) == pytest.approx(1 / 3, abs=0.02)
    for key, inventory in INVENTORIES.items():
        labels = {mark.label for s in sentences for mark in s.spans.get(key, ())}
        assert labels and labels <= inventory
