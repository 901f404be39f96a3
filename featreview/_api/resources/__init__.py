"""One module for each kind of thing: its operations, and the shapes that they take and give."""
