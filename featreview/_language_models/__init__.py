"""Language models over trees: the `lm` command, and the pages of a treebank's models."""
