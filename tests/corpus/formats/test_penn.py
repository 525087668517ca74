import pytest

from spacy_zh_chunk.corpus import format_brackets
from spacy_zh_chunk.errors import FileError

TREE = """\
( (IP (NP-PN-SBJ-1 (NR 小王) (CC 和) (NR 小李))
      (VP (PP-LOC (P 在) (NP (NN 学校)))
          (VP (VRD (VV 修) (VV 好)) (AS 了)
              (NP-OBJ (CP (WHNP-2 (-NONE- *OP*))
                          (IP (NP-SBJ (-NONE- *T*-2)) (VP (VA 旧)))
                          (DEC 的))
                      (QP (CD 两) (CLP (M 台)))
                      (NP (NN 电脑)))))
      (PU 。)) )
"""


@pytest.mark.parametrize(
    "text",
    [
        TREE,
        " ".join(TREE.split()),
        f"<DOC>\n<DATE>2001</DATE>\n<S ID=1>\n{TREE}</S>\n</DOC>",
    ],
)
def test_a_tree_gives_every_layer(read, text):
    [sentence] = read(text)
    assert sentence.tags[:4] == ["NR", "CC", "NR", "P"]
    assert [
        format_brackets(sentence, layer) for layer in ("chunks", "functional", "coords")
    ] == [
        "[NP 小王] 和 [NP 小李] [PP 在] [NP 学校] [VP 修好了] [VP 旧] 的 [QP 两台] [NP 电脑] 。",
        "[S 小王和小李] [D 在学校] [P 修好了] [O 旧的两台电脑] 。",
        "{[小王] 和 [小李]} 在学校修好了旧的两台电脑。",
    ]


def test_a_pivot_and_a_list(read):
    [sentence] = read(
        "(IP (NP-SBJ (PN 我)) (VP (VV 请) (NP-OBJ (PN 他)) (IP (NP-SBJ (-NONE- *PRO*))"
        " (VP (VV 买) (NP-OBJ (NN 纸) (PU 、) (NN 笔) (ETC 等))))) (SP 吧))"
    )
    assert (
        format_brackets(sentence, "functional")
        == "[S 我] [P 请] [J 他] [P 买] [O 纸、笔等] [Y 吧]"
    )
    assert format_brackets(sentence, "coords") == "我请他买 {[纸]、[笔]} 等吧"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(NP (NN 书))\n(NP\n(NN 笔)", ":2: the tree that starts here never closes"),
        ("(NP (NN 书)))", r":1: '\)' is outside every tree"),
        ("(NP (NN 书) 笔)", ":1: .* one word or only brackets"),
        ("( (NP (NN 书))\n( (NP (NN 笔)))", ":2: .*is the tree from line 1 closed"),
        ("(NP " * 101 + "(NN 书)", "more than 100 deep"),
    ],
)
def test_faults_are_named(read, text, message):
    with pytest.raises(FileError, match=message):
        read(text)
