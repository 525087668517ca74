"""Chinese shallow parsing for spaCy.

The names here are the package's Python interface. Its modules are internal.
"""

from .about import __version__
from .clauses import Clause
from .errors import ZhChunkError
from .pipeline import load
from .visualize import render
from .word_tree import WordTree

__all__ = ["Clause", "WordTree", "ZhChunkError", "__version__", "load", "render"]
