import pickle
from collections import Counter, defaultdict
from itertools import islice

from spacy_zh_chunk.corpus.pku import read_pku
from spacy_zh_chunk.lexicons.cilin import Entry, Thesaurus
from spacy_zh_chunk.lexicons.senses import SenseChooser

NOUN, VERB = {"n": 5}, {"v": 3, "vn": 2}
TAGS = {
    **dict.fromkeys(["向导", "导游", "花朵", "花卉", "费用"], NOUN),
    **dict.fromkeys(["带路", "引路", "消耗"], VERB),
    "领队": {"n": 5, "v": 5},
    "带队": {"n": 5, "v": 5},
    "耗费": {"v": 99, "n": 1},
    "一马当先": {"i": 4},
}


def tag_counts(word):
    return TAGS.get(word, {})


def fold(text):
    return text.translate(str.maketrans("領隊導譯", "领队导译"))


def chooser(*lines):
    entries = [Entry(line[:7], line[7], tuple(line[8:].split())) for line in lines]
    return SenseChooser(Thesaurus(entries), tag_counts, fold)


def test_a_word_in_one_class_takes_it_whatever_its_tag():
    senses = chooser("Aa01A01= 领队 向导 领队")
    assert senses.choose("领队", "p") == "Aa01A01"
    assert senses.choose("电脑", "n") is None


def test_the_tag_picks_the_class():
    senses = chooser("Aa01A01= 领队 向导", "Ha01A01= 领队 带路")
    chosen = {
        tag: senses.choose("领队", tag)
        for tag in ["n", "Ng", "nz", "v", "vn", "Vg", "a", "nr", ""]
    }
    assert chosen == {
        **dict.fromkeys(["n", "Ng", "nz"], "Aa01A01"),
        **dict.fromkeys(["v", "vn", "Vg"], "Ha01A01"),
        **dict.fromkeys(["a", "nr", ""]),
    }


def test_a_nominalised_verb_falls_back_on_a_noun_class():
    assert (
        chooser("Aa01A01= 领队 向导", "Ea01A01@ 领队").choose("领队", "vn") == "Aa01A01"
    )


def test_only_members_with_a_single_part_of_speech_vote():
    senses = chooser("Aa01A01= 花 领队 带队 一马当先", "Ha01A01= 花 耗费")
    assert senses.choose("花", "n") is None
    assert senses.choose("花", "v") == "Ha01A01"


def test_the_majority_decides():
    senses = chooser("Ba01A01@ 花", "Ha01A01= 花 耗费 消耗 费用")
    assert (senses.choose("花", "v"), senses.choose("花", "n")) == ("Ha01A01", None)


def test_a_word_does_not_vote_on_its_own_classes():
    assert (
        chooser("Aa01A01@ 向导", "Ab01A01= 向导 导游 领队").choose("向导", "n")
        == "Ab01A01"
    )


def test_of_two_matches_the_most_votes_per_member_wins():
    senses = chooser("Ba01A01= 花 花朵 花卉 甲 乙 丙", "Da01A01= 花 费用")
    assert senses.choose("花", "n") == "Da01A01"


def test_the_class_above_votes_for_a_class_without_voters():
    senses = chooser("Ba01A01@ 花", "Ba01A02= 花朵 花卉", "Ha01A01= 花 消耗")
    assert senses.choose("花", "n") == "Ba01A01"


def test_both_the_thesaurus_and_the_word_are_folded():
    senses = chooser("Aa01A01= 領隊 向導", "Ha01A01= 领队 带路")
    assert set(senses.words()) == {"领队", "向导", "带路"}
    assert senses.choose("領隊", "n") == senses.choose("领队", "n") == "Aa01A01"


def test_synonyms_come_from_the_chosen_line_if_it_lists_synonyms():
    senses = chooser(
        "Aa01A01# 领队 向导", "Ha01A01= 领队 带路 引路", "Ha01A01= 消耗 耗费"
    )
    assert senses.synonyms("領隊", "v") == ["带路", "引路"]
    assert senses.synonyms("领队", "n") == senses.synonyms("领队", "p") == []


def test_pickling():
    senses = chooser("Aa01A01= 领队 向导", "Ha01A01= 领队 带路")
    senses.choose("领队", "n")
    assert pickle.loads(pickle.dumps(senses)).choose("领队", "v") == "Ha01A01"


def test_real_words_with_the_counts_of_the_training_corpus(corpora):
    counts = defaultdict(Counter)
    for sentence in islice(read_pku(corpora / "pku-199801" / "199801.txt"), 14_588):
        for word, tag in zip(sentence.forms, sentence.tags, strict=True):
            counts[word][tag] += 1
    senses = SenseChooser(Thesaurus.default(), counts.__getitem__, fold)
    assert [senses.choose("翻譯", tag) for tag in ("n", "v", "vn")] == [
        "Ae16B01",
        "Hg16B01",
        "Hg16B01",
    ]
    assert senses.synonyms("翻译", "n") == ["译者", "译员", "通译"]
