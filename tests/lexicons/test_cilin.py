from importlib import metadata

import pytest
import srsly

from spacy_zh_chunk.errors import FileError, ZhChunkError
from spacy_zh_chunk.lexicons.cilin import Entry, Thesaurus, truncate

TEXT = "Ba01A01= 茶\u3000茶水 \r\n\r\nAa01A01= 厨师 大厨\nAa01A02# 学徒 厨师\nAa01B01@ 司机\n"


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "cilin.txt"
    path.write_bytes(TEXT.encode())
    return path


def test_truncate():
    assert [truncate("Ae16B01", level) for level in range(1, 6)] == [
        "A",
        "Ae",
        "Ae16",
        "Ae16B",
        "Ae16B01",
    ]
    with pytest.raises(ZhChunkError, match="not 6"):
        truncate("Ae16B01", 6)


def test_the_default_thesaurus():
    thesaurus = Thesaurus.default()
    assert thesaurus is Thesaurus.default()
    assert len({entry.code for entry in thesaurus.entries}) == 17_807
    assert thesaurus.members("Ae16B") == ["译者", "翻译", "译员", "通译"]
    assert [thesaurus.name(code) for code in ("A", "Ae", "Ae16B")] == [
        "人",
        "职业",
        "译者 翻译 译员 通译",
    ]


def test_a_missing_distribution_says_what_to_install(monkeypatch):
    def distribution(name):
        raise metadata.PackageNotFoundError(name)

    monkeypatch.setattr(metadata, "distribution", distribution)
    with pytest.raises(ZhChunkError, match="pip install"):
        Thesaurus.default.__wrapped__()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gbk"])
def test_a_users_file(path, encoding):
    path.write_bytes(TEXT.encode(encoding))
    assert Thesaurus.from_file(path).entries == [
        Entry("Aa01A01", "=", ("厨师", "大厨")),
        Entry("Aa01A02", "#", ("学徒", "厨师")),
        Entry("Aa01B01", "@", ("司机",)),
        Entry("Ba01A01", "=", ("茶", "茶水")),
    ]


def test_members_and_names_in_a_users_file(path):
    thesaurus = Thesaurus.from_file(path)
    assert thesaurus.members("Aa") == ["厨师", "大厨", "学徒", "司机"]
    assert [thesaurus.name(code) for code in ("Aa01", "Aa01A", "Aa01A01")] == [
        "厨师 司机",
        "厨师 学徒",
        "厨师 大厨",
    ]


@pytest.mark.parametrize("code", ["", "Z", "Aa0", "Aa01A01="])
def test_an_unknown_class(path, code):
    with pytest.raises(ZhChunkError, match="has no class"):
        Thesaurus.from_file(path).name(code)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Aa01A01= 茶\nAa01A= 水\n", "cilin.txt:2: expected a code"),
        ("Aa01A01 茶\n", "cilin.txt:1: expected a code"),
        ("Aa01A01= \n", "cilin.txt:1: class Aa01A01 has no words"),
        ("\n", "cilin.txt: the thesaurus has no entries"),
    ],
)
def test_a_malformed_file(path, text, message):
    path.write_bytes(text.encode())
    with pytest.raises(FileError, match=message):
        Thesaurus.from_file(path)


def test_a_round_trip_through_msgpack():
    thesaurus = Thesaurus.default()
    copy = Thesaurus.from_dict(
        srsly.msgpack_loads(srsly.msgpack_dumps(thesaurus.to_dict()))
    )
    assert copy.entries == thesaurus.entries
    assert copy.name("Ae") == "职业"


def test_the_file_that_hit_distributes(corpora):
    entries = Thesaurus.from_file(corpora / "cilin" / "cilin-extended.gbk.txt").entries
    assert len(entries) == 17_817
    sizes = [
        len({truncate(entry.code, level) for entry in entries}) for level in range(1, 6)
    ]
    assert sizes == [12, 95, 1425, 4223, 17_807]
