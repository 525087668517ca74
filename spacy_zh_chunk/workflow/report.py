"""Scoring the trained models on the test parts, and drawing what they find."""

import logging
from collections.abc import Iterator

import srsly
from spacy.language import Language

from ..annotation import SPANS_KEYS
from ..evaluation import compare, evaluate
from ..files import atomic_file
from ..pipeline import LAYERS, assemble
from ..tables import Row, Section, format_sections, percent, score_rows
from ..visualize import PAGE_END, PAGE_START, render
from . import measures
from .workspace import SAMPLE, Workspace

logger = logging.getLogger(__name__)

_TITLES = {
    "chunks": "Phrase chunks",
    "base": "Base chunks",
    "functional": "Functional chunks",
}
_NAMES = {
    "gsd": "GSDSimp",
    "gsd-traditional": "GSD, traditional script",
    "sinica": "Sinica",
    "hk": "HK",
    "beginner": "Beginner",
    SAMPLE: "sample (model-labelled)",
}
_EXAMPLES = {
    "chunks": "昨天下午，两位新来的工程师在机房里修好了三台服务器。",
    "functional": "昨天下午，两位新来的工程师在机房里修好了三台服务器。",
    "base": "昨天下午，两位新来的工程师在机房里修好了三台服务器。",
    "coords": "会议邀请了北京和上海的医生以及香港的护士。",
    "structure": "林志浩是总工程师，曾经担任副市长。",
    "semclass": "他是一位翻译，翻译了这本书。",
}


def write_report(space: Workspace) -> None:
    nlp = assemble(space.parts(), LAYERS)
    sections = list(_raw_text(space, nlp))
    if space.has_public_corpora:
        sections = [*_words(space), *sections, *_gold(space)]
    note = (
        ""
        if space.has_public_corpora
        else "Trained and scored on the sample corpus alone.\n\n"
    )
    text = note + format_sections(sections)
    with atomic_file(space.metrics / "accuracy.md") as file:
        file.write(text)
    srsly.write_json(space.metrics / "accuracy.json", dict(sections))
    with atomic_file(space.metrics / "layers.html") as file:
        views = (
            f"<b>{name}</b>{render(nlp(text), name)}"
            for name, text in _EXAMPLES.items()
        )
        file.writelines([PAGE_START, *views, PAGE_END])
    print(f"{text}\nWritten to {space.metrics}, with the displaCy page layers.html.")


def _words(space: Workspace) -> Iterator[Section]:
    logger.info("scoring words, tags and word structure")
    pku, derived = space.read("pku", "test"), space.read("derived", "test")
    words = assemble(space.parts(), ["structure"])
    yield "Words and tags: PKU test", measures.word_rows(words, pku, derived)
    structure = score_rows(evaluate(words, derived, "structure"))
    yield "Word structure: PKU test, derived labels, raw text", structure
    against = measures.node_rows(words, pku, space.read("gsd", "test"))
    yield "Word structure against people's labels: test parts, raw text", against


def _raw_text(space: Workspace, nlp: Language) -> Iterator[Section]:
    logger.info("scoring the span layers on raw text")
    names = list(_NAMES) if space.has_public_corpora else [SAMPLE]
    main = names[0]
    without_tagger = assemble(space.parts(space.models / "clusters"), ["chunks"])

    def f(pipeline: Language, name: str, layer: str) -> float:
        return percent(
            evaluate(pipeline, space.read(name, "test", layer), layer).overall.f
        )

    summary: list[Row] = [
        {
            "test part": _NAMES[name],
            **{layer: f(nlp, name, layer) for layer in (*_TITLES, "coords")},
            "chunks, no tagger": f(without_tagger, name, "chunks"),
        }
        for name in names
    ]
    yield "F by corpus: raw text", summary
    for layer, title in _TITLES.items():
        test, where = space.read(main, "test", layer), f"{_NAMES[main]} test, raw text"
        yield f"{title}: {where}", measures.view_rows(layer, *compare(nlp, test, layer))
        if layer != "base":
            yield f"{title} by type: {where}", score_rows(evaluate(nlp, test, layer))
    yield (
        "Coordination, exact span: raw text",
        [
            {
                "test part": _NAMES[x],
                **measures.interval_row(nlp, space.read(x, "test"), None),
            }
            for x in names
        ],
    )
    yield (
        f"Precision by confidence: {_NAMES[main]} test, raw text",
        [
            {"layer": layer, **row}
            for layer in (*_TITLES, "coords")
            for row in measures.confidence_rows(
                nlp, space.read(main, "test", layer), SPANS_KEYS[layer]
            )
        ],
    )


def _gold(space: Workspace) -> Iterator[Section]:
    logger.info("scoring the papers' setting")
    gsd = assemble(space.parts(space.gold / "gsd"), _TITLES, given=True)
    yield (
        "The papers' setting: GSDSimp test, gold words and tags",
        [
            {"layer": layer, **row}
            for layer in _TITLES
            for row in measures.view_rows(
                layer, *compare(gsd, space.read("gsd", "test", layer), layer, "tags")
            )
        ],
    )
    sinica = assemble(space.parts(space.gold / "sinica"), ["coords"], given=True)
    row = measures.interval_row(sinica, space.read("sinica", "test"), "tags")
    yield "Coordination, exact span: Sinica test, gold words and tags", [row]
