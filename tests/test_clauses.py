import re

import pytest

from spacy_zh_chunk.annotation import Mark, Sentence
from spacy_zh_chunk.docs import doc_from_sentence


def clauses(nlp, annotation):
    """Each clause of bracketed text as `subject|adverbials|predicate|objects|complements`."""
    text, marks = "", []
    for label, chunk, other in re.findall(r"\[(\w) (\w+)\]|(\S)", annotation):
        marks += [Mark(len(text), len(text) + len(chunk), label)] if label else []
        text += chunk + other
    doc = doc_from_sentence(
        nlp.vocab, Sentence(text, spans={"functional_chunks": marks})
    )
    return [
        "|".join(
            " ".join(span.text for span in spans if span)
            for spans in (
                [c.subject],
                c.adverbials,
                [c.predicate],
                c.objects,
                c.complements,
            )
        )
        for c in doc._.clauses
    ]


@pytest.mark.parametrize(
    ("annotation", "expected"),
    [
        (
            "[D 昨天] ， [S 他] [D 也] [P 给了] [O 我] [O 一本书] 。",
            ["他|昨天 也|给了|我 一本书|"],
        ),
        (
            "[S 妈妈] [P 叫] [J 弟弟] [P 睡了] [C 一小时] [Y 呢]",
            ["妈妈||叫|弟弟|", "弟弟||睡了||一小时"],
        ),
        ("[S 她] [P 觉得] [S 价格] [P 合理]", ["她||觉得||", "价格||合理||"]),
        ("[S 他] [P 去] [O 商店] [P 买] [O 菜]", ["他||去|商店|", "他||买|菜|"]),
        (
            "[S 他] [P 请] [J 我] [P 坐] ， [D 就] [P 走了]",
            ["他||请|我|", "我||坐||", "他|就|走了||"],
        ),
        ("[S 他] [P 来了] 。 [P 下] [O 雨] 。", ["他||来了||", "||下|雨|"]),
        ("[O 书] [T 唉]", []),
    ],
)
def test_grouping(nlp, annotation, expected):
    assert clauses(nlp, annotation) == expected


def test_one_conjunct_at_a_time(nlp):
    (clause,) = nlp("老师和学生都喜欢苹果和香蕉。")._.clauses
    pairs = [(c.subject.text, c.objects[0].text) for c in clause.distribute()]
    assert pairs == [
        ("老师", "苹果"),
        ("老师", "香蕉"),
        ("学生", "苹果"),
        ("学生", "香蕉"),
    ]


def test_a_coordinated_modifier_is_not_split(nlp):
    (clause,) = nlp("中国和日本的学者参加了会议。")._.clauses
    assert [c.subject.text for c in clause.distribute()] == ["中国和日本的学者"]
