"""Fitting every part from annotated sentences."""
