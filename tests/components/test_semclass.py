import pytest
import spacy

from spacy_zh_chunk import ZhChunkError


def pipeline(**config):
    nlp = spacy.blank("zh")
    nlp.add_pipe("zh_semclass", config=config)
    return nlp


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("他是一位翻译", "Ae16B"),
        ("他翻译了这本书", "Hg16B"),
        ("他是一位翻譯", "Ae16B"),
        ("他翻譯了這本書", "Hg16B"),
    ],
)
def test_the_tag_picks_the_class(text, expected):
    start = text.index("翻")
    assert [token._.semclass for token in pipeline()(text)[start : start + 2]] == [
        expected
    ] * 2


def test_levels():
    codes = [
        pipeline(level=level)("他是一位翻译")[-1]._.semclass for level in range(1, 6)
    ]
    assert codes == ["A", "Ae", "Ae16", "Ae16B", "Ae16B01"]
    with pytest.raises(ZhChunkError, match="level"):
        pipeline(level=6)


def test_names_and_synonyms(nlp):
    component = nlp.get_pipe("zh_semclass")
    assert component.class_name("A") == "人"
    assert "译员" in component.synonyms(nlp("他是一位翻译")[-1])
    assert "译员" not in component.synonyms(nlp("他翻译了这本书")[1])
    assert component.synonyms(nlp("他\n来")[1]) == []


def test_clusters_names_and_factoids(nlp):
    doc = nlp("记者欧阳晓岚在卡姆拉市写信给a@example.com")
    clusters = {token.text: token._.word_cluster for token in doc}
    assert set(clusters["在"]) <= set("01") and 0 < len(clusters["在"]) <= 6
    assert clusters["在"] != clusters["记者"]
    assert [clusters[x] for x in ("欧阳晓岚", "卡姆拉市", "a@example.com")] == [
        "PERSON",
        "PLACE",
        "EMAIL",
    ]


def test_a_users_thesaurus_is_saved_with_the_pipeline(tmp_path):
    path = tmp_path / "own.txt"
    path.write_bytes("Zz01A01= 翻译 译者 老师\nZz02A01= 翻译 解释 介绍\n".encode("gbk"))
    pipeline(thesaurus=str(path)).to_disk(tmp_path / "saved")
    path.unlink()
    nlp = spacy.load(tmp_path / "saved")
    doc = nlp("他是一位翻译")
    assert [doc[0]._.semclass, doc[-1]._.semclass, nlp("他翻译了书")[1]._.semclass] == [
        None,
        "Zz01A",
        "Zz02A",
    ]
    assert nlp.get_pipe("zh_semclass").synonyms(doc[-1]) == ["译者", "老师"]
