"""Template files: one section for each CRF of a model, saying how to fit it."""

from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path

from thinc.api import Config

from .crf import Recipe
from .errors import FileError, ZhChunkError
from .files import read_lines

FOLDER = Path(__file__).parent / "templates"

Recipes = Mapping[str, Recipe]


class _Sections(dict[str, Recipe]):
    def __init__(self, path: Path) -> None:
        self.path = path

    def __missing__(self, stage: str) -> Recipe:
        raise FileError(self.path, None, f"this layer needs the section [{stage}]")


def load_recipes(template: str | Path) -> dict[str, Recipe]:
    """Read a shipped template by name, or a user's by path."""
    shipped = {path.stem: path for path in sorted(FOLDER.glob("*.cfg"))}
    path = shipped.get(str(template), Path(template))
    if not path.exists():
        raise ZhChunkError(
            f"no template {template}: give a file, or one of {', '.join(shipped)}"
        )
    text = "\n".join(read_lines(path))
    try:
        sections = Config().from_str(text)
    except Exception as error:  # The parser raises many unrelated types.
        raise FileError(path, None, " ".join(str(error).split())) from None
    recipes = _Sections(path)
    for stage, section in sections.items():
        try:
            recipes[stage] = Recipe.from_dict(section)
        except ZhChunkError as error:
            raise FileError(path, None, f"in [{stage}]: {error}") from None
    return recipes


def format_recipes(recipes: Recipes) -> str:
    """The text of a template file."""
    return Config({stage: asdict(r) for stage, r in recipes.items()}).to_str() + "\n"
