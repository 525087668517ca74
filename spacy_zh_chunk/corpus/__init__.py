"""Corpus readers, writers and treebank converters."""
