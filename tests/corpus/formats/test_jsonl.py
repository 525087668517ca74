import json

import pytest

from spacy_zh_chunk.annotation import Mark, Sentence
from spacy_zh_chunk.corpus import format_brackets, format_jsonl
from spacy_zh_chunk.errors import FileError


def span(start, end, label="NP", **more):
    return {"start": start, "end": end, "label": label, **more}


def test_a_plain_list_is_the_asked_layer(read):
    line = json.dumps(
        {"text": "猫和狗", "spans": [span(0, 3.0, token_start=0)], "meta": {}}
    )
    assert read(line, "base")[0].spans == {"base_chunks": [Mark(0, 3, "NP")]}
    assert format_brackets(read(line, "coords")[0], "coords") == "{[猫] 和 [狗]}"


def test_the_line_is_readable_and_single():
    sentence = Sentence("书\u2028", spans={"chunks": [Mark(0, 1, "NP")]})
    assert (
        format_jsonl(sentence)
        == r'{"text": "书\u2028", "spans": {"chunks": [{"start": 0, "end": 1, "label": "NP"}]}}'
    )


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"text": 5}, 'a string as "text"'),
        ({"text": "\ud800"}, "surrogate"),
        ({"spans": [span(0, 9)]}, "0-9 is not a range in a text of 3"),
        ({"spans": [span(1, 1)]}, "1-1 is not a range"),
        ({"spans": [span("0", 1)]}, "not integers"),
        ({"spans": [span(0, 1, 7)]}, "not a string"),
        ({"spans": [span(0, 2, text="猫")]}, "0-2 is '猫和' in the text"),
        ({"spans": [{"start": 0}]}, "needs a start, an end and a label"),
        ({"spans": "NP"}, "must be a list"),
        ({"spans": {"chunks": [span(1, 3), span(0, 2)]}}, "0-2 and 1-3 overlap"),
        ({"spans": {"coords": [span(1, 3), span(0, 2)]}}, "0-2 and 1-3 cross"),
        ({"words": [[0, 2], [1, 3]]}, "starts before"),
        ({"words": [[0, 3]], "tags": []}, '0 "tags" for 1 "words"'),
        ({"words": [[0, 3]], "trees": ["猫"]}, "do not spell"),
    ],
)
def test_faults_are_named(read, fields, message):
    with pytest.raises(FileError, match=f":2: .*{message}"):
        read('{"text": "好"}\n' + json.dumps({"text": "猫和狗", **fields}))


@pytest.mark.parametrize(
    ("line", "message"),
    [('{"text": ', "not valid JSON"), ("[" * 100_000, "deep")],
    ids=["cut", "deep"],
)
def test_broken_json_is_named(read, line, message):
    with pytest.raises(FileError, match=f":2: .*{message}"):
        read('{"text": "好"}\n' + line)
