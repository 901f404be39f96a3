"""Translation grammars: the commands on files, and the pages of a collection's grammar."""
