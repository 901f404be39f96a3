"""Feature detection on plain data. Nothing here reads a file or imports Django."""
