import html
import re

import pytest
from spacy.tokens import Span

import spacy_zh_chunk
from spacy_zh_chunk import ZhChunkError, render
from spacy_zh_chunk.pipeline import LAYERS


def shown_text(markup):
    without_labels = re.sub(r'<span style="[^"]*font:bold[^"]*">[^<]*', "", markup)
    return html.unescape(re.sub(r"<[^>]*>", "", without_labels)).removesuffix("\n")


@pytest.mark.parametrize("layer", LAYERS)
def test_the_text_shows_as_it_is_with_no_gaps(nlp, layer):
    text = "总工程师和副市长买了iPhone 15，写下<script>a&b</script>。"
    markup = render(nlp(text), layer=layer)
    assert shown_text(markup) == text
    assert "<script" not in markup and "font:bold" in markup


def test_each_label_has_its_own_colour(nlp):
    markup = render(nlp("他昨天在家里买了很新的书。"))
    pairs = set(re.findall(r"background:([^;]+);color[^>]*>(\w+)<", markup))
    assert len(pairs) == len(dict(pairs)) == len({label for _, label in pairs}) >= 5


def test_labels_stay_text(nlp):
    doc = nlp("你好")
    doc.spans["chunks"] = [Span(doc, 0, 1, '<img src="x">')]
    assert "&lt;img src=&quot;x&quot;&gt;" in render(doc)


def test_spans_lists_and_pages(nlp):
    doc = nlp("他来了。她走了。")
    assert shown_text(render(list(doc.sents)[1])) == "她走了。"
    page = render([doc, doc], page=True)
    assert page.count('class="spans"') == 2 and 'charset="utf-8"' in page


def test_a_missing_layer_is_named():
    with pytest.raises(ZhChunkError, match="no coords layer"):
        render(spacy_zh_chunk.load(["chunks"])("你好"), layer="coords")
