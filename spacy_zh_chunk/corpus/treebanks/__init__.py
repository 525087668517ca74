"""Read treebanks, and derive the span layers from their trees by rule.

`conllu` and `sinica` parse the files; `ud_scheme` and `sinica_scheme` put their labels
into the one dependency form of `tree`. `words`, `classes` and `arcs` even out what
still differs, so that one module for each layer serves every treebank.
"""

from .conllu import read_conllu
from .sinica import read_sinica

__all__ = ["read_conllu", "read_sinica"]
