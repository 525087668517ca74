import pytest

from spacy_zh_chunk.crf import Template
from spacy_zh_chunk.parts import load_parts
from spacy_zh_chunk.tasks.columns import Columns
from spacy_zh_chunk.tasks.examples import read_words


@pytest.mark.parametrize(
    "name", ["word", "tag", "semclass2", "semclass4", "cluster6", "chunk"]
)
def test_a_column_at_different_offsets_gives_different_features(sample, name):
    parts, template = (
        load_parts(("chunks", "clusters")),
        Template([f"{name}[0] @-2..2"]),
    )
    keys = template.keys(
        Columns(read_words(parts, sample["train"], False), parts).sequences(template)
    )
    by_feature = [set(column.tolist()) for column in keys.T]
    assert len(set().union(*by_feature)) == sum(map(len, by_feature)) > 100
