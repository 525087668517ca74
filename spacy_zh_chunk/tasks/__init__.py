"""Each layer as a tag scheme, features and a way back to spans."""

from . import features  # noqa: F401 (registers the columns)
