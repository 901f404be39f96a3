"""The English side of an example: its words, and its tree."""
