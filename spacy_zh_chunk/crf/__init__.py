"""A linear-chain CRF over columns of integers. It knows neither spaCy nor Chinese."""

from .grammar import Grammar
from .model import CRF, Decoding
from .table import Table, combine, hash_name
from .template import Recipe, Sequences, Template

__all__ = [
    "CRF",
    "Decoding",
    "Grammar",
    "Recipe",
    "Sequences",
    "Table",
    "Template",
    "combine",
    "hash_name",
]
