"""Readers and formatters of the general corpus formats, one module for each."""
