"""The steps of project.yml: from the public corpora to the shipped models."""
