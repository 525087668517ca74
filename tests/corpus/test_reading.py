import io
import re
import sys
from pathlib import Path

import pytest

from spacy_zh_chunk.corpus import detect_format, format_brackets, read_corpus
from spacy_zh_chunk.errors import FileError, ZhChunkError

CONLLU = "# text = 他们来\n1\t他们\t_\tPRON\tPRP\t_\t2\tnsubj\t_\t_\n2\t来\t_\tVERB\tVV\t_\t0\troot\t_\t_\n"
CORPORA = [
    ("columns", "chunks", "他们 r B-NP\n来 v B-VP\n"),
    ("conllu", "chunks", CONLLU),
    ("sinica", "chunks", "#1:1.[1] S(theme:NP(Head:Nhaa:他们)|Head:VA11:来)#\n"),
    ("penn", "chunks", "(IP (NP (PN 他们)) (VP (VV 来)))\n"),
    ("pku", "chunks", "[他们/r]NP [来/v]VP\n"),
    ("pku", "tags", "20010101-01-001-001/m  他们/r  来/v\n"),
    ("words", "words", "他们 来\n"),
    ("brackets", "chunks", "[NP 他们] [VP 来]\n"),
    ("brackets", "tags", "[NP 他们/r ] [VP 来/v ]\n"),
    ("structures", "structure", "[他 们] 来\n"),
    ("structures", "words", "[他 们] 来\n"),
    ("sample", "chunks", "text: 他们来\nchunks: [NP 他们] [VP 来]\n"),
    ("jsonl", "words", '{"text": "他们来", "words": [[0, 2], [2, 3]]}\n'),
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "gbk"])
@pytest.mark.parametrize(("format", "layer", "text"), CORPORA)
def test_formats_are_told_apart(tmp_path, format, layer, text, encoding):
    path = tmp_path / "corpus"
    path.write_text(f"\n{text}\n\n", encoding=encoding, newline="\r\n")
    assert detect_format(path, layer=layer) == format
    [sentence] = read_corpus(path, layer=layer)
    if layer == "chunks":
        assert format_brackets(sentence, layer) == "[NP 他们] [VP 来]"
    else:
        assert sentence.forms == ["他们", "来"]


def test_a_folder_is_read_in_order(tmp_path):
    files = {"b.txt": "[NP 乙]", "a.txt": "[NP 甲]", "README": "About", ".hidden": "?"}
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    assert [sentence.text for sentence in read_corpus(tmp_path)] == ["甲", "乙"]


def test_standard_input(monkeypatch):
    def read(text):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        return read_corpus("-")

    assert read("[NP 书]")[0].text == "书"
    with pytest.raises(FileError, match=r"^-:2: "):
        read("[NP 书]\n[NP 笔")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (" \n\n", {}, "the corpus is empty"),
        ("", {"format": "columns"}, "the corpus is empty"),
        (
            "他们/r 来/v",
            {},
            "as pku, the corpus has no chunks layer; it holds words, tags$",
        ),
        ("[总 [工程 师]] 来", {}, "no chunks layer; it holds structure, words$"),
        ("{[猫] 和 [狗]}", {}, "no chunks layer; it holds coords$"),
        ("[NP 他们] 来", {"layer": "coords"}, "no coords layer; it holds chunks$"),
        (
            '{"text": "书", "spans": {"sc": [[0, 1, "NP"]]}}',
            {},
            r"it holds spans\['sc'\]",
        ),
        ("[" * 3000 + "书", {}, "more than 100 deep"),
        ("{" * 3000 + "书", {"layer": "coords"}, "more than 100 deep"),
        ("书", {"format": "spacy"}, "not a DocBin"),
        ("书", {"format": "xml"}, "unknown corpus format 'xml'"),
        ("书", {"layer": "verbs"}, "unknown layer 'verbs'"),
    ],
)
def test_an_unusable_corpus_says_why(tmp_path, text, options, message):
    (tmp_path / "corpus").write_text(text, encoding="utf-8")
    with pytest.raises(ZhChunkError, match=message):
        read_corpus(tmp_path / "corpus", **options)


def test_the_public_corpora_are_recognised(corpora):
    assert detect_format(corpora / "conll2000" / "train.txt") == "columns"
    assert detect_format(corpora / "pku-199801" / "199801.txt") == "pku"
    assert detect_format(corpora / "sinica" / "parsed") == "sinica"


def test_the_examples_in_the_docs_are_in_the_format_of_their_section(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "formats.md").read_text("utf-8")
    layers = {"coords": "coords", "structures": "structure"}
    examples = [
        (section.split()[0], text)
        for section in page.split("\n## ")
        for text in re.findall(r"```(?:text|json)\n(.*?)```", section, re.S)
    ]
    assert examples
    for format, text in examples:
        (tmp_path / "corpus").write_text(text, encoding="utf-8")
        layer = layers.get(format, "chunks")
        assert detect_format(tmp_path / "corpus", layer=layer) == format
        assert read_corpus(tmp_path / "corpus", layer=layer)
