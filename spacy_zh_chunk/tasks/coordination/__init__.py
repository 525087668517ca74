"""Coordination: a ranker of the conjuncts around each marker, and the paper's tagger."""

from . import paper
from .assembly import MODES, Structures, check_mode
from .model import Coordinator

__all__ = ["MODES", "Coordinator", "Structures", "check_mode", "paper"]
