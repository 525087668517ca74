import json
import subprocess
import sys

import pytest
from spacy.tokens import DocBin

from spacy_zh_chunk.cli import annotate
from spacy_zh_chunk.pipeline import LAYERS

TEXT = "他买了两本书。"
ALL = ",".join(LAYERS)


def test_brackets(run):
    assert run("annotate", "--text", TEXT) == "[NP 他] [VP 买了] [NP 两本书] 。\n"
    assert run(
        "annotate", "--text", "工程师和学生", "--layers", "structure,coords"
    ) == ("coords: {[工程师] 和 [学生]}\nstructure: [工程 师] 和 学生\n\n")


def test_jsonl_has_an_object_for_each_line(run):
    lines = run("annotate", "--text", " 他来\n\n好", "--format", "jsonl").splitlines()
    chunks = [
        {"start": 1, "end": 2, "label": "NP"},
        {"start": 2, "end": 3, "label": "VP"},
    ]
    assert len(lines) == 3
    assert json.loads(lines[0]) == {"text": " 他来", "spans": {"chunks": chunks}}
    assert json.loads(lines[1]) == {"text": "", "spans": {"chunks": []}}


def test_conll(run):
    out = run(
        "annotate",
        "--text",
        "他是一位翻译",
        "--format",
        "conll",
        "--layers",
        "chunks,semclass",
    )
    assert out.endswith("\n翻译\tn\tI-NP\tAe16B\n\n")


@pytest.mark.parametrize("format", ["brackets", "jsonl", "conll", "html"])
def test_every_format_takes_every_layer_and_odd_text(run, format):
    text = "总工程师和[副市长] 来\u200b了\t<b>\\ 👍🏽\n \n\x00"
    assert "工程" in run(
        "annotate", "--text", text, "--layers", ALL, "--format", format
    )


def test_docbin(run, nlp, snapshot, tmp_path):
    run(
        "annotate",
        "--text",
        TEXT,
        "--layers",
        ALL,
        "--format",
        "spacy",
        "-o",
        tmp_path / "a.spacy",
    )
    (doc,) = (
        DocBin(store_user_data=True).from_disk(tmp_path / "a.spacy").get_docs(nlp.vocab)
    )
    assert snapshot(doc) == snapshot(nlp(TEXT))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030", "big5"])
def test_encodings(run, tmp_path, encoding):
    (tmp_path / "a.txt").write_bytes(
        "他買了兩本書。\r\n我們明天去學校。\r\n".encode(encoding)
    )
    assert run("annotate", tmp_path / "a.txt") == run(
        "annotate", "--text", "他買了兩本書。\n我們明天去學校。"
    )


def test_processes_and_a_renewed_vocab_keep_the_order(
    run, sample, tmp_path, monkeypatch
):
    path = tmp_path / "a.txt"
    path.write_text("\n".join(sentence.text for sentence in sample["test"]), "utf-8")
    expected = run("annotate", path)
    monkeypatch.setattr(annotate, "_BLOCK", 300)
    monkeypatch.setattr(annotate, "_MAX_STRINGS", 800)
    assert run("annotate", path, "--n-process", 2) == run("annotate", path) == expected


def test_an_error_spares_the_old_output(fail, tmp_path):
    (tmp_path / "in.txt").write_bytes("好的\n".encode() * 30_000 + b"\xff\xff")
    (tmp_path / "out.txt").write_text("old")
    assert "in.txt:30001" in fail(
        "annotate", tmp_path / "in.txt", "-o", tmp_path / "out.txt"
    )
    assert (tmp_path / "out.txt").read_text() == "old"
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (["missing.txt"], "missing.txt"),
        (["--text", "好", "--layers", "chunk"], "unknown layer"),
        (["--text", "好", "--model", "nowhere"], "nowhere"),
        (["--text", "好", "a.txt"], "not both"),
        (["--n-process", "0"], "1 or more"),
    ],
)
def test_errors(fail, args, cause):
    assert cause in fail("annotate", *args)


def test_standard_input_and_a_closed_pipe():
    command = [sys.executable, "-m", "spacy_zh_chunk", "annotate", "-"]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen(command, **pipes) as process:
        process.stdout.close()
        _, err = process.communicate((TEXT + "\n").encode() * 3000, timeout=100)
    assert (process.returncode, err) == (0, b"")
