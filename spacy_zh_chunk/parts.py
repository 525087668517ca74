"""Finding, loading and saving the parts of a model.

A model is a folder with one file for each role, such as `tagger.zhm`. A part names the
roles that it reads, and is loaded together with them.
"""

import struct
import zlib
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any
from weakref import WeakValueDictionary

from . import storage
from .errors import ModelError
from .files import atomic_file
from .storage import Part
from .tasks.base_chunks import BaseChunker
from .tasks.chunks import Chunker
from .tasks.clusters import WordClusters
from .tasks.coordination import Coordinator
from .tasks.segmenter import Segmenter
from .tasks.semclass import SemanticClasses
from .tasks.tagger import Tagger
from .text.alphabet import Alphabet

SUFFIX = ".zhm"
SHIPPED = Path(__file__).parent / "models"
#: Shipped models that `model=` can ask for by name.
ALTERNATIVES = ("clusters",)

ROLES: dict[str, Any] = {
    "alphabet": Alphabet,
    "segmenter": Segmenter,
    "tagger": Tagger,
    "semclass": SemanticClasses,
    "clusters": WordClusters,
    "chunks": Chunker,
    "base": BaseChunker,
    "functional": Chunker,
    "coords": Coordinator,
}

#: Components that load the same bytes share one part, and so its results for a batch.
_loaded: "WeakValueDictionary[bytes, Part]" = WeakValueDictionary()


def part_from_bytes(role: str, blob: bytes, source: object) -> Any:
    checksum = storage.verify(blob, source)
    part = _loaded.get(checksum)
    if part is None:
        part = _parse(role, blob, source)
        part.blob = blob
        _loaded[checksum] = part
    _check_kind(role, part.kind, source)
    return part


def _parse(role: str, blob: bytes, source: object) -> Part:
    try:
        data = storage.loads(blob)
        _check_kind(role, data.pop("kind"), source)
        return ROLES[role].from_dict(data)
    except ModelError:
        raise
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        zlib.error,
        struct.error,
    ) as error:
        raise ModelError(f"{source} is not a valid model: {error!r}") from error


def _check_kind(role: str, kind: str, source: object) -> None:
    if kind != ROLES[role].kind:
        raise ModelError(f"{source} holds a {kind}, but a {ROLES[role].kind} is needed")


def editable_copy(role: str, part: Part) -> Any:
    """A copy that nothing shares, and that may therefore be trained."""
    return _parse(role, part.to_bytes(), "the model")


def read_part(role: str, path: Path) -> Any:
    try:
        return part_from_bytes(role, path.read_bytes(), path)
    except OSError as error:
        raise ModelError(f"cannot read the model {path}: {error.strerror}") from None


@cache
def _shipped(role: str) -> Any:
    return read_part(role, SHIPPED / f"{role}{SUFFIX}")


class PartStore(dict[str, Any]):
    """Parts by role. The shipped one stands in for any that has not been put in."""

    def __missing__(self, role: str) -> Any:
        return _shipped(role)


def collect(roles: tuple[str, ...], get: Callable[[str], Part]) -> dict[str, Any]:
    """The parts for `roles` and all that they need."""
    parts: dict[str, Part] = {}
    waiting = list(roles)
    while waiting:
        role = waiting.pop(0)
        if role not in parts:
            parts[role] = get(role)
            if role in parts[role].needs:
                raise ModelError(
                    f"the template of the {role} model reads its own output"
                )
            waiting.extend(parts[role].needs)
    return parts


def load_parts(
    roles: tuple[str, ...], model: str | Path | None = None
) -> dict[str, Any]:
    """Load from `model`, which must have the first role, and from the shipped models.

    `model` is a shipped alternative's name, a model file or folder, or a saved pipeline.
    """
    if model is None:
        return collect(roles, _shipped)
    main = locate(roles[0], model)
    if main is None:
        raise ModelError(f"{model} has no {roles[0]} model ({roles[0]}{SUFFIX})")

    def get(role: str) -> Part:
        path = main if role == roles[0] else main.with_name(f"{role}{SUFFIX}")
        return read_part(role, path) if path.exists() else _shipped(role)

    return collect(roles, get)


def locate(role: str, model: str | Path) -> Path | None:
    """The file for a role in a user's model, if it has one."""
    path = SHIPPED / model if model in ALTERNATIVES else Path(model)
    if not path.exists():
        raise ModelError(f"the model {model} does not exist")
    if not path.is_dir():
        return path
    name = f"{role}{SUFFIX}"
    if (path / name).exists():
        return path / name
    # In a pipeline, other components hold copies of a part that they read. The one that
    # it belongs to has the fewest files, since the others need all of those and more.
    found = sorted(path.glob(f"*/{name}"))
    return min(found, key=lambda file: len(list(file.parent.iterdir())), default=None)


def save_parts(parts: Mapping[str, Part], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for role, part in parts.items():
        with atomic_file(folder / f"{role}{SUFFIX}", "wb") as file:
            file.write(part.to_bytes())
