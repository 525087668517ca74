"""Layers as displaCy HTML."""

import html
import zlib
from collections.abc import Iterable, Iterator
from itertools import pairwise

from spacy.displacy.render import SpanRenderer
from spacy.tokens import Doc, Span

from .annotation import Mark
from .errors import ZhChunkError
from .layers import layer_marks
from .pipeline import check_layers

_PALETTE = (
    *("#7aecec", "#ffb38a", "#c5e88f", "#d9c2ff", "#ffe57f", "#9cc9ff"),
    *("#ffadd2", "#8fe3b8", "#e4c9a1", "#d0d5dd", "#ff9d9d"),
)
#: The labels of one scheme never share a colour.
_SCHEMES = (
    "NP VP ADJP ADVP PP MP TP SP CONJP INTJP INDP",
    "np vp ap dp pp mp tp sp",
    "S P O D J C T Y",
    "COORD CONJ",
    "PART SUFFIX PREFIX NAME",
)
_COLOURS = {
    label: colour
    for scheme in _SCHEMES
    for label, colour in zip(scheme.split(), _PALETTE, strict=False)
}

# displaCy's own templates are full of line breaks, which show as gaps between words.
_BAR = "position:absolute;height:4px;top:{top_offset}px;background:{bg};"
_TEMPLATE = {
    "span": '<span style="display:inline-block;position:relative;vertical-align:top;'
    'white-space:pre;height:{total_height}px">{text}{span_slices}{span_starts}</span>',
    "slice": f'<span style="{_BAR}left:0;right:0"></span>',
    "start": f'<span style="{_BAR}left:0;border-left:2px solid #fff">'
    '<span style="position:absolute;top:0;z-index:1;padding:2px 1px;background:{bg};'
    'color:#000;font:bold 9px/1 sans-serif;border-radius:0 0 3px 3px">{label}</span></span>',
}
_OPTIONS = {"top_offset": 42, "top_offset_step": 17, "span_label_offset": 24}
_STYLE = "font-size:30px;margin-bottom:12px;white-space:pre-wrap"

PAGE_START = (
    '<!DOCTYPE html>\n<html lang="zh">\n<head><meta charset="utf-8">'
    '<title>spacy_zh_chunk</title></head>\n<body style="font-family:sans-serif;margin:24px">\n'
)
PAGE_END = "</body>\n</html>\n"

#: Ends each piece of text, since displaCy draws no bar under one that is all white space.
_END = "\0"
#: A line can break only between pieces.
_LONGEST_PIECE = 16


def render(
    docs: Doc | Span | Iterable[Doc | Span],
    layer: str = "chunks",
    *,
    page: bool = False,
) -> str:
    """HTML that shows one layer of one or more Docs; with `page`, a whole page."""
    check_layers([layer])
    blocks = []
    for item in [docs] if isinstance(docs, Doc | Span) else docs:
        if not isinstance(item, Doc | Span):
            raise ZhChunkError(f"render takes Docs or Spans, not {type(item).__name__}")
        span = item[:]
        start, end = (
            (0, len(item.text))
            if item is span.doc
            else (span.start_char, span.end_char)
        )
        marks = [
            Mark(mark.start - start, mark.end - start, mark.label)
            for mark in layer_marks(span.doc, layer)
            if start <= mark.start and mark.end <= end
        ]
        blocks.append(render_marks(item.text, marks))
    body = "".join(blocks)
    return PAGE_START + body + PAGE_END if page else body


def render_marks(text: str, marks: Iterable[Mark]) -> str:
    ordered = sorted(marks, key=lambda mark: (mark.start, -mark.end))
    colours = {html.escape(mark.label): _colour(mark.label) for mark in ordered}
    renderer = SpanRenderer({**_OPTIONS, "template": _TEMPLATE, "colors": colours})
    pieces, done = [], 0
    # displaCy compares every token with every span, so it gets one nest at a time.
    for nest in _nests(ordered):
        pieces += [
            html.escape(text[done : nest[0].start]),
            _render_nest(renderer, text, nest),
        ]
        done = max(mark.end for mark in nest)
    content = "".join([*pieces, html.escape(text[done:])])
    return f'<div class="spans" lang="zh" style="{_STYLE};line-height:42px">{content}</div>\n'


def _colour(label: str) -> str:
    known = _COLOURS.get(label) or _COLOURS.get(label.partition("-")[0])
    # Other label sets may be large, so their colours come from the whole wheel.
    return known or f"hsl({zlib.crc32(label.encode()) % 360}, 80%, 80%)"


def _nests(marks: list[Mark]) -> Iterator[list[Mark]]:
    nest: list[Mark] = []
    end = 0
    for mark in marks:
        if nest and mark.start >= end:
            yield nest
            nest = []
        nest.append(mark)
        end = max(end, mark.end)
    if nest:
        yield nest


def _render_nest(renderer: SpanRenderer, text: str, nest: list[Mark]) -> str:
    edges = sorted({edge for mark in nest for edge in mark[:2]})
    cuts = [cut for a, b in pairwise(edges) for cut in range(a, b, _LONGEST_PIECE)]
    number = {cut: i for i, cut in enumerate([*cuts, edges[-1]])}
    tokens = [text[a:b].replace(_END, "\ufffd") + _END for a, b in pairwise(number)]
    spans = [
        {
            "start_token": number[start],
            "end_token": number[end],
            "label": html.escape(label),
        }
        for start, end, label in nest
    ]
    markup = renderer.render_spans(tokens, spans, title=None).strip()
    # Take the content out of displaCy's block element.
    return markup[markup.index(">") + 1 : markup.rindex("<")].replace(_END, "")
