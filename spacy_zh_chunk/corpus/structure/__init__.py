"""Word-structure corpora: the bracket format, and labels derived over PKU."""

from .brackets import format_structures, parse_structures, read_structures
from .derive import StructureDeriver
from .kinds import infer_kinds

__all__ = [
    "StructureDeriver",
    "format_structures",
    "infer_kinds",
    "parse_structures",
    "read_structures",
]
