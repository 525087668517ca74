import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_zh_chunk.crf import Sequences, Table, Template
from spacy_zh_chunk.errors import ZhChunkError
from spacy_zh_chunk.recipes import FOLDER, format_recipes, load_recipes

keys = st.integers(1, 2**32 - 1)


def test_a_window_stands_for_shifted_features():
    assert Template(["a[0] b[1] @-1..0"]).features == [
        (),
        (("a", -1), ("b", 0)),
        (("a", 0), ("b", 1)),
    ]


@pytest.mark.parametrize(
    "line", ["", "word", "word[x]", "word[0] @2..1", "word[0] @", "@0..1"]
)
def test_a_bad_line_is_quoted(line):
    with pytest.raises(ZhChunkError, match="cannot read the feature"):
        Template([line])


def test_features_stop_at_a_sequences_edge_and_at_zero():
    columns = np.array([[5, 7, 5, 0]], np.uint32)
    before = Template(["a[-1]"]).keys(Sequences(columns, np.array([0, 2, 4], np.intp)))[
        :, 1
    ]
    assert before[0] == before[2] != before[1] == before[3]
    here = Template(["a[0]"]).keys(Sequences(columns, np.array([0, 4], np.intp)))[:, 1]
    assert (here != 0).tolist() == [True, True, True, False]


@given(st.dictionaries(keys, keys, max_size=200), st.lists(keys))
def test_a_table_acts_like_a_dict(entries, others):
    table = Table.from_dict(Table(list(entries), list(entries.values())).to_dict())
    asked = [0, *entries, *others]
    assert table[np.array(asked, np.uint32)].tolist() == [
        entries.get(k, 0) for k in asked
    ]


@pytest.mark.parametrize(
    "path", sorted(FOLDER.glob("*.cfg")), ids=lambda path: path.stem
)
def test_shipped_templates_survive_being_written(path, tmp_path):
    recipes = load_recipes(path.stem)
    (tmp_path / "copy.cfg").write_text(format_recipes(recipes), "utf-8")
    assert recipes and load_recipes(tmp_path / "copy.cfg") == recipes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[chunks]\nfeatures = ["word[0]"]\nc2 = 1', "unknown setting 'c2'"),
        ("[chunks]\nfeatures = word", "list of quoted strings"),
        ('[chunks]\nfeatures = ["word[0]"]\nmin_count = "x"', "min_count"),
        ('[other]\nfeatures = ["word[0]"]', r"needs the section \[chunks\]"),
        ("features", "bad.cfg"),
    ],
)
def test_a_bad_template_file_is_explained(tmp_path, text, message):
    (tmp_path / "bad.cfg").write_text(text)
    with pytest.raises(ZhChunkError, match=message):
        load_recipes(tmp_path / "bad.cfg")["chunks"]
