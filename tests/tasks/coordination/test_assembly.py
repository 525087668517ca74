from itertools import combinations, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_zh_chunk.tasks.coordination.assembly import MODES, assemble


def ranges(found):
    return list(zip(found.firsts.tolist(), found.stops.tolist(), strict=True))


def build(text, *pairs, mode="nested"):
    """Each character is a word, and each pair is two conjuncts that occur once."""
    links = []
    for left, right in pairs:
        first, stop = text.index(left), text.index(right)
        links.append((first, first + len(left), stop, stop + len(right), 0.5))
    found = assemble(links, mode)
    return [[text[a:b] for a, b in ranges(spans)] for spans in found]


def test_links_that_share_a_conjunct_make_a_list():
    assert build("A、B和C", ("A", "B"), ("B", "C")) == [["A、B和C"], ["A", "B", "C"]]


def test_confidence_is_that_of_all_the_markers():
    found = assemble([(0, 1, 2, 3, 0.5), (2, 3, 4, 5, 0.8)], "nested")
    assert found.coords.confidence.tolist() == pytest.approx([0.4])


@pytest.mark.parametrize(
    ("mode", "coords", "conjuncts"),
    [
        ("nested", "A和B、C和D A和B C和D", "A和B A B C和D C D"),
        ("flat", "A和B C和D", "A B C D"),
        ("longest", "A和B、C和D", "A和B C和D"),
    ],
)
def test_modes(mode, coords, conjuncts):
    pairs = ("A", "B"), ("A和B", "C和D"), ("C", "D")
    assert build("A和B、C和D", *pairs, mode=mode) == [coords.split(), conjuncts.split()]


def test_a_list_carries_on_past_a_nested_structure():
    text = "A、B和C的x、D"
    _, conjuncts = build(text, ("A", "B和C的x"), ("B", "C"), ("B和C的x", "D"))
    assert conjuncts == ["A", "B和C的x", "B", "C", "D"]


def test_a_conjunct_widens_to_hold_a_whole_list():
    coords, _ = build("A、B、C及D", ("A", "B"), ("B", "C"), ("B、C", "D"))
    assert coords == ["A、B、C及D", "A、B、C"]


def test_a_link_that_would_cross_is_cut():
    coords, _ = build("A和Bx C和D", ("A", "Bx"), ("x C", "D"))
    assert coords == ["A和Bx", " C和D"]


@st.composite
def any_links(draw):
    links, place = [], 0
    for _ in range(draw(st.integers(0, 12))):
        place += draw(st.integers(1, 4))
        start = place - draw(st.integers(0, 1))
        first, end = start - draw(st.integers(1, 8)), place + draw(st.integers(2, 9))
        if first >= 0:
            links.append((first, start, place + 1, end, 0.5))
    return links


@given(any_links(), st.sampled_from(MODES))
def test_any_links_give_well_formed_structures(links, mode):
    coords, conjuncts = map(ranges, assemble(links, mode))
    assert len(set(coords)) == len(coords)
    for spans in coords, conjuncts:
        assert spans == sorted(spans, key=lambda span: (span[0], -span[1]))
    for (a, b), (c, d) in combinations(coords + conjuncts, 2):
        assert not (a < c < b < d or c < a < d < b)
    gaps = {link[1:3] for link in links}
    for first, end in coords:
        own = []
        for a, b in conjuncts:
            is_inside = first <= a < b <= end and b - a < end - first
            if is_inside and (not own or a >= own[-1][1]):
                own.append((a, b))
        assert len(own) > 1
        assert (own[0][0], own[-1][1]) == (first, end)
        assert {(left[1], right[0]) for left, right in pairwise(own)} <= gaps
