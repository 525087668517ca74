"""The definitions of the columns. Importing this package registers them."""

from . import context, form, lexical

__all__ = ["context", "form", "lexical"]
