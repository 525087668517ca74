"""Template selection by orthogonal array (Gu, Wang and Li)."""
