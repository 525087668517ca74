"""Each layer as a tag scheme, features and a way back to spans."""
