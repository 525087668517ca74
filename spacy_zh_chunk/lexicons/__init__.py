"""What is known about words: classes, clusters and dictionaries."""
