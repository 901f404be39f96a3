"""The steps of `read_corpus`, from a file's cells to checked sentences."""
