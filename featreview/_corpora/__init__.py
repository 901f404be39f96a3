"""Corpora: their sentences, their members, and the files that they came from."""
