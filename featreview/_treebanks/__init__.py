"""Collections of glossed text: their trees, the corrections to them, and search."""
