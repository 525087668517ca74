"""Chinese shallow parsing for spaCy."""
