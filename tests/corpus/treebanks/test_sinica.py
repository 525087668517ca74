import pytest

from spacy_zh_chunk.corpus.treebanks import read_sinica
from spacy_zh_chunk.errors import FileError

CAT = "S(agent:NP(Head:Nab:貓)|Head:VA4[+ASP]:叫)"


@pytest.mark.parametrize(
    "text",
    [
        f"#1:1.[7] {CAT}#。(PERIODCATEGORY)",
        f"\n{CAT}#\u3000。(PERIODCATEGORY) \n\n",
        CAT.replace("|", " | ") + " # 。(PERIODCATEGORY)",
    ],
)
def test_the_closing_punctuation_is_a_word(write, text):
    [sentence] = read_sinica(write(text))
    assert sentence.forms == ["貓", "叫", "。"]
    assert sentence.tags == ["Nab", "VA4", "PERIODCATEGORY"]
    assert sentence.spans["chunks"] == [(0, 1, "NP"), (1, 2, "VP")]


@pytest.mark.parametrize("ending", ["", "#"])
def test_the_closing_punctuation_may_be_absent(write, ending):
    assert next(read_sinica(write(CAT + ending))).text == "貓叫"


def nested(depth):
    return "Head:NP(" * depth + "Head:Nab:貓" + ")" * depth


def test_the_deepest_tree(write):
    assert next(read_sinica(write(nested(100)))).text == "貓"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CAT[:-1], "a bracket is not closed"),
        (CAT + ")", "expected one tree"),
        (CAT + CAT, r"expected '\|' or '\)' before 'S'"),
        ("貓叫", "expected one tree"),
        ("#2:2.[8]", "expected one tree"),
        ("NP(Nab:貓)", "expected role:tag:word, found 'Nab:貓'"),
        ("NP()", "expected role:tag:word"),
        (nested(101), "brackets nest more than 100 deep"),
    ],
)
def test_errors_name_the_line(write, text, cause):
    with pytest.raises(FileError, match=f":2: {cause}"):
        list(read_sinica(write(f"{CAT}\n{text}")))
