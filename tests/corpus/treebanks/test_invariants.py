import random
import re
from itertools import combinations, islice, pairwise

import pytest

from spacy_zh_chunk.corpus.treebanks import read_conllu, read_sinica

FLAT_LAYERS = ["chunks", "base_chunks", "functional_chunks"]
GAP = re.compile(
    r"[,， ]*((、|和|[与與]|及|以及|或|或者|或是|跟|同|暨|[并並併]|而)[,， ]*)+"
)
# The training and development parts.
PARTS = [
    (read_conllu, "ud-gsd-r1.4/zh-ud-train.conllu", None),
    (read_conllu, "ud-gsdsimp/zh_gsdsimp-ud-dev.conllu", None),
    (read_conllu, "ud-hk/zh_hk-ud-test.conllu", 900),
    (read_conllu, "ud-beginner/zh_beginner-ud-test.conllu", 2060),
    (read_sinica, "sinica/parsed", 9000),
]


def check(sentence):
    text, spans = sentence.text, sentence.spans
    for key in FLAT_LAYERS:
        marks = spans.get(key, [])
        assert all(0 <= mark.start < mark.end <= len(text) for mark in marks), text
        assert all(a.end <= b.start for a, b in pairwise(marks)), text
    for a, b in combinations(spans["coords"], 2):
        assert a.end <= b.start or (a.start <= b.start and b.end <= a.end), text
    for coord in spans["coords"]:
        conjuncts = own_conjuncts(coord, spans["conjuncts"])
        assert len(conjuncts) >= 2, text
        assert (conjuncts[0].start, conjuncts[-1].end) == coord[:2], text
        assert all(
            GAP.fullmatch(text[a.end : b.start]) for a, b in pairwise(conjuncts)
        ), text


def own_conjuncts(coord, conjuncts):
    own = []
    for mark in conjuncts:
        is_inside = coord.start <= mark.start and mark.end <= coord.end
        if (
            is_inside
            and mark[:2] != coord[:2]
            and (not own or own[-1].end <= mark.start)
        ):
            own.append(mark)
    return own


def test_any_tree_gives_well_formed_layers(parse):
    words = (
        "书/NOUN 王/PROPN 看/VERB 让/VERB 在/VERB 由/VERB 没有/VERB 到/VERB 是/AUX 想/AUX 了/AUX "
        "的/PART 地/PART 得/PART 等/PART 呢/PART 们/PART.SFN 副/PART.PFA 把/ADP 上/ADP 不/ADV "
        "好/ADJ 一/NUM 个/NOUN 年/NOUN 和/CCONJ 以及/CCONJ 并/CCONJ 、/PUNCT ，/PUNCT (/PUNCT "
        ")/PUNCT ·/PUNCT"
    )
    relations = "nsubj obj nmod conj conj cc case cop acl ccomp advmod flat clf appos"
    rng = random.Random(0)
    for _ in range(1500):
        order = list(range(1, rng.randint(2, 13)))
        rng.shuffle(order)
        heads = {w: rng.choice(order[:i] or [0]) for i, w in enumerate(order)}
        tokens = (
            f"{rng.choice(words.split())}/{heads[w]}/{rng.choice(relations.split())}"
            for w in sorted(heads)
        )
        check(parse(" ".join(tokens)))


def test_the_treebanks_are_well_formed_and_hold_every_label(corpora):
    labels = {key: set() for key in FLAT_LAYERS}
    for read, name, count in PARTS:
        sentences = list(islice(read(corpora / name), count))
        fragments = sum("functional_chunks" not in s.spans for s in sentences)
        assert fragments < 0.07 * len(sentences)
        for sentence in sentences:
            check(sentence)
            for key, found in labels.items():
                found.update(mark.label for mark in sentence.spans.get(key, []))
    syntax, relations = zip(
        *(label.split("-") for label in labels["base_chunks"]), strict=True
    )
    assert (
        " ".join(sorted(labels["chunks"]))
        == "ADJP ADVP CONJP INDP INTJP MP NP PP SP TP VP"
    )
    assert labels["functional_chunks"] == set("SPOJDCTY")
    assert set(syntax) == {"np", "vp", "ap", "dp", "mp", "tp", "sp", "pp"}
    assert set(relations) == {"SG", "ZX", "LN", "LH", "PO", "SB", "JB", "AD", "CD"}


def spans_without_spaces(path, key):
    return {
        (
            i,
            *(len(sentence.text[:offset].replace(" ", "")) for offset in mark[:2]),
            mark.label,
        )
        for i, sentence in enumerate(read_conllu(path))
        for mark in sentence.spans.get(key, [])
    }


@pytest.mark.parametrize("key", [*FLAT_LAYERS, "coords", "conjuncts"])
def test_ud_v1_and_v2_agree(corpora, key):
    v1 = spans_without_spaces(corpora / "ud-gsd-r1.4/zh-ud-dev.conllu", key)
    v2 = spans_without_spaces(corpora / "ud-gsdsimp/zh_gsdsimp-ud-dev.conllu", key)
    assert 2 * len(v1 & v2) / (len(v1) + len(v2)) >= 0.97
