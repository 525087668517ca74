"""What all the components share: loading, batching, gradient training and saving."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.pipeline import TrainablePipe
from spacy.tokens import Doc
from spacy.training import Example, validate_examples
from spacy.vocab import Vocab
from thinc.api import Model, Optimizer

from ..annotation import Sentence
from ..crf.layer import finish_update
from ..docs import sentence_from_doc
from ..errors import ZhChunkError
from ..lexicons.user_dictionary import Source
from ..parts import ROLES, editable_copy, save_parts
from ..recipes import load_recipes
from ..tasks.columns import Columns
from ..tasks.labeller import Lesson
from .batch import Batch, forget, minibatch
from .dictionary import add_missing, get_entries
from .extensions import register_extensions
from .resources import Resources

#: The text that `Language.initialize` makes up when it is given no examples.
_DUMMY_TEXT = "x y z "


def build_crf(template: str | None = None) -> Model[Any, Any]:
    """A Thinc model whose layers are a component's CRFs, once it has been initialised."""
    return Model("crf_stages", _run_stages, attrs={"template": template})


def _run_stages(model: Model[Any, Any], inputs: Sequence[Any], is_train: bool) -> Any:
    results = [
        layer(x, is_train) for layer, x in zip(model.layers, inputs, strict=True)
    ]

    def backprop(gradients: Sequence[Any]) -> None:
        for (_, callback), gradient in zip(results, gradients, strict=True):
            callback(gradient)

    return [potentials for potentials, _ in results], backprop


class Component(TrainablePipe):
    """A pipe around the part `roles[0]`, with the parts that it needs."""

    roles: tuple[str, ...]
    #: What `load` and the command line call the component's output.
    layer: str

    def __init__(
        self,
        vocab: Vocab,
        name: str,
        model: Model[Any, Any] | str | Path | None = None,
        *,
        user_dict: Source | None = None,
        scorer: Callable[..., dict[str, Any]] | None = None,
        **cfg: Any,
    ) -> None:
        if not isinstance(model, Model | str | Path | None):
            raise ZhChunkError(
                f"`model` must be a path or an architecture, not {model!r}"
            )
        is_blank = isinstance(model, Model)
        super().__init__(vocab, model if is_blank else build_crf(), name, **cfg)
        self.scorer = scorer
        #: A component made from an architecture has no weights until it gets some.
        self._is_blank = is_blank
        source = None if isinstance(model, Model) else model
        self.resources = Resources(vocab, self.roles, source, user_dict, self.adapt)
        register_extensions()

    def adapt(self, parts: dict[str, Any]) -> None:
        """Apply the settings to parts that were just loaded for the first time."""

    @property
    def parts(self) -> dict[str, Any]:
        if self._is_blank:
            raise ZhChunkError(
                f"the component {self.name} has an untrained model: train it, or leave "
                "`model` out of its config to use the shipped one"
            )
        parts = self.resources.parts
        if not self.model.layers:
            self._link_layers()
        return parts

    @property
    def part(self) -> Any:
        return self.parts[self.roles[0]]

    def use_parts(self, parts: Mapping[str, Any]) -> None:
        self.resources.use(parts)
        self._link_layers()

    def _link_layers(self) -> None:
        self._is_blank = False
        crfs = getattr(self.resources.parts[self.roles[0]], "crfs", {})
        self.model.layers[:] = [crf.layer for crf in crfs.values()]

    @property
    def labels(self) -> tuple[str, ...]:
        # `spacy.load` asks for these before it restores the saved model.
        try:
            return self.part.labels
        except ZhChunkError:
            return ()

    @property
    def label_data(self) -> list[str]:
        return list(self.labels)

    def columns(self, batch: Batch) -> Columns:
        return Columns(batch.words(self.parts, self.cfg["use_doc_tokens"]), self.parts)

    def predict(self, docs: Sequence[Doc]) -> tuple[Batch, Any] | None:
        """Run the model, leaving the Docs as they are."""
        if not docs:
            return None
        if docs[0].vocab is not self.vocab:
            # A component that was sourced from another pipeline brings its dictionary.
            add_missing(docs[0].vocab, get_entries(self.vocab))
        batch = Batch.of(docs)
        return batch, self.analyse(batch)

    def set_annotations(
        self, docs: Sequence[Doc], result: tuple[Batch, Any] | None
    ) -> None:
        if result is not None:
            self.annotate(*result)

    def analyse(self, batch: Batch) -> Any:
        raise NotImplementedError

    def annotate(self, batch: Batch, result: Any) -> None:
        raise NotImplementedError

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        for docs in minibatch(stream, batch_size):
            try:
                self.set_annotations(docs, self.predict(docs))
            except Exception as error:
                self.get_error_handler()(self.name, self, docs, error)
            else:
                yield from docs

    def gold_labels(self, sentence: Sentence) -> Iterable[str] | None:
        """The labels that a sentence uses, or None if it lacks this layer."""
        raise NotImplementedError

    def lessons(self, sentences: Sequence[Sentence]) -> Iterator[Lesson]:
        raise NotImplementedError

    def learn(self, sentences: Sequence[Sentence]) -> float:
        """Add the gradient of the loss on these sentences to the model, and return it."""
        lessons, crfs = self.lessons(sentences), self.part.crfs
        return sum(
            crfs[stage].update(sequences, gold) for stage, sequences, gold in lessons
        )

    def _annotated(self, examples: Iterable[Example]) -> list[Sentence]:
        sentences = (sentence_from_doc(example.reference) for example in examples)
        return [
            s for s in sentences if s.text.strip() and self.gold_labels(s) is not None
        ]

    def _nothing_to_learn(self) -> str:
        key = self.cfg.get("spans_key")
        wanted = f"doc.spans[{key!r}]" if key else "token.tag_"
        return f"no training example has {wanted}, which {self.name} learns from"

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        labels: list[str] | None = None,
    ) -> None:
        """Set up an untrained model. A trained one is kept, ready for fine-tuning."""
        if not self._is_blank:
            return
        role, first = self.roles[0], next(iter(get_examples()), None)
        if first is None or first.reference.text == _DUMMY_TEXT:
            warnings.warn(
                f"{self.name} got no training data, so it takes the shipped model",
                stacklevel=2,
            )
        else:
            found = set(labels or ())
            for example in () if labels else get_examples():
                for sentence in self._annotated([example]):
                    found.update(self.gold_labels(sentence) or ())
            if not found:
                raise ZhChunkError(self._nothing_to_learn())
            recipes = load_recipes(self.model.attrs["template"] or role)
            self.resources.replace(role, ROLES[role].blank(recipes, sorted(found)))
        self._link_layers()

    def update(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Optimizer | None = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        """Learn from the examples that have this layer. A CRF has no use for `drop`."""
        losses = {} if losses is None else losses
        losses.setdefault(self.name, 0.0)
        examples = list(examples)
        validate_examples(examples, f"{type(self).__name__}.update")
        sentences = self._annotated(examples)
        if not sentences:
            if examples:
                warnings.warn(
                    f"in this batch, {self._nothing_to_learn()}", stacklevel=2
                )
            return losses
        if self.part.blob is not None:
            self.resources.replace(
                self.roles[0], editable_copy(self.roles[0], self.part)
            )
            self._link_layers()
        losses[self.name] += self.learn(sentences)
        if sgd not in (None, False):
            self.finish_update(sgd)
        return losses

    def finish_update(self, sgd: Any) -> None:
        for layer in self.model.layers:
            finish_update(layer, sgd)
        forget()

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return self.resources.to_bytes(["model"] if self._is_blank else exclude)

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "Component":
        if self.resources.from_bytes(data, exclude):
            self._link_layers()
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        if "model" not in exclude:
            save_parts(self.parts, Path(path))

    def from_disk(
        self, path: str | Path, *, exclude: Iterable[str] = ()
    ) -> "Component":
        if "model" not in exclude:
            self.resources.from_disk(path)
            self._link_layers()
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        # Through the constructor, so that a new process registers the extensions.
        model = build_crf(self.model.attrs["template"]) if self._is_blank else None
        make = partial(type(self), scorer=self.scorer, **self.cfg)
        return make, (self.vocab, self.name, model), self.to_bytes()

    def __setstate__(self, state: bytes) -> None:
        self.from_bytes(state)
