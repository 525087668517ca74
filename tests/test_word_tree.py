from spacy_zh_chunk.word_tree import WordTree

ENGINEER = WordTree.join("工程", "师", kind="suffix")
CHIEF = WordTree.join("总", ENGINEER, kind="prefix")


def test_join():
    assert (CHIEF.text, CHIEF.kind) == ("总工程师", "prefix")
    assert str(CHIEF) == "[总 [工程 师]]"


def test_depth():
    assert [WordTree("研究").depth, ENGINEER.depth, CHIEF.depth] == [0, 1, 2]


def test_nodes_come_root_first_with_offsets():
    assert [(start, end, node.text) for start, end, node in CHIEF.nodes()] == [
        (0, 4, "总工程师"),
        (0, 1, "总"),
        (1, 4, "工程师"),
        (1, 3, "工程"),
        (3, 4, "师"),
    ]


def test_leaves_keep_repeats_and_all_parts_drops_them():
    tree = WordTree.join("市", WordTree.join("北京", "市"))
    assert tree.leaves() == ["市", "北京", "市"]
    assert tree.all_parts() == ["市北京市", "市", "北京市", "北京"]
    assert WordTree("研究").leaves() == WordTree("研究").all_parts() == ["研究"]
