import pytest

from spacy_zh_chunk.annotation import Mark, Sentence
from spacy_zh_chunk.corpus import format_brackets, format_columns
from spacy_zh_chunk.errors import FileError


def table(*columns, separator=" "):
    rows = zip(*(column.split(" ") for column in columns), strict=True)
    return "".join(separator.join(row) + "\n" for row in rows)


@pytest.mark.parametrize("separator", [" ", "\t", "  \t ", ",", ";", "\t\t"])
@pytest.mark.parametrize(
    "labels",
    [
        "I-NP I-VP I-NP B-NP I-NP I-NP O",
        "B-NP B-VP B-NP B-NP I-NP I-NP O",
        "S-NP S-VP S-NP B-NP I-NP E-NP O",
        "U-NP U-VP U-NP B-NP I-NP L-NP O",
        "S_NP S_VP S_NP B_NP M_NP E_NP O",
    ],
)
def test_every_scheme_gives_the_same_chunks(read, labels, separator):
    rows = table(
        "他 送 小王 两 本 书 。", "r v nr m q n w", labels, separator=separator
    )
    first, second = read(f"\n\n-DOCSTART- -X- O\n\n{rows}\n \n\n{rows}\n\n")
    assert first == second
    assert (
        format_brackets(first, "chunks") == "[NP 他] [VP 送] [NP 小王] [NP 两本书] 。"
    )
    assert first.tags == ["r", "v", "nr", "m", "q", "n", "w"]


@pytest.mark.parametrize("separator", [",", "\t"])
def test_a_spreadsheet_with_quotes_and_a_column_of_notes(read, separator):
    rows = table(
        '词 "学生" """" ","',
        "词性 n w w",
        '标记 "B-NP" O O',
        "备注 好 好 好",
        separator=separator,
    )
    first, second = read(rows + separator * 3 + "\n" + rows.partition("\n")[2])
    assert first == second
    assert format_brackets(first, "chunks") == '[NP 学生] ",'


def test_a_heading_names_the_column_of_a_layer(read):
    rows = table("word 学生 来", "chunks B-NP B-VP", "functional B-S B-P")
    assert format_brackets(read(rows)[0], "chunks") == "[NP 学生] [VP 来]"
    [sentence] = read(rows, "functional")
    assert (format_brackets(sentence, "functional"), sentence.tags) == (
        "[S 学生] [P 来]",
        None,
    )


def test_any_label_set(read):
    [sentence] = read(table("我们 写 新 论文", "B-主语 B-O B-np-ZX I-np-ZX"), "base")
    assert format_brackets(sentence, "base") == "[主语 我们] [O 写] [np-ZX 新论文]"
    assert sentence.tags is None
    [sentence] = read(table("我们 写 新 论文", "B O B I"))
    assert format_brackets(sentence, "chunks") == "[CHUNK 我们] 写 [CHUNK 新论文]"


def test_headings_comments_and_row_numbers_are_no_words(read):
    rows = table("1 2 3", "房间 # 5", "n w m", "x x x", "B-NP I-NP I-NP")
    [sentence] = read(f"id word tag extra label\n# text = 房间#5\n{rows}")
    assert (sentence.forms, sentence.tags) == (["房间", "#", "5"], ["n", "w", "m"])


def test_a_hash_may_be_a_word_and_foreign_words_get_spaces(read):
    [sentence] = read(
        "#\t#\tB-NP\n5\tCD\tI-NP\nin\tIN\tO\nNew York\tNNP\tB-NP\n.\t.\tO\n"
    )
    assert sentence.text == "# 5 in New York ."
    assert sentence.spans["chunks"] == [Mark(0, 3, "NP"), Mark(7, 15, "NP")]


def test_characters_with_bmes_give_words(read):
    [sentence] = read(table("工 程 师 用 P C", "B M E S B E"), "words")
    assert (sentence.text, sentence.forms) == ("工程师用PC", ["工程师", "用", "PC"])
    [sentence] = read(table("学 生 来", "B-n E-n S-v"), "tags")
    assert (sentence.forms, sentence.tags) == (["学生", "来"], ["n", "v"])


def test_characters_with_chunk_labels_give_no_words(read):
    [sentence] = read("用 O\nP B-NP\nC I-NP\n  I-NP\n5 I-NP\n")
    assert sentence == Sentence("用PC 5", spans={"chunks": [Mark(1, 5, "NP")]})


def test_words_with_tags_only(read):
    assert read(table("学生 来", "名词 动词"), "tags")[0].tags == ["名词", "动词"]
    assert read(table("三 个 学生", "CD M NN"), "tags")[0].tags == ["CD", "M", "NN"]


def test_the_seven_tags_give_coordination(read):
    rows = table(
        "欢迎 老师 们 、 家长 和 孩子 们", "v n k w n c n k", "S B F G I M M E"
    )
    assert (
        format_brackets(read(rows, "coords")[0], "coords")
        == "欢迎 {[老师们]、[家长] 和 [孩子们]}"
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "他 r B-NP\n来 B-VP\n了 u I-VP\n",
            ":2: '来 B-VP' has 2 columns, the others 3",
        ),
        ("他 r B-NP\n来 v VP\n了 u I-VP\n", ":2: 'VP' is not a label"),
        (
            "他们 B-NP\n来 B-VP\n了 E-VP\n",
            ":2: the label B-VP follows a span with no end",
        ),
        ("他们 E-NP\n来 B-VP\n了 E-VP\n", ":1: the label E-NP has no start"),
        ("他们 B-NP\n俩 E-NP\n来 B-VP\n", ":3: the sentence ends inside a span"),
        ("新 B-NP\n\n学生 I-NP\n", ":3: .*is the blank line above it stray"),
        ("猫 n B\n和 c F\n狗 n E\n", "no chunks layer; it holds coords"),
        ("学 B\n生 E\n", "no chunks layer; it holds words"),
        ("学生 n\n来 v\n", "no chunks layer; it holds words, tags"),
    ],
)
def test_faults_are_named(read, text, message):
    with pytest.raises(FileError, match=message):
        read(text)


def test_each_layer_gets_a_column(read):
    [sentence] = read("{[猫/n] 和/c [狗/n]}", "coords")
    sentence.spans["chunks"] = [Mark(0, 1, "NP"), Mark(2, 3, "NP")]
    assert format_columns(sentence, ["chunks", "coords"]).split("\n") == [
        "猫\tn\tB-NP\tB-COORD|B-CONJ",
        "和\tc\tO\tI-COORD",
        "狗\tn\tB-NP\tI-COORD|B-CONJ",
    ]
