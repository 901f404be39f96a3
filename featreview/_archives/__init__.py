"""A corpus as a whole: written to an archive, read from one, or erased."""
