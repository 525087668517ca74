import pytest

from spacy_zh_chunk.corpus.treebanks import read_conllu
from spacy_zh_chunk.errors import FileError


def line(ident, form, head="_", deprel="_", upos="NOUN", xpos="_", misc="_"):
    return f"{ident}\t{form}\t_\t{upos}\t{xpos}\t_\t{head}\t{deprel}\t_\t{misc}\n"


CAT = line(1, "猫", 2, "nsubj", xpos="NN") + line(2, "叫", 0, "root", "VERB")


def test_words_and_tags_are_the_treebanks_own(write):
    [sentence] = read_conllu(write("# text = 猫叫\n" + CAT))
    assert (sentence.text, sentence.forms) == ("猫叫", ["猫", "叫"])
    assert sentence.tags == ["NN", "VERB"]
    assert sentence.spans["chunks"] == [(0, 1, "NP"), (1, 2, "VP")]


@pytest.mark.parametrize(
    "text",
    [
        f"\n\n{CAT}\n \n\n{CAT}\n\n",
        CAT + CAT,
        (CAT + CAT).replace("\n", "\n\n"),
        f"{CAT}\n{CAT}".replace("\n", " \t\r\n"),
        f"{CAT}\n{CAT}".replace("\t", "  "),
    ],
)
def test_untidy_files(write, text):
    assert [sentence.text for sentence in read_conllu(write(text))] == ["猫叫", "猫叫"]


def test_ranges_empty_nodes_and_spaces(write):
    text = (
        line(1, "用", misc="SpaceAfter=No")
        + line("2-3", "can't")
        + line(2, "ca")
        + line(3, "n't")
        + line("3.1", "空")
        + line(4, "New York")
    )
    [sentence] = read_conllu(write(text))
    assert sentence.text == "用can't New York"
    assert sentence.forms == ["用", "ca", "n't", "New York"]


def test_without_trees_there_are_no_spans(write):
    [sentence] = read_conllu(write(line(1, "猫") + line(2, "粮")))
    assert (sentence.text, sentence.tags, sentence.spans) == ("猫粮", ["NOUN"] * 2, {})


def test_a_given_encoding(tmp_path):
    path = tmp_path / "gbk.conllu"
    path.write_text(CAT, encoding="gbk")
    assert next(read_conllu(path, "gbk")).text == "猫叫"


@pytest.mark.parametrize(
    ("second", "message"),
    [
        ("2\t叫\n", ":2: expected 10 tab-separated columns, found 2"),
        (line(2, "", 0), ":2: column 2 is empty"),
        (line(3, "叫", 0), ":2: expected word id 2, found '3'"),
        (line(2, "叫", 7), ":2: head '7' is not"),
        (line(2, "叫", -1), ":2: head '-1' is not"),
        (line(2, "叫"), ":2: head '_' is not"),
        (line(2, "叫", 1), ":1: the heads of word 1 form a cycle"),
        (line(2, "叫", 2), ":2: the heads of word 2 form a cycle"),
    ],
)
def test_errors_name_the_line(write, second, message):
    with pytest.raises(FileError, match=message):
        list(read_conllu(write(line(1, "猫", 2, "nsubj") + second)))


def test_a_tree_deeper_than_the_recursion_limit(write):
    text = "".join(line(i, "山水", (i + 1) % 2001, "nmod") for i in range(1, 2001))
    assert next(read_conllu(write(text))).spans["base_chunks"] == [(0, 4000, "np-LN")]
