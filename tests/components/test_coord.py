import pickle

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc
from spacy.training import Example

import spacy_zh_chunk
from spacy_zh_chunk.corpus.formats.coords import parse_coords
from spacy_zh_chunk.docs import doc_from_sentence
from spacy_zh_chunk.errors import ZhChunkError
from spacy_zh_chunk.tasks.coordination import model as ranker

NESTED = "中国和日本的学者以及欧洲的同行"
OUTER = [["中国和日本的学者", "欧洲的同行"]]
INNER = [["中国", "日本"]]
BLANK = {"model": {"@architectures": "spacy_zh_chunk.CRF.v1"}}


def pipeline(**config):
    nlp = spacy.blank("zh")
    nlp.add_pipe("zh_coord", config=config)
    return nlp


@pytest.fixture(scope="module")
def nlp():
    return pipeline()


def conjuncts(doc, key="coords"):
    return [[c.text for c in span._.conjuncts] for span in doc.spans[key]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("公司的销售额和净利润都增长了", [["销售额", "净利润"]]),
        ("北京、上海和广州等城市", [["北京", "上海", "广州"]]),
        ("老師與學生都來了", [["老師", "學生"]]),
        ("他读了《春》和《秋》。", [["《春》", "《秋》"]]),
        (NESTED, OUTER + INNER),
        ("我跟他借钱", []),
        ("老师\n和学生", []),
        ("、", []),
        (" ", []),
        ("", []),
    ],
)
def test_structures(nlp, text, expected):
    assert conjuncts(nlp(text)) == expected


def test_markers_and_confidence_on_word_tokens():
    doc = spacy_zh_chunk.load(["coords"])("北京、上海和广州等城市")
    [span] = doc.spans["coords"]
    assert [marker.text for marker in span._.markers] == ["、", "和"]
    assert 0.5 < span._.confidence <= 1


def test_all_modes_side_by_side_under_custom_keys():
    nlp = spacy.blank("zh")
    for mode in ("flat", "longest", "nested"):
        keys = {"spans_key": mode, "conjuncts_key": f"{mode}_parts"}
        nlp.add_pipe("zh_coord", mode, config={"mode": mode, **keys})
    doc = nlp(NESTED)
    assert "coords" not in doc.spans
    assert conjuncts(doc, "flat") == INNER
    assert conjuncts(doc, "longest") == OUTER
    assert conjuncts(doc, "nested") == OUTER + INNER
    assert [span.text for span in doc.spans["flat_parts"]] == INNER[0]
    assert all(span._.confidence for span in doc.spans["nested"])


@pytest.mark.parametrize(
    ("config", "message"),
    [({"mode": "deep"}, "unknown mode 'deep'"), ({"spans_key": "conjuncts"}, "differ")],
)
def test_bad_settings(config, message):
    with pytest.raises(ZhChunkError, match=message):
        pipeline(**config)


def test_given_tokens():
    nlp = pipeline(use_doc_tokens=True)
    doc = Doc(
        nlp.vocab, ["买", "红茶叶", "和", "白砂糖"], [False] * 4, tags=list("vncn")
    )
    assert conjuncts(nlp(doc)) == [["红茶叶", "白砂糖"]]


def summary(doc):
    return conjuncts(doc), [span._.confidence for span in doc.spans["coords"]]


PIECES = ["老师", "学生", "新", "的", "买", *"、、和或跟，。《》 ", "以及"]


@given(
    st.lists(st.lists(st.sampled_from(PIECES), max_size=25).map("".join), max_size=5)
)
def test_batches_do_not_matter_and_structures_are_whole(nlp, texts):
    docs = list(nlp.pipe(texts))
    assert [summary(doc) for doc in docs] == [summary(nlp(text)) for text in texts]
    for span in (span for doc in docs for span in doc.spans["coords"]):
        assert len(span._.markers) == len(span._.conjuncts) - 1 > 0


def test_blocks_of_markers_do_not_matter(nlp, monkeypatch):
    text = f"北京、上海和广州等城市，{NESTED}。" * 3
    expected = summary(nlp(text))
    monkeypatch.setattr(ranker, "_BLOCK", 2)
    assert summary(nlp(text)) == expected


def test_a_long_list_is_one_structure(nlp):
    [found] = conjuncts(nlp("、".join(["苹果", "香蕉"] * 1000)))
    assert found == ["苹果", "香蕉"] * 1000


def test_pickling():
    nlp = pickle.loads(pickle.dumps(pipeline(mode="flat")))
    assert conjuncts(nlp(NESTED)) == INNER


def examples(nlp, *lines):
    docs = [doc_from_sentence(nlp.vocab, parse_coords(line)) for line in lines]
    return [Example(nlp.make_doc(doc.text), doc) for doc in docs]


def test_overfit_save_and_load(tmp_path):
    nlp = pipeline(**BLANK)
    data = examples(
        nlp,
        "{[{[刀] 和 [叉]}] 以及 [餐巾]}",
        "你 要 {[咖啡] 加上 [牛奶]}",
        "我 跟 她 借 书",
        "今天 下雨",
    )
    optimizer = nlp.initialize(lambda: data)
    optimizer.learn_rate = 0.05
    losses = [nlp.update(data, sgd=optimizer)["zh_coord"] for _ in range(30)]
    assert losses[-1] < losses[0] / 20
    assert nlp.evaluate(data)["spans_coords_f"] == 1
    nlp.to_disk(tmp_path)
    loaded = spacy.load(tmp_path)
    assert conjuncts(loaded("你要咖啡加上牛奶")) == [["咖啡", "牛奶"]]
    # The first conjunct is itself a structure.
    doc = loaded("刀和叉以及餐巾")
    assert conjuncts(doc) == [["刀和叉", "餐巾"], ["刀", "叉"]]
    markers = [[m.text for m in span._.markers] for span in doc.spans["coords"]]
    assert markers == [["以及"], ["和"]]


def test_fine_tuning_leaves_the_shipped_model_alone(nlp):
    text, tuned = "公司的销售额和净利润", pipeline()
    data = examples(tuned, "{[公司的销售额] 和 [净利润]}")
    optimizer = tuned.resume_training()
    optimizer.learn_rate = 0.05
    for _ in range(20):
        tuned.update(data, sgd=optimizer)
    assert conjuncts(tuned(text)) == [["公司的销售额", "净利润"]]
    assert conjuncts(nlp(text)) == [["销售额", "净利润"]]
