import sys

import pytest

import spacy_zh_chunk
from spacy_zh_chunk import ZhChunkError

pyspark = pytest.importorskip("pyspark.sql")

from spacy_zh_chunk.spark import add_spans  # noqa: E402


@pytest.fixture(scope="module")
def spark():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        builder = pyspark.SparkSession.builder.master("local[2]")
        for name in ("host", "bindAddress"):
            builder = builder.config(f"spark.driver.{name}", "127.0.0.1")
        builder = builder.config("spark.ui.enabled", "false")
        with builder.config(
            "spark.sql.execution.arrow.maxRecordsPerBatch", 7
        ).getOrCreate() as session:
            yield session


def test_two_workers_give_the_single_process_results(spark, sample):
    texts = [
        None,
        "",
        "  ",
        "𠮷先生买了👍两本书",
        *(s.text for s in sample["test"][::3]),
        None,
    ]
    frame = spark.createDataFrame(list(enumerate(texts)), "id int, `the.text` string")
    assert frame.rdd.getNumPartitions() == 2
    layers, keys = ["chunks", "coords"], ["chunks", "coords", "conjuncts"]
    result = add_spans(frame, "the.text", layers, user_dict=["两本书"])
    assert result.columns == ["id", "the.text", *keys]
    nlp, rows = spacy_zh_chunk.load(layers, user_dict=["两本书"]), result.collect()
    assert [row["the.text"] for row in rows] == texts
    for text, row in zip(texts, rows, strict=True):
        doc = nlp(text or "")
        for key in keys:
            expected = [
                (s.start_char, s.end_char, s.label_, s.text) for s in doc.spans[key]
            ]
            assert row[key] == (None if text is None else expected)


def test_word_layers(spark):
    frame = spark.createDataFrame([("他是一位翻译家",)], "text string")
    (row,) = add_spans(frame, layers=["structure", "semclass"]).collect()
    assert [span.text for span in row.word_structure] == ["翻译家", "翻译", "家"]
    assert row.semclass[-1].text == "翻译家"


def test_bad_columns_are_refused_at_once(spark):
    frame = spark.createDataFrame([(1, "好")], "text int, chunks string")
    with pytest.raises(ZhChunkError, match="no string column 'text'"):
        add_spans(frame)
    with pytest.raises(ZhChunkError, match="already has a column 'chunks'"):
        add_spans(frame, "chunks")
