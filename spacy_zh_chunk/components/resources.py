"""What a component or the tokenizer loads, and saves again."""

from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

import srsly
from spacy.vocab import Vocab

from ..errors import ModelError, ZhChunkError
from ..lexicons.user_dictionary import Source, read_entries
from ..parts import SUFFIX, PartStore, collect, load_parts, part_from_bytes, read_part
from .dictionary import add_entries, add_missing


class Resources:
    """Trained parts, loaded on first use.

    `spacy.load` builds a component from its config before it restores the saved copy,
    and by then the files that the config names may be gone. So no fault in them is
    raised until they are really needed.
    """

    def __init__(
        self,
        vocab: Vocab,
        roles: tuple[str, ...],
        model: str | Path | None = None,
        user_dict: Source | None = None,
        adapt: Callable[[dict[str, Any]], None] | None = None,
    ) -> None:
        self.roles = roles
        self._model = model
        self._adapt = adapt
        self._parts: dict[str, Any] | None = None
        self._fault: ZhChunkError | None = None
        self._vocab = vocab
        # Restoring a vocab replaces its dictionary. A file may have changed since it was
        # saved, but a list in the config still holds.
        is_list = user_dict is not None and not isinstance(user_dict, str | PathLike)
        self._listed = read_entries(user_dict) if user_dict and is_list else {}
        if user_dict is not None:
            try:
                add_entries(vocab, read_entries(user_dict))
            except ZhChunkError as error:
                self._fault = error

    @property
    def parts(self) -> dict[str, Any]:
        if self._fault is not None:
            raise self._fault
        if self._parts is None:
            parts = load_parts(self.roles, self._model)
            if self._adapt is not None:
                self._adapt(parts)
            self._parts = parts
        return self._parts

    def replace(self, role: str, part: Any) -> None:
        """Put in a new part, and load from the shipped models what it needs."""
        self.use(PartStore(self._parts or {}, **{role: part}))

    def use(self, parts: Mapping[str, Any]) -> None:
        """Take what is needed from `parts`, in place of whatever was configured."""
        self._restore(parts.__getitem__)

    def _restore(self, get: Callable[[str], Any]) -> None:
        self._parts, self._fault = collect(self.roles, get), None
        add_missing(self._vocab, self._listed)

    def from_disk(self, path: str | Path) -> None:
        self._restore(lambda role: read_part(role, Path(path) / f"{role}{SUFFIX}"))

    def to_bytes(self, exclude: Iterable[str] = ()) -> bytes:
        parts = {} if "model" in exclude else self.parts
        return srsly.msgpack_dumps({role: p.to_bytes() for role, p in parts.items()})

    def from_bytes(self, data: bytes, exclude: Iterable[str] = ()) -> bool:
        """Restore the parts, and say whether there were any to restore."""
        try:
            blobs = dict(srsly.msgpack_loads(data))
        except (ValueError, TypeError) as error:
            raise ModelError(
                f"the saved component is truncated or altered: {error}"
            ) from None

        def get(role: str) -> Any:
            if not isinstance(blobs.get(role), bytes):
                raise ModelError(f"the saved component has no {role} model")
            return part_from_bytes(role, blobs[role], f"the saved {role} model")

        if not blobs or "model" in exclude:
            return False
        self._restore(get)
        return True
