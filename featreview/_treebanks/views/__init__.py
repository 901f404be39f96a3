"""The pages of the treebank part."""
