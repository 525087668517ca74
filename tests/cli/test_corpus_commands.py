"""train, convert, evaluate, cluster and select."""

import json
import shutil

import pytest
import spacy

from spacy_zh_chunk.annotation import Mark, Sentence
from spacy_zh_chunk.corpus import write_corpus
from spacy_zh_chunk.selection import search

NAMES = {"NP": "名词短语", "VP": "动词短语"}
TEXT = "他买了两本书。"


@pytest.fixture(scope="module")
def train(root):
    return root / "assets" / "sample" / "train"


def overall_f(table):
    return float(table.strip().splitlines()[-1].split("|")[-2])


def test_a_gbk_column_file_with_chinese_labels(run, sample, brackets, tmp_path):
    renamed = [
        Sentence(
            s.text,
            spans={
                "chunks": [
                    Mark(a, b, NAMES.get(x, "其他")) for a, b, x in s.spans["chunks"]
                ]
            },
        )
        for s in sample["train"]
    ]
    path, model = tmp_path / "corpus.txt", tmp_path / "model"
    write_corpus(renamed, path, layer="chunks", format="columns")
    path.write_bytes(path.read_text("utf-8").encode("gb18030"))
    assert overall_f(run("train", path, "--output", model, "--dev", path)) > 90
    expected = "[名词短语 他] [动词短语 买了] [名词短语 两本书] 。"
    assert run("annotate", "--model", model, "--text", TEXT) == expected + "\n"
    assert "functional: [S 他]" in run(
        "annotate", "--model", model, "--text", TEXT, "--layers", "chunks,functional"
    )
    nlp = spacy.blank("zh")
    nlp.add_pipe("zh_chunker", config={"model": str(model)})
    nlp.to_disk(tmp_path / "saved")
    shutil.rmtree(model)
    assert brackets(spacy.load(tmp_path / "saved")(TEXT)) == expected


@pytest.mark.parametrize("layer", ["base", "functional", "coords"])
def test_span_layers(run, root, train, tmp_path, layer):
    run("train", train, "--layer", layer, "--output", tmp_path / "m")
    test = root / "assets/sample/test"
    table = run(
        "evaluate",
        test,
        "--layer",
        layer,
        "--model",
        tmp_path / "m",
        "-o",
        tmp_path / "s.json",
    )
    assert (
        json.loads((tmp_path / "s.json").read_text())["scores"][-1]["F"]
        == overall_f(table)
        > 55
    )


@pytest.mark.parametrize(
    ("layer", "line"),
    [
        ("words", "他买 了两 本书 。"),
        ("tags", "他/甲 买/乙 了/丙 书/甲"),
        ("structure", "[他 [买 了]] [两本 书] 。"),
    ],
)
def test_word_layers(run, tmp_path, layer, line):
    (tmp_path / "c.txt").write_text(f"{line}\n" * 12, "utf-8")
    table = run(
        "train",
        tmp_path / "c.txt",
        "--layer",
        layer,
        "-o",
        tmp_path / "m",
        "--dev",
        tmp_path / "c.txt",
    )
    assert overall_f(table) == 100


def test_a_corpus_with_its_own_words_and_tags(run, brackets, tmp_path):
    (tmp_path / "c.txt").write_text("[A 工/x ] [B 程师/y 来/z ] 了/u\n" * 12, "utf-8")
    run(
        "train",
        tmp_path / "c.txt",
        "--own-words",
        "--layer",
        "functional",
        "-o",
        tmp_path / "m",
    )
    doc = spacy.load(tmp_path / "m")("工程师来了")
    assert brackets(doc, "functional") == "[A 工] [B 程师来] 了"
    assert [token.tag_ for token in doc] == list("xyzu")


def test_english_columns(run, tmp_path):
    (tmp_path / "c.txt").write_text(
        "The DT B-NP\ncat NN I-NP\nsleeps VBZ B-VP\n. . O\n\n" * 12
    )
    run("train", tmp_path / "c.txt", "-o", tmp_path / "m", "--template", "conll2000")
    assert (
        overall_f(
            run(
                "evaluate",
                tmp_path / "c.txt",
                "--model",
                tmp_path / "m",
                "--gold",
                "tags",
            )
        )
        == 100
    )
    assert [
        c.text for c in spacy.load(tmp_path / "m")("The cat sleeps.").noun_chunks
    ] == ["The cat"]


def test_training_replaces_nothing_but_a_pipeline(fail, train, tmp_path):
    (tmp_path / "notes.txt").write_text("[NP 他 [VP", "utf-8")
    assert "not empty" in fail("train", train, "--output", tmp_path)
    assert "notes.txt:1" in fail(
        "train", tmp_path / "notes.txt", "--output", tmp_path / "m"
    )
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]


def test_a_pipeline_is_replaced_only_if_it_is_nothing_else(run, fail, train, tmp_path):
    for _ in range(2):
        run("train", train / "chat.txt", "--output", tmp_path)
    (tmp_path / "notes.txt").write_text("mine")
    assert "notes.txt is no part" in fail(
        "train", train / "chat.txt", "--output", tmp_path
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('features = ["chunk[0]"]', "reads its own output"),
        ('features = ["wrod[0]"]', "unknown column 'wrod'"),
        ('features = ["word[0]"]\noptions = {"c2": -1}', "c2 must be a number"),
        ('features = ["word[0]"]\nmin_count = 9999', "no feature is frequent enough"),
        ('features = ["word[0]"]\n[chunk]\nfeatures = ["tag[0]"]', "section [chunk]"),
    ],
)
def test_a_useless_template_saves_nothing(fail, train, tmp_path, text, cause):
    (tmp_path / "t.cfg").write_text(f"[chunks]\n{text}")
    assert cause in fail(
        "train",
        train / "chat.txt",
        "--template",
        tmp_path / "t.cfg",
        "-o",
        tmp_path / "m",
    )
    assert not (tmp_path / "m").exists()


def test_convert(run, train, tmp_path):
    run("convert", train, "--output", tmp_path / "a.spacy")
    direct = run("convert", train, "--layer", "functional", "--format", "jsonl")
    through = run("convert", tmp_path / "a.spacy", "--layer", "functional")
    assert [json.loads(x)["spans"] for x in through.splitlines()] == [
        json.loads(x)["spans"] for x in direct.splitlines()
    ]


def test_cluster_then_train_without_a_tagger(run, train, tmp_path):
    rows = run("cluster", train, "--depth", 3, "-o", tmp_path / "c.zhm").splitlines()
    cluster = {
        word: row.split("\t")[0] for row in rows for word in row.split("\t")[2].split()
    }
    assert 2 < len(rows) <= 8 and cluster["的"] == cluster["。"] != cluster["我"]
    args = "--template", "chunks-clusters", "--clusters", tmp_path / "c.zhm"
    assert (
        overall_f(run("train", train, *args, "-o", tmp_path / "m", "--dev", train)) > 85
    )
    assert (tmp_path / "m/zh_chunker/clusters.zhm").read_bytes() == (
        tmp_path / "c.zhm"
    ).read_bytes()


@pytest.mark.parametrize("layer", ["functional", "coords"])
def test_select_writes_a_template_and_resumes(run, train, tmp_path, monkeypatch, layer):
    args = (
        "select",
        train,
        "--layer",
        layer,
        "--sentences",
        24,
        "--folds",
        2,
        "-o",
        tmp_path,
    )
    report = run(*args)
    assert (
        "trigrams" in report
        and report.strip() == (tmp_path / "effects.md").read_text().strip()
    )
    run(
        "train",
        train / "chat.txt",
        "--layer",
        layer,
        "--template",
        tmp_path / "template.cfg",
        "-o",
        tmp_path / "m",
    )
    journal, jobs = tmp_path / "trials.jsonl", []
    journal.write_text(journal.read_text()[:-9])
    monkeypatch.setattr(
        search, "run_jobs", lambda todo, *_: [jobs.append(job) or job() for job in todo]
    )
    run(*args)
    assert len(jobs) == 1
